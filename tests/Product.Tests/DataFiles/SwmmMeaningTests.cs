namespace LangPipe.Product.Tests.DataFiles;

/// <summary>Where a SWMM file's sewage goes in dry weather, and what counts as service.</summary>
public class SwmmMeaningTests
{
    private const string Interceptor = """
        [JUNCTIONS]
        A 12 3
        [OUTFALLS]
        WWTP 10 FREE
        RIVER 9 FREE
        [CONDUITS]
        C1 A WWTP 1000 0.013 0 0
        [DWF]
        A FLOW 9

        """;

    private const string Divider = """
        [OPTIONS]
        FLOW_ROUTING KINWAVE
        [OUTFALLS]
        WWTP 10 FREE
        RIVER 10 FREE
        [CONDUITS]
        C1 A WWTP 1000 0.013 0 0
        C2 A RIVER 10 0.013 0 0
        [DWF]
        A FLOW 9
        [CURVES]
        shares DIVERSION 0 0 20 0
        shares 100 80
        [DIVIDERS]
        A 12 C2
        """;

    [Theory]
    [InlineData("[WEIRS]\nCSO A RIVER TRANSVERSE 2 1.8")]
    [InlineData("[WEIR]\nCSO A RIVER TRANSVERSE 0 1.8")]
    [InlineData("[CONDUITS]\nCSO A RIVER 10 0.013 0.5 0")]
    [InlineData("[CONDUITS]\nCSO A RIVER 10 0.013 12.5 *\n[OPTIONS]\nLINK_OFFSETS ELEVATION")]
    [InlineData("[PUMPS]\nCSO A RIVER * OFF 2 1")]
    [InlineData("[OUTLETS]\nCSO A RIVER 1 TABULAR/DEPTH c")]
    [InlineData("[JUNCTIONS]\nB 11\n[ORIFICES]\nCSO A B SIDE 1 0.6\n[CONDUITS]\nout B RIVER 50 0.013 0 0")]
    public void A_spill_is_no_service(string overflow)
    {
        var project = Of(Interceptor + overflow);
        Near.Equal(Project.Down(1000), Undelivered(project));
        Assert.Equal(["PN1410"], project.Check.Codes);
        Assert.Contains("`CSO`, so a spill that way to `RIVER`", project.Json.GetProperty("notes")[0].GetString());
    }

    [Fact]
    public void A_house_behind_the_weir_does_not_make_the_river_serve_the_town() => Near.Equal(
        (0.9 * Project.Down(1000)) + (0.1 * Project.Down(50)),
        Undelivered(Of(Interceptor + """
            B FLOW 1
            [JUNCTIONS]
            B 11
            [WEIRS]
            CSO A B TRANSVERSE 2 1.8
            [CONDUITS]
            out B RIVER 50 0.013 0 0
            """)));

    [Fact]
    public void A_relief_sewer_that_leads_to_the_works_is_a_second_way() => Near.Equal(
        Project.Down(1000) * Project.Down(500),
        Undelivered(Of(Interceptor + "[CONDUITS]\nrelief A WWTP 500 0.013 1 0")));

    [Theory]
    [InlineData(" CUTOFF 50", 1000, 0, "PN1410")]
    [InlineData(" OVERFLOW", 1000, 0, "PN1410")]
    [InlineData(" TABULAR shares", 1000, 0, "PN1410")]
    [InlineData(" CUTOFF 0", 10, 0, "PN1410")]
    [InlineData(" CUTOFF 5", 1000, 10, "PN1411")]
    public void A_divider_sends_dry_weather_flow_by_its_rule(string rule, double way, double otherWay, string code)
    {
        var project = Of(Divider + rule);
        Near.Equal(Project.Down(way) * (otherWay > 0 ? Project.Down(otherWay) : 1), Undelivered(project));
        Assert.Equal([code], project.Check.Codes);
    }

    [Theory]
    [InlineData("[\"RIVER\"]", 1000, 0)]
    [InlineData("[\"cso\"]", 1000, 0)]
    [InlineData("[\"WWTP\"]", 10, 0)]
    [InlineData("[]", 1000, 10)]
    public void The_user_may_name_the_overflows(string list, double way, double otherWay)
    {
        var project = Of(Interceptor + "[CONDUITS]\nCSO A RIVER 10 0.013 0.5 0", $"overflows = {list}");
        Near.Equal(Project.Down(way) * (otherWay > 0 ? Project.Down(otherWay) : 1), Undelivered(project));
        Assert.DoesNotContain("PN1410", project.Check.Codes);
    }

