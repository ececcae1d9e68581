using LangPipe.Semantics;
using LangPipe.Semantics.Sources;

namespace LangPipe.Product.Tests.DataFiles;

/// <summary>Small invented folders, each with one habit of a real utility's files.</summary>
public sealed class NewFromStrangersTests : IDisposable
{
    private readonly TempFolder folder = new();

    private string ModelPath => folder.PathOf("new.pnet");

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("second-id", @"80 breaks\n.*pipe_region.csv +joined",
        @"(?s)name += column\(.GID.\).*Suburb.*strategy schedule")]
    [InlineData("km-as-metres", "`type` for the material", @"(?s)pipe PVC.*column\(.length., km\)")]
    [InlineData("truncated-headers", "the mains have no lines for its points to lie on",
        @"(?s)PIPE_LENGT., ft.*PIPE_MATER.*PIPE_DIAME., in.*INSTALLY_1")]
    [InlineData("cancelled-alias", "40 breaks", "10 rows marked CANCELLED; 10 rows marked SERVICE")]
    [InlineData("part-year", "173 breaks", @"observed_to += date\(.2017-10-")]
    [InlineData("inspections-as-mains", "(?s)3 mains.*forecast from 5 inspections",
        @"first\(.pipe_id.\)")]
    public void What_the_cells_say_is_read(string name, string said, string written)
    {
        Assert.Matches(said, New(name).Output);
        Assert.Matches(written, File.ReadAllText(ModelPath));
    }

    [Theory]
    [InlineData("km-as-metres", "network.length_m", 13_510, 10)]
    [InlineData("inspections-as-mains", "network.length_m", 150, 0)]
    [InlineData("inspections-as-mains", "condition.surveys", 5, 0)]
    [InlineData("wrong-layer-as-mains", "receivers.1.outage_h_per_yr", 4.8, 0.01)]
    [InlineData("return-dropped-halves", "receivers.0.outage_h_per_yr", 4.8, 0.01)]
    public void The_result_is_what_the_data_mean(string name, string key, double expected, double within)
    {
        New(name);

        Assert.Equal(expected, Langpipe.JsonOfFile(ModelPath).Number(key), within);
    }

    // A break every 10.14 days. Had the period ended on the last, they would come to 36.2 a year.
    [Fact]
    public void A_log_that_stops_within_a_year_is_kept_for_one_usual_wait_after_its_last_break()
    {
        New("part-year");
        var log = Compilation.Of(ModelPath, new DiskFileSystem()).Model!.FailureLog!;

        Assert.Equal(36.0, log.Failures.Length / log.Period.Years, 0.05);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0)]
    public void Readings_of_each_main_are_no_log_though_they_have_a_day_or_that_of_its_last_break(int step)
    {
        var rows = Enumerable.Range(0, 20).Select(row => $"P1,2020-01-{1 + (step * row):00}\n");
        folder.Write("town/mains.csv", "pipe_id,length_m\nP1,100\nP2,200\n");
        folder.Write("town/failure data.csv", "pipe_id,date\n" + string.Concat(rows));

        Assert.Contains("as readings do", Langpipe.Call("new", folder.PathOf("town"), "-o", ModelPath).Output);
    }

    [Fact]
    public void A_downstream_manhole_is_an_end_and_no_size()
    {
        Langpipe.Call("new", folder.Write("p.csv", "U/S MH,D/S MH,length_m\n110,107,40\n107,90,50\n"), "-o", ModelPath);

        Assert.Matches(@"to += column\(.D/S MH", File.ReadAllText(ModelPath));
        Assert.DoesNotMatch("diameter +=", File.ReadAllText(ModelPath));
    }

    private Call New(string name) => Langpipe.Call(
        "new", Repository.PathOf($"tests/Product.Tests/DataFiles/Strangers/{name}"), "-o", ModelPath).Succeeded();
}
