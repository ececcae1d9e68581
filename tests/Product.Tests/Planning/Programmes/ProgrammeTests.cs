using System.Text.Json;

namespace LangPipe.Product.Tests.Planning.Programmes;

/// <summary>There is money for one main a year, and each main fails at a rate of its own.</summary>
public sealed class ProgrammeTests : IDisposable
{
    private const string Mains = """
        pipe New { failure_rate = 0 /km/yr; repair_cost = 10000 EUR; replacement_cost = 500 EUR/m }
        pipe Liner { failure_rate = 1 /km/yr; repair_cost = 10000 EUR; relining_cost = 200 EUR/m }
        pipe Old { repair_cost = 10000 EUR; replacement_cost = 500 EUR/m; replace_with = New }
        segment a    : Old { length = 100 m; failure_rate = 1 /yr; site = "High Street" }
        segment b    : Old { length = 100 m; failure_rate = 0.8 /yr }
        segment c    : Old { length = 100 m; failure_rate = 0.3 /yr }
        segment d    : Old { length = 100 m; failure_rate = 0.2 /yr }
        segment e, f : Old { length = 50 m; failure_rate = 2 /yr; site = "Mill Lane" }
        import programme from "p.csv"

        """;

    private const string Header = "name,segments,site,year,decision,cost,id,reline\n";
    private const string ShortRows = "PN0408";
    private const string MillLaneDone = "Mill Lane,\"e, f\",,2026,done\n";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Decisions_stick_and_a_poor_proposal_gives_way()
    {
        var json = Run(MillLaneDone + "High Street,a,,,vetoed\nQuay,d,,2027,fixed\nHill Road,c,,2028,\n").Json;

        Assert.Equal(["2027 Quay", "2028 b"], Projects(json));
        AssertYears(json, "schedule", "failures", 2.1, 1.3);
        AssertYears(json, "schedule.programme", "failures", 2.1, 1.8);
        AssertYears(json, "schedule.do_nothing", "failures", 2.3, 2.3);
        AssertYears(json, "schedule.do_nothing", "spend", 0, 0);
        Assert.Equal(["Hill Road dropped", "b new"], Changes(json));
        Assert.Equal(
            "for the money it does 38% as much as the plan's work of 2028", json.Text("schedule.changes.0.reason"));
        Assert.Equal("fixed in your programme", json.Text("schedule.years.0.projects.0.reason"));
    }

    [Theory]
    [InlineData("", "2027 B", "2028 A")]
    [InlineData("change_margin = 2%", "2027 A", "2028 B")]
    public void A_proposal_moves_only_for_more_than_the_margin(string margin, params string[] expected)
    {
        // Swapping the two avoids 0.2 failures more, of the 2.55 that they avoid as they stand.
        var json = Run(MillLaneDone + "B,b,,2027\nA,a,,2028\n", margin).Json;

        Assert.Equal(expected, Projects(json));
        Assert.Equal(margin is "" ? [] : ["B later", "A earlier"], Changes(json));
        Assert.InRange(json.Number("schedule.goal_bound"), 0, 1.3 + (0.5 / 1.03) + 1e-9);
    }

    [Fact]
    public void A_row_may_name_a_site_and_its_segments_however_a_planner_lists_them()
    {
        foreach (var row in new[] { ",,mill lane", ",e;F,", ",e f,", ",\"e,\nf,\"," })
        {
            var json = Run($"Lane{row},2028, Fixed \n").Json;

            Assert.Equal(["2027 High Street", "2028 Lane"], Projects(json));
            Assert.Equal(100, json.Number("schedule.years.1.length_m"));
        }
    }

    [Theory]
    [InlineData(1000, "")]
    [InlineData(44_000, "")]
    [InlineData(44_000, "inflation = 5%")]
    public void A_project_costs_just_what_the_utility_says_wherever_its_segments_lie(double cost, string inflation)
    {
        var rows = $"Own,\"c, d\",,2028,fixed,{cost}\nIdea,\"a, b\",,2027,,{cost}\n";

        var json = Run(rows, $"project_cost = 3000 EUR; {inflation}").Json;

        Near.Equal(cost, json.Number("schedule.years.1.projects.Own.cost"));
        AssertYears(json, "schedule.programme", "spend", cost, cost);
    }

