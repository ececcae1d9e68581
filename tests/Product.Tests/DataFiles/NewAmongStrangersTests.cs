using System.IO.Compression;
using LangPipe.Semantics;
using LangPipe.Semantics.Sources;

namespace LangPipe.Product.Tests.DataFiles;

/// <summary>
/// A folder as it is: with layers that mislead, in archives and other formats, and with the user's word.
/// </summary>
public sealed class NewAmongStrangersTests : IDisposable
{
    private static readonly InventedTown Town = new(1);
    private static readonly (int, int, int, int, int) Whole = (111, 111, 1, 111, InventedTown.BreakCount);

    private readonly TempFolder folder = new();

    private string ModelPath => folder.PathOf("new.pnet");

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("fire_stations", 0, 0)]
    [InlineData("septic_tanks", 0.5, 15)]
    [InlineData("road_works", 0, 2)]
    [InlineData("police stations", 0, 0)]
    [InlineData("pressure_reducing_valves", 0.5, 0)]
    [InlineData("hydrants", 0.5, 0)]
    public void A_layer_that_only_sounds_like_a_part_changes_nothing(string name, double share, double aside)
    {
        Write([.. Town.Layers, Town.Points(name, 14, share, aside)]);

        Assert.Matches($"{name}.geojson +not used", New().Output);
        Assert.Equal(Whole, Counts());
    }

    [Fact]
    public void A_few_valves_are_not_taken_for_all_that_crews_shut_unless_the_user_says_so()
    {
        Write(Town.Mains, Town.Works, Town.Customers, Town.Points("valves", 14, 0.5, 0));

        Assert.Matches("one valve zone has .* So no valves are used", New().Output);
        Assert.Equal(0, Counts().Valves);
        Assert.Contains("One valve zone has", New("--valves", "valves").Output);
        Assert.Contains("PN0458", Langpipe.Call("check", ModelPath).Codes);
    }

    [Fact]
    public void A_copy_or_an_extract_of_the_log_does_not_double_it()
    {
        Write([.. Town.Layers, Town.Breaks with { Name = "breaks - Copy" }]);
        folder.Write("town/recent bursts.csv", (Town.Breaks with { Rows = Town.Breaks.Rows[^30..] }).Csv);
        New();

        Assert.Equal(Whole, Counts());
    }

    [Fact]
    public void Two_logs_that_overlap_count_each_break_once()
    {
        Write(Town.Layers[..^1]);
        folder.Write("town/breaks 1.csv", (Town.Breaks with { Rows = Town.Breaks.Rows[..80] }).Csv);
        folder.Write("town/breaks 2.csv", (Town.Breaks with { Rows = Town.Breaks.Rows[50..] }).Csv);
        New();

        Assert.Equal(Whole, Counts());
    }

    [Fact]
    public void Sewers_in_the_same_streets_are_another_network_and_can_be_chosen()
    {
        Write([.. Town.Layers, Town.Shifted("sewer_mains", 2)]);

        Assert.Contains("sewer_mains.geojson is not used: it belongs to a sewer network", New().Output);
        Assert.Equal(Whole, Counts());
        Assert.Matches("sewer_mains.geojson +111 mains", New("--mains", "sewer_mains.geojson").Output);
    }

    [Theory]
    [InlineData("DATE_RPT")]
    [InlineData("Schadensdatum")]
    [InlineData("Дата")]
    public void A_logs_date_is_found_under_any_header(string header)
    {
        Write([.. Town.Layers[..^1], Town.Breaks with { Headers = ["job", header, "main_id"] }]);
        New();

        Assert.Equal(Whole, Counts());
    }

    [Fact]
    public void A_main_without_a_shape_is_left_out_and_one_with_anothers_id_is_kept()
    {
        var (first, corner) = (Town.Mains.Rows[0], Town.Mains.Rows[0].Corners[0]);
        Write([Town.Mains with { Rows = [.. Town.Mains.Rows, (first.Cells, []),
            (first.Cells, [corner, (corner.X - 50, corner.Y)])] }, .. Town.Layers[1..]]);

        Assert.Contains("it leaves out 1 row without a shape", New().Output);
        Assert.Equal(Whole with { Item1 = 112 }, Counts());
    }

    [Fact]
    public void Layers_and_tables_are_read_from_a_zip_archive()
    {
        Write(Town.Layers[..^1]);
        folder.Write("town/about.json", "{}");
        folder.Write("town/logs/breaks.csv", Town.Breaks.Csv);
        ZipFile.CreateFromDirectory(folder.PathOf("town"), folder.PathOf("all.zip"));
        Langpipe.Call("new", folder.PathOf("all.zip"), "-o", ModelPath).Succeeded();

        Assert.Equal(Whole, Counts());
    }

    [Fact]
    public void One_layer_may_hold_everything_by_a_column_of_kinds()
    {
        var rows = Town.Layers[..^1].SelectMany(
            layer => layer.Rows.Select(row => (new[] { layer.Name, row.Cells[0] }, row.Corners)));
        Write(new InventedLayer("all", ["what", "id"], [.. rows]));
        New();

        Assert.Equal((112, 111, 1, 111, 0), Counts());
    }

    [Fact]
    public void A_pipe_of_no_kind_stays_in_the_network()
    {
        var rows = Town.Mains.Rows.Select((row, at) => (new object[] { at == 5 ? "" : "pipe" }, row.Corners));
        Write(new InventedLayer("all", ["what"], [.. rows, (["plant"], Town.Works.Rows[0].Corners)]), Town.Customers);

        Assert.Contains("No layer has valves", New().Output);
        Assert.Equal((112, 0, 1, 111, 0), Counts());
    }

    [Fact]
    public void Columns_that_are_only_headed_as_ends_do_not_join_the_mains()
    {
        var rows = Town.Mains.Rows.Select(row => (new[] { row.Cells[1], row.Cells[3] }, row.Corners));
        Write(new InventedLayer("mains", ["source", "DN"], [.. rows]));
        New();

        Assert.Contains("tees", File.ReadAllText(ModelPath));
    }

    [GdalFact]
    public void Formats_that_only_gdal_reads_are_converted_beside_the_model()
    {
        Write(Town.Layers);
        (string Layer, string Driver, string File)[] others =
            [("mains", "OpenFileGDB", "water.gdb"), ("valves", "MapInfo File", "valves.tab"),
                ("works", "KML", "works.kml")];
        foreach (var (layer, driver, file) in others)
        {
            Gdal.Run("ogr2ogr", "-f", driver, "-t_srs", driver == "KML"
                ? "EPSG:4326"
                : "EPSG:26918", "-nlt", layer == "mains"
                ? "MULTILINESTRING"
                : "POINT", folder.PathOf($"town/{file}"), folder.PathOf($"town/{layer}.geojson"));
            File.Delete(folder.PathOf($"town/{layer}.geojson"));
        }

        Assert.Contains("new-water.gpkg, which `ogr2ogr` has made of", New().Output);
        Assert.Equal(Whole, Counts());
        Assert.Matches("water.gdb +not used: .*ogr2ogr", Langpipe.Call("new", folder.PathOf("town"), "-o", "-").Error);
    }

    [Fact]
    public void Flags_settle_the_parts_the_currency_and_the_year()
    {
        Write(Town.Mains, Town.Valves, Town.Customers, Town.Works with { Name = "fire_stations" });
        var log = folder.Write("elsewhere/road repairs.csv", Town.Breaks.Csv);
        New("--sources", "fire_stations", "--breaks", log, "--valves", "none", "--currency", "gbp", "--start", "2030");

        Assert.Equal(Whole with { Item2 = 0 }, Counts());
        Assert.Matches("(?s)500 GBP/m.*first_year += 2030\n", File.ReadAllText(ModelPath));
        Assert.Equal(["PN0460"], Langpipe.Call("new", folder.PathOf("town"), "--mains", "mians", "-o", "-").Codes);
        Assert.Equal(2, Langpipe.Call("new", folder.PathOf("town"), "--currency", "euro").Exit);
    }

    [Theory]
    [InlineData("a/b/c/d/e/f/g/", 1, "more than 6 deep")]
    [InlineData("", 501, "over 500 data files")]
    public void A_folder_that_is_too_deep_or_too_large_is_refused(string below, int files, string why)
    {
        Enumerable.Range(0, files).ToList().ForEach(file => folder.Write($"town/{below}{file}.csv", "a\n1\n"));
        var call = Langpipe.Call("new", folder.PathOf("town"), "-o", ModelPath);

        Assert.Equal((1, "PN0459"), (call.Exit, Assert.Single(call.Codes)));
        Assert.Contains(why, call.Error);
    }

    [Theory]
    [InlineData("true", 1, "")]
    [InlineData("true", 1000, "PN0454")]
    [InlineData("true", 35, "PN0455")]
    [InlineData("column(\"installed\") < 1960", 1, "PN0456")]
    public void Check_sets_any_model_against_what_is_usual(string filter, int divisor, string code)
    {
        folder.Write("mains.csv", Town.Mains.Csv);
        folder.Write("breaks.csv", Town.Breaks.Csv);
        var call = Langpipe.In(folder, $$"""
            pipe Main { failure_rate = 0.2 /km/yr; repair_time = 8 h }
            import segments from "mains.csv" : Main {
              name = column("asset_id"); length = column("length", m) / {{divisor}}; where = {{filter}}
            }
            import failures from "breaks.csv" {
              segment = column("main_id"); date = column("date"); observed_from = 2001; observed_to = 2020
            }
            """, "check");

        Assert.Equal(code, string.Concat(
            call.Succeeded().Codes.Where(found => found.StartsWith("PN045", StringComparison.Ordinal))));
    }

    [Fact]
    public void Customers_that_nothing_reaches_are_pointed_out()
    {
        Write([Town.Mains with { Rows = Town.Mains.Rows[..30] }, Town.Works, Town.Customers]);

        Assert.Matches(@"Only \d+ of 111 customers are supplied", New().Output);
        Assert.Contains("PN0457", Langpipe.Call("check", ModelPath).Codes);
    }

    private void Write(params InventedLayer[] layers) =>
        Array.ForEach(layers, layer => folder.Write($"town/{layer.Name}.geojson", layer.GeoJson()));

    private Call New(params string[] flags)
    {
        File.Delete(ModelPath);
        return Langpipe.Call(["new", folder.PathOf("town"), "--output", ModelPath, .. flags]).Succeeded();
    }

    private (int Mains, int Valves, int Sources, int Customers, int Breaks) Counts()
    {
        var model = Compilation.Of(ModelPath, new DiskFileSystem()).Model!;
        return (
            model.Network.Assets?.Count ?? model.Segments.Length,
            model.Valves.Length,
            model.Network.Kinds.Count(kind => kind == Model.Topology.ElementKind.Source),
            model.Customers.Length,
            model.FailureLog?.Failures.Length ?? 0);
    }
}
