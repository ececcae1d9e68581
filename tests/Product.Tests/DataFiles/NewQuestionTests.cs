using LangPipe.Semantics;
using LangPipe.Semantics.Sources;

namespace LangPipe.Product.Tests.DataFiles;

/// <summary>What a first model asks, from what the files know.</summary>
public sealed class NewQuestionTests : IDisposable
{
    private static readonly InventedTown Town = new(1);

    private readonly TempFolder folder = new();

    private string ModelPath => folder.PathOf("new.pnet");

    private string Text => File.ReadAllText(ModelPath);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("5", "-1", "1", 20_000, 4000)]
    [InlineData("High", "", "Low", 20_000, 0)]
    [InlineData("Critical", "", "Non-critical", 20_000, 0)]
    public void Criticality_becomes_an_assumed_damage(string high, string none, string low, double most, double least)
    {
        string[] ratings = [high, none, low];
        folder.Write("mains.csv", (Town.Mains with
        {
            Headers = [.. Town.Mains.Headers, "criticality"],
            Rows = [.. Town.Mains.Rows.Select((row, at) => (row.Cells.Append(ratings[at % 3]).ToArray(), row.Corners))],
        }).Csv);
        folder.Write("breaks.csv", Town.Breaks.Csv);

        Assert.Contains("`criticality` sets an assumed damage", New().Output);
        Assert.Matches("(?s)goal += risk.*dig_again_after += 10 yr.*funding", Text);
        Assert.Equal([most, 0, least], Compile().Segments[..3].Select(segment => segment.Damage));
    }

    [Fact]
    public void A_register_that_knows_no_consequence_goes_for_the_fewest_breaks()
    {
        folder.Write("mains.csv", Town.Mains.Csv);
        folder.Write("breaks.csv", Town.Breaks.Csv);
        New();

        Assert.Matches("goal += failures", Text);
    }

    [Fact]
    public void Ages_alone_give_the_long_term_need()
    {
        folder.Write("mains.csv", "id,length_m,laid\na,1000,1930\nb,3000,2000\n");
        New();

        Assert.Equal(4000 * 500, Langpipe.JsonOfFile(ModelPath).Number("funding.replacement_value"));
    }

    [Fact]
    public void Plants_get_their_capacities_and_buildings_their_design_loads()
    {
        folder.Write("pipes.csv", "from,to,length_m\nA,B,1000\nB,C,1000\n");
        folder.Write("plants.csv", "node,capacity_kW\nA,3000\nC,800\n");
        folder.Write("buildings.csv", "id,node,peak load [kW]\nschool,B,2000\n");
        New();

        // While the larger plant is cut off, for 2.4 h a year, the school lacks 1,200 of its 2,000 kW.
        Assert.Equal(0.6 * 2.4 / 8760, Langpipe.JsonOfFile(ModelPath).Number("summary.undelivered_share"), 1e-6);
    }

    [Theory]
    [InlineData("a", "b")]
    [InlineData("P1", "P2")]
    public void An_epanet_file_of_the_same_mains_is_the_network_and_the_layer_its_register(string first, string second)
    {
        folder.Write("town.inp", $"""
            [JUNCTIONS]
            j 0 1
            k 0 1
            [RESERVOIRS]
            r 60
            [PIPES]
            {first} r j 1000 200 100
            {second} j k 1000 150 100
            [COORDINATES]
            r 500000 5500000
            j 501000 5500000
            k 502000 5500000
            [OPTIONS]
            UNITS LPS
            """);
        var line = Features.Line("a", "[500000,5500000],[501000,5500000]").Replace(
            "\"id\"", "\"material\": \"CI\", \"id\"");
        var next = Features.Line("b", "[501000,5500000],[502000,5500000]").Replace(
            "\"id\"", "\"material\": \"PVC\", \"id\"");
        folder.Write("mains.geojson", Features.Collection(Features.Utm, line, next));

        Assert.Matches("town.inp +the network, with its hydraulics", New().Output);
        var model = Compile();
        Assert.NotNull(model.Hydraulics);
        Assert.Equal(["CastIron", "PVC"], model.Segments.Select(segment => model.Pipes[segment.Pipe].Name));
    }

    private Call New() => Langpipe.Call("new", folder.Root, "--output", ModelPath).Succeeded();

    private Model.ComposedModel Compile() => Compilation.Of(ModelPath, new DiskFileSystem()).Model!;
}