    [Fact]
    public void A_row_can_fix_a_relining()
    {
        var json = Run(
            "Lined,g,,2027,fixed,,,yes\n",
            more: "segment g : Old { length = 100 m; failure_rate = 3 /yr; reline_with = Liner }").Json;

        Assert.Equal(20_000, json.Number("schedule.years.0.projects.Lined.cost"));
        AssertYears(json, "schedule.programme", "failures", 6.4, 6.4);
    }

    [Fact]
    public void What_was_due_and_is_not_done_is_said_and_planned_again()
    {
        var call = Run(MillLaneDone + "Late,a,,2026,fixed,,X1\nPoor,d,,2026\n");

        Assert.Equal(["2027 Late", "2028 b"], Projects(call.Json));
        Assert.Equal("X1", call.Json.Text("schedule.years.0.projects.0.id"));
        Assert.Equal(2027, call.Json.Number("schedule.overdue.Late.to_year"));
        Assert.False(call.Json.At("schedule.overdue.Poor").Has("to_year"));
        Assert.Contains("2 projects fell due before 2027 and are not marked done: Late and Poor.", call.Output);
        Assert.Contains("spends 100,000 EUR in 2027, where the budget is 50,000 EUR", call.Output);
    }

    [Fact]
    public void Work_done_in_the_first_year_has_had_that_years_money()
    {
        var call = Run("Mill Lane,\"e, f\",,2027,done\n");

        Assert.Equal(["2028 High Street"], Projects(call.Json));
        AssertYears(call.Json, "schedule.do_nothing", "failures", 2.3, 2.3);
        Assert.Equal(["PN1809"], call.Codes.Except([ShortRows]));
    }

    [Fact]
    public void A_proposal_shorter_than_the_least_project_stands_as_the_utility_wrote_it()
    {
        var json = Run("Half,e,,2027\n", "min_project_length = 80 m", budget: 25_000).Json;

        Assert.Equal(["2027 Half"], Projects(json));
        Assert.InRange(json.Number("schedule.goal_bound"), 0, json.Number("schedule.goal_value"));
    }

    [Fact]
    public void New_ids_go_on_from_those_in_use()
    {
        var json = Run(MillLaneDone + "A,a,,2027,,,P2027-7\nV,c,,,vetoed,,P2027-12\n").Json;

        Assert.Equal(
            ("P2027-7", "P2027-13"),
            (json.Text("schedule.years.0.projects.0.id"), json.Text("schedule.years.1.projects.0.id")));
    }

    [Theory]
    [InlineData("X,zz,,2027", "PN1801", "p.csv:3:3", "no segment `zz`")]
    [InlineData("X,\"a, zz\",,2027,fixed", "PN1801", "p.csv:3:3", "no segment `zz`")]
    [InlineData("X,,Mil Lane,2027", "PN1801", "p.csv:3:4", "did you mean `Mill Lane`?")]
    [InlineData("X,,,2027", "PN1801", "p.csv:3:3", "`X` names no segments and no site")]
    [InlineData("X,a,,2027,,,,b", "PN1801", "p.csv:3:14", "`b` is not among the segments of `X`")]
    [InlineData("X,a,,2027,fixd", "PN1803", "p.csv:3:11", "did you mean `fixed`?")]
    [InlineData("X,a,,,fixed", "PN1804", "p.csv:3:6", "`X` has no year")]
    [InlineData("X,a,,2028,done", "PN1805", "p.csv:3:6", "looks ahead from 2027")]
    [InlineData("X,c,,2028,fixed", "PN1806", "p.csv:3:11", "which `No` has vetoed")]
    [InlineData("X,a,,2028,fixed,,,yes", "PN1806", "p.csv:3:11", "it has no `reline_with`")]
    [InlineData("X,part of a,,2026,done", "PN1806", "p.csv:3:19", "only a part of it")]
    [InlineData("X,a,,2028,,,V", "PN1807", "p.csv:3:13", "also that of line 2")]
    public void A_wrong_row_is_an_error_at_its_cell(string row, string code, string place, string words)
    {
        var call = Run($"No,c,,,vetoed,,V\n{row}\n");

        Assert.Equal(1, call.Exit);
        Assert.Equal([code], call.Codes.Except([ShortRows]));
        Assert.Contains($"{place}: error", call.Error);
        Assert.Contains(words, call.Error);
    }

