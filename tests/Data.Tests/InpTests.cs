using System.Text;
using LangPipe.Data.Networks;
using LangPipe.Data.Networks.Epanet;
using LangPipe.Data.Networks.Swmm;
using LangPipe.Data.Problems;
using LangPipe.Data.Spatial;

namespace LangPipe.Data.Tests;

public class InpTests
{
    private const string Nodes = "[junctions]\na 10 2\nb\n[RESERVOIRS]\nr 50\n";
    private const string Metric = "[OPTIONS]\nUnits LPS\n";

    private readonly List<DataProblem> problems = [];

    // The flows are EPANET's own factors: so many of the unit make a cubic foot a second.
    [Theory]
    [InlineData("CFS", 1, 0.3048)]
    [InlineData("gpm", 448.831, 0.3048)]
    [InlineData("MGD", 0.64632, 0.3048)]
    [InlineData("IMGD", 0.5382, 0.3048)]
    [InlineData("AFD", 1.9837, 0.3048)]
    [InlineData("LPS", 28.317, 1)]
    [InlineData("si", 28.317, 1)]
    [InlineData("LPM", 1699.0, 1)]
    [InlineData("MLD", 2.4466, 1)]
    [InlineData("CMS", 0.028317, 1)]
    [InlineData("CMH", 101.94, 1)]
    [InlineData("CMD", 2446.6, 1)]
    public void The_flow_unit_settles_every_unit(string unit, double perCubicFoot, double metres)
    {
        var model = Epanet($"{Nodes}[PIPES]\np r a 100 12 100\n[OPTIONS]\nUNITS {unit}\n")!;
        Near.Equal(2 * 0.028316846592 / perCubicFoot, model.Nodes[0].Flow!.Value, 2e-4);
        Near.Equal(100 * metres, model.Links[0].Length);
        Near.Equal(metres == 1 ? 0.012 : 0.3048, model.Links[0].Diameter!.Value);
        Assert.Empty(problems);
    }

    [Fact]
    public void Listed_demands_replace_the_junctions_own_and_the_multiplier_scales_them()
    {
        const string Options = Metric + "Demand Multiplier 2\nDemand Model PDA\n";
        var model = Epanet($"[DEMANDS]\na 3 ;homes\nA 4\n{Nodes}[PIPES]\np r a 1\n{Options}")!;
        Near.Equal(0.014, model.Nodes[0].Flow!.Value);
        Assert.Null(model.Nodes[1].Flow);
    }

    [Fact]
    public void Status_and_direction_come_from_the_line_and_then_from_the_status_section()
    {
        var model = Epanet($"""
            {Nodes}{Metric}[PIPES]
            1 r a 1 1 1 0 cv
            2 r a 1 1 1 Closed
            3 r a 1 1 1 0 CLOSED
            4 r a 1
            5 r a 1
            [PUMPS]
            "main pump" r a POWER 5
            [VALVES]
            v a b 100 prv 30
            w a b 100 TCV 0
            [STATUS]
            3 open
            4 5 closed
            "main pump" 0
            w Closed
            [END]
            [PIPES]
            ignored r a 1
            """)!;
        Assert.Empty(problems);
        var ids = model.Links.ToLookup(link => link.Passage, link => link.Id);
        Assert.Equal(["1", "v"], ids[Passage.Forward]);
        Assert.Equal(["2", "4", "5", "main pump", "w"], ids[Passage.Closed]);
        Assert.Equal(8, model.Links.Count);
    }

    [Fact]
    public void A_stray_id_in_the_drawing_is_not_fatal()
    {
        var model = Epanet($"{Nodes}{Metric}[PIPES]\np r a 1\n[COORDINATES]\na 1 2\ngone 3 4\n[VERTICES]\np 5 6\n")!;
        Assert.Equal(
            (new Position(1, 2), new Position(5, 6)), (model.Nodes[0].Position!.Value, model.Links[0].Vertices![0]));
        Assert.Equal(ProblemKind.IgnoredLine, Assert.Single(problems).Kind);
    }

    [Theory]
    [InlineData("p r x 1\n", "UnknownId", 5)]
    [InlineData("p r a 1,5\n", "BadLine", 7)]
    [InlineData("p r a 1e308\n", "BadLine", 7)]
    [InlineData("p r a -1\n", "BadLine", 7)]
    [InlineData("p r a 1 1 1 0 shut\n", "BadLine", 15)]
    [InlineData("p r a\n", "BadLine", 1)]
    [InlineData("q a b 1\n", "RepeatedId", 1)]
    [InlineData("p r", "Unreadable", 1)]
    public void A_bad_line_is_reported_at_its_field(string line, string kind, int column)
    {
        Epanet($"{Nodes}{Metric}[PIPES]\nq r a 1\n{line}");
        var problem = Assert.Single(problems);
        Assert.Equal((kind, 10, column), ($"{problem.Kind}", problem.Place.Line, problem.Place.Excerpt().Column));
    }

    [Fact]
    public void A_file_that_breaks_off_before_its_units_is_refused()
    {
        Epanet($"[TITLE]\n{Nodes}[PIPES]\np r a 100\n");
        Assert.Equal(ProblemKind.Unreadable, Assert.Single(problems).Kind);
    }

    [Fact]
    public void A_sewer_drains_one_way_with_its_dry_weather_flows()
    {
        var file = File("""
            [OPTIONS]
            FLOW_UNITS CFS
            [JUNCTIONS]
            top 10
            [STORAGE]
            well 5
            [OUTFALLS]
            sea 0 FREE
            [CONDUITS]
            c TOP well 100 0.01
            [PUMPS]
            p well sea *
            [XSECTIONS]
            c CIRCULAR 2
            [DWF]
            top TSS 90
            top FLOW 1 "" "daily"
            [PATTERNS]
            daily DAILY 1 1 1 1 1 1 1
            """)!;
        var model = SwmmReader.Read(file, problems.Add)!;
        Assert.Empty(problems);
        Assert.True(file.IsSwmm && model.Links.All(link => link.Passage == Passage.Forward));
        Near.Equal(0.028316846592, model.Nodes[0].Flow!.Value);
        Assert.Equal(
            (30.48, 0.6096, NodeKind.Outfall),
            (model.Links[0].Length, model.Links[0].Diameter!.Value, model.Nodes[2].Kind));
    }

    private InpFile? File(string text) => InpFile.Read(Encoding.UTF8.GetBytes(text), null, problems.Add);

    private EpanetModel? Epanet(string text) => EpanetReader.Read(File(text)!, problems.Add);
}
