using LangPipe.Semantics;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Sources;

namespace LangPipe.Product.Tests.DataFiles;

/// <summary>An imported row must give what the same thing would give if it were written out.</summary>
public class ColumnTests
{
    private const string Setting = """
        pipe Old { length = 100 m; lifetime = weibull(2, 50 yr, 1 km); age = 9 yr; repair_time = 5 h }
        pipe New : Old { repair_cost = 1 EUR }
        assume { year = 2026; grades = ["sound", "bad"] }

        """;

    /// <summary>For each property, its expression of a value, and three values.</summary>
    private static readonly Dictionary<string, (string Expression, string Values)> Properties = new()
    {
        ["length"] = ("# * 1 m", "10 20 30"),
        ["diameter"] = ("# * 1 mm", "100 200 300"),
        ["lifetime"] = ("weibull(#, 40 yr, 1 km)", "2 3 4"),
        ["failure_rate"] = ("# * 1 /km/yr", "1 0 3"),
        ["age"] = ("# * 1 yr", "1 0 3"),
        ["installed"] = ("date(#)", "\"1990-01-02\" \"1991-03-04\" \"2001-05-06\""),
        ["repair_rate"] = ("# * 1 /yr", "100 200 300"),
        ["repair_time"] = ("# * 1 h", "1 2 3"),
        ["repair_cost"] = ("# * 1 EUR", "1 0 3"),
        ["replacement_cost"] = ("# * 1 EUR/m", "1 0 3"),
        ["replacement_time"] = ("# * 1 h/m", "1 2 3"),
        ["summer_capacity"] = ("# * 1 m", "1 2 3"),
        ["replace"] = ("# * 1 m/yr", "1 2 3"),
        ["cycle"] = ("# * 1 yr", "10 20 30"),
        ["seasonal_factors"] = ("[#, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]", "1 2 3"),
        ["replace_with"] = ("#", "\"Old\" \"New\" \"Old\""),
        ["replace_in"] = ("#", "2030 2031 2032"),
        ["keep_until"] = ("#", "2030 2031 2032"),
        ["site"] = ("#", "\"a\" \"b\" \"c\""),
        ["roadworks_in"] = ("#", "2030 2031 2032"),
        ["reline_with"] = ("#", "\"Old\" \"New\" \"Old\""),
        ["relining_cost"] = ("# * 1 EUR/m", "1 2 3"),
        ["damage"] = ("# * 1 EUR", "1 0 3"),
        ["loss"] = ("# * 1 W/m", "1 0 3"),
        ["service_life"] = ("# * 1 yr", "60 70 80"),
        ["street"] = ("#", "\"a\" \"b\" \"c\""),
        ["time_in_grade"] = ("[# * 1 yr]", "10 20 30"),
        ["collapse_rate"] = ("[0 /km/yr, # * 1 /km/yr]; time_in_grade = [9 yr]", "1 2 3"),
    };

    [Fact]
    public void Each_property_of_a_segment_may_differ_from_row_to_row()
    {
        string[] notOfTheSegmentItself = ["closed", "available", "removed", "roughness", "grade", "inspected"];
        foreach (var name in SegmentProperties.Segment.Properties.Select(one => one.Name).Except(notOfTheSegmentItself))
        {
            var (expression, values) = (Properties[name].Expression, Properties[name].Values.Split(' '));
            var written = values.Select((value, row) =>
                $"segment s{row} : Old {{ {name} = {expression.Replace("#", value)} }}\n");
            var byRow = expression.Replace("#", "column(\"v\")");
            var import = $"import segments from \"t.csv\" : Old {{ {name} = {byRow} }}";

            Assert.Equal(
                new Project(Setting + string.Concat(written)).Model.Segments,
                new Project(Setting + import, ("t.csv", $"v\n{string.Join('\n', values)}")).Model.Segments);
        }
    }

    [Fact]
    public void A_cycle_that_rows_share_pins_each_by_its_own_length() => Assert.Equal(
        [1.0, 2.0],
        new Project(
            Setting + """import segments from "t.csv" : Old { length = column("v", m); cycle = 10 yr }""",
            ("t.csv", "v\n10\n20\n")).Model.Segments.Select(segment => segment.Pinned!.Value));

    [Fact]
    public void Only_the_branch_that_a_row_takes_can_be_at_fault()
    {
        var project = new Project(
            """
            import segments from "t.csv" : Iron {
              length = if has("a") and column("a") > 0 then 60 m / column("a") else column("b", ft) + 1 m
            }
            """,
            ("t.csv", "a,b\n4,\n0,10\n,1 000\n50%,junk\n"));

        Assert.Equal([15, 4.048, 305.8, 120], project.Model.Segments.Select(segment => Math.Round(segment.Length, 9)));
        Assert.Equal("", project.Check.Error);
    }

    [Fact]
    public void A_long_table_has_its_messages_at_their_first_rows_with_their_counts()
    {
        const int Rows = 45_000;
        var rows = Enumerable.Range(0, Rows)
            .Select(row => (Length: row % 20_000 == 19_999 ? 3e4 : 10 + (row % 7), IsUndated: row % 15_000 == 14_000));
        var lines = rows.Select(row => $"{row.Length},{(row.IsUndated ? "" : "1980")},{new('x', 99)}");
        using var folder = new TempFolder();
        folder.Write("t.csv", $"m,laid,note\n{string.Join('\n', lines)}");
        var model = folder.Write("model.pnet", """
            pipe Old { lifetime = weibull(2, 50 yr, 1 km) }
            assume { year = 2026 }
            import segments from "t.csv" : Old { length = column("m", m); installed = column("laid") }
            """);

        var compilation = Compilation.Of(model, new DiskFileSystem());

        Assert.Equal(
            [(14_002, "2 more"), (14_002, "2 more"), (20_001, "1 more")],
            compilation.Diagnostics.Select(one => (one.Location.Line, one.Message[^15..^9])));
        Assert.Equal(
            rows.Select(row => (row.Length, row.IsUndated, 1980)),
            compilation.Model!.Segments.Select(one => (one.Length, one.HasUsualAge, (int)one.Installed!)));
        Assert.Equal((4, true), (compilation.Locate(2).Line, compilation.Locate(2).Excerpt?.StartsWith("12,1980,")));
    }
}