    [Theory]
    [InlineData("Old,gone,,2026,done")]
    [InlineData("Old,\"a, gone\",,2027")]
    public void A_main_that_has_left_the_register_does_not_stop_last_years_file(string row)
    {
        var call = Run(row + "\n");

        Assert.Equal(["PN1802"], call.Codes.Except([ShortRows]));
        Assert.Contains("`Old` lists `gone`, which the model does not have", call.Json.At("notes").ToString());
    }

    [Fact]
    public void Without_a_schedule_only_what_is_done_counts()
    {
        folder.Write("p.csv", Header + MillLaneDone + "Quay,d,,2027,fixed\n");

        var call = Langpipe.In(folder, Mains, "run", "--format", "json");

        Assert.Contains("PN1808", call.Codes);
        Near.Equal(2.3, call.Json.Numbers("segments", "failures_per_yr").Sum());
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("Wished for", "`Wished for`")]
    public void Decisions_are_found_under_another_heading(string last, string warned)
    {
        var call = Run(
            $"Mill Lane,\"e, f\",2026,,Done\nHigh Street,a,,fixed,VETOED\nQuay,d,2027,,fixed\nHill,c,2028,,{last}\n"
                + "Wharf,c,2028,,\n",
            header: "name,segments,year,Remark,Status\n");

        Assert.Equal(["2027 Quay", "2028 b"], Projects(call.Json));
        AssertYears(call.Json, "schedule.do_nothing", "failures", 2.3, 2.3);
        Assert.Equal(warned is "" ? [] : ["PN1810"], call.Codes);
        Assert.Contains(warned, call.Error);
    }

    [Fact]
    public void A_column_that_decides_by_its_cells_alone_is_named()
    {
        var call = Run("Quay,d,2027,Fixed\n", header: "name,segments,year,Price basis\n");

        Assert.Equal(["PN1810"], call.Codes);
        Assert.Contains("the decisions are read from `Price basis`", call.Error);
    }

    [Fact]
    public void A_column_that_may_decide_in_other_words_is_named()
    {
        var call = Run("Quay,d,2027,Committed\n", header: "name,segments,year,Status\n");

        Assert.Equal(["PN1810"], call.Codes);
        Assert.Contains("every row is a proposal; it does not read `Status`", call.Error);
        Assert.Empty(Run("Quay,d,2027\n", header: "name,segments,year\n").Codes);
    }

    [Fact]
    public void A_project_with_a_price_of_its_own_still_saves_by_roadworks()
    {
        var json = Run(
            "Ford,g,,2027,,80000\nQuay,d,,2027,fixed,70000\n",
            "project_cost = 10000 EUR; roadworks_saving = 50%",
            "segment g : Old { length = 100 m; failure_rate = 9 /yr; roadworks_in = 2028 }",
            budget: 80_000).Json;

        var moved = json.At("schedule.years.1.projects").EnumerateArray().Single(one => one.Text("name") == "Ford");
        Assert.Equal((80_000 - 10_000) / 2, moved.Number("cost"), 1e-6);
        AssertYears(json, "schedule.programme", "spend", 150_000, 0);
    }

    private static string[] Projects(JsonElement json) =>
    [
        .. from year in json.At("schedule.years").EnumerateArray()
           from project in year.At("projects").EnumerateArray()
           select $"{year.Number("year")} {project.Text("name")}",
    ];

    private static string[] Changes(JsonElement json) =>
        [.. json.At("schedule.changes").EnumerateArray().Select(one => $"{one.Text("project")} {one.Text("change")}")];

    private static void AssertYears(JsonElement json, string plan, string key, params double[] expected) =>
        Assert.Equal(expected, json.Numbers($"{plan}.years", key), (one, other) => Math.Abs(one - other) < 1e-6);

    private Call Run(
        string rows, string settings = "", string more = "", double budget = 50_000, string header = Header)
    {
        folder.Write("p.csv", header + rows);
        return Langpipe.In(
            folder,
            Mains + more + $"\nstrategy schedule {{ start = 2027; horizon = 2 yr; budget = {budget} EUR/yr; "
                + $"goal = failures; discount_rate = 3%; {settings} }}",
            "run",
            "--format",
            "json");
    }
}