    [Theory]
    [InlineData("", 0)]
    [InlineData("[OPTIONS]\nFLOW_ROUTING DYNWAVE\nMIN_SLOPE 0", 0)]
    [InlineData("[OPTIONS]\nFLOW_ROUTING KINWAVE", 1)]
    [InlineData("[LOSSES]\nC1 0 0 0 YES", 1)]
    public void A_conduit_that_is_drawn_backwards_drains_downhill_if_SWMM_lets_it(string more, int exit)
    {
        var project = Of($"""
            [JUNCTIONS]
            A 12 3
            B 11 3
            [OUTFALLS]
            O 10 FREE
            [CONDUITS]
            C1 B A 100 0.013 0 0
            C2 B O 100 0.013 0 0
            [DWF]
            A FLOW 9
            B FLOW 1
            {more}
            """);
        Assert.Equal(exit, project.Check.Exit);
        if (exit == 0)
        {
            Near.Equal((0.9 * Project.Down(100, 100)) + (0.1 * Project.Down(100)), Undelivered(project));
            Assert.Contains("1 link turned round", project.Check.Output);
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("[CONDUITS]\nbypass well foot 5 0.013 3 0")]
    public void Twin_rising_mains_drain_uphill_past_an_emergency_overflow(string bypass) => Near.Equal(
        Project.Down(1000) * Project.Down(900),
        Undelivered(Of($"""
            [STORAGE]
            well 0 5
            [JUNCTIONS]
            foot 1
            [OUTFALLS]
            WWTP 20 FREE
            RIVER 0 FREE
            [PUMPS]
            pump well foot * OFF 1 0.5
            [WEIRS]
            spill well RIVER TRANSVERSE 4 1.8
            [CONDUITS]
            one foot WWTP 1000 0.013 0 0
            two foot WWTP 900 0.013 0 0
            [DWF]
            well FLOW 9
            {bypass}
            [LOSSES]
            {(bypass == "" ? "" : "bypass 0 0 0 YES")}
            """)));

    [Fact]
    public void Flow_is_its_mean_over_its_patterns_with_any_baseline()
    {
        var model = Of(Interceptor + $"""
            B FLOW 7 "" "week" "day" "rest"
            [JUNCTIONS]
            B 13
            [CONDUITS]
            C2 B A 100 0.013 0 0
            [INFLOWS]
            A FLOW "" FLOW 1 1 2 winter
            [PATTERNS]
            week DAILY 2 1 1 1 1 1 2
            day HOURLY 13 13
            rest WEEKEND {string.Join(' ', Enumerable.Repeat(0.5, 24))}
            winter MONTHLY 366
            """).Model;

        // B: five weekdays at a mean of 2, and two days at 2 × 0.5. A: January adds 31 to the mean factor.
        Near.Equal(12.0 / (12 + 9 + (2 * 32)), model.Customers[1].Weight);
    }

    [Theory]
    [InlineData("", "overflows = [\"WWTP\"]", "PN1412")]
    [InlineData("", "overflows = [\"RIVR\"]", "PN1413")]
    [InlineData("[CONTROLS]\nRULE 1\nIF NODE A DEPTH > 1\nTHEN CONDUIT C1 STATUS = CLOSED", "", "PN1414")]
    [InlineData("[XSECTIONS]\nC1 CIRCULAR 1 0 0 0 2", "", "PN1415")]
    [InlineData("[INFLOWS]\nA FLOW storm", "", "PN1416")]
    [InlineData("[PUMPS]\nspare A WWTP * OFF", "", "PN1404")]
    public void What_is_not_followed_is_said(string more, string block, string code) =>
        Assert.Contains(code, Of(Interceptor + more, block).Check.Codes);

    [Fact]
    public void Every_node_that_drains_as_drawn_still_drains()
    {
        var random = new Random(16);
        for (var trial = 0; trial < 40; trial++)
        {
            var text = "[OUTFALLS]\n0 0 FREE\n1 3 FREE\n";
            for (var node = 2; node < 12; node++)
            {
                text += $"[JUNCTIONS]\n{node} {random.Next(8)}\n[DWF]\n{node} FLOW 1\n"
                    + Link($"a{node}", node, random.Next(node))
                    + Link($"b{node}", node, (node + random.Next(1, 12)) % 12);
            }

            Assert.Empty(Of(text).Model.Unsupplied);
        }

        string Link(string id, int from, int to) => random.Next(4) switch
        {
            0 => $"[PUMPS]\n{id} {from} {to} * ON {random.Next(3)}\n",
            1 => $"[WEIRS]\n{id} {from} {to} TRANSVERSE {random.Next(3)} 1.8\n",
            _ => $"[CONDUITS]\n{id} {from} {to} 100 0.013 {random.Next(2)} 0\n",
        };
    }

    private static double Undelivered(Project project) => project.Json.Number("summary.undelivered_share");

    private static Project Of(string file, string block = "") => new(
        $"assume {{ failures = independent }}\nimport swmm from \"n.inp\" : Iron {{ {block} }}",
        ("n.inp", "[OPTIONS]\nFLOW_UNITS LPS\n" + file + "\n"));
}
