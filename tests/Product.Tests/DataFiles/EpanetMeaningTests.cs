using System.Text;
using System.Text.Json;

namespace LangPipe.Product.Tests.DataFiles;

/// <summary>An EPANET file's demands, directions and states, and the notes on what cannot be followed.</summary>
public class EpanetMeaningTests
{
    private const string Import = "import epanet from \"n.inp\" : Iron";
    private const string Lake = "[OPTIONS]\nUnits LPS\n[RESERVOIRS]\nR 50\n";

    private const string Ring = """
        [JUNCTIONS]
        A 0 1
        B 0 1
        [PIPES]
        1 R A 1000 100 100
        2 A B 1000 100 100
        3 R B 1000 100 100

        """;

    [Fact]
    public void Demand_is_its_mean_over_its_pattern()
    {
        var json = Of("""
            [JUNCTIONS]
            Village 0 10
            Factory 0 1 Metered
            Hydrant 0 50 Never
            [PIPES]
            P1 R Village 1000 300 100
            P2 R Factory 3000 300 100
            P3 R Hydrant 3000 300 100
            [PATTERNS]
            Metered 60 120
            Never 0
            """).Json;
        Near.Equal((0.1 * Project.Down(1000)) + (0.9 * Project.Down(3000)), json.Number("summary.undelivered_share"));
        Assert.Equal(3, json.GetProperty("receivers").GetArrayLength());
    }

    [Fact]
    public void A_negative_pattern_makes_a_well_and_the_report_gives_its_size()
    {
        var json = Of("""
            [JUNCTIONS]
            A 0 5
            W 0 10 Inflow
            [PIPES]
            P1 R A 1000 200 100
            P2 W A 1000 200 100
            [PATTERNS]
            Inflow -0.2
            """).Json;
        Near.Equal(Math.Pow(Project.Down(1000), 2), json.Number("receivers.A.unavailability"));
        Assert.StartsWith("n.inp, line 7: the inflow at `W` is 40% of the demand", Note(json));
    }

    [Theory]
    [InlineData("", 1, "PN1406")]
    [InlineData("source B", 2, null)]
    [InlineData("junction B", 1, null)]
    public void A_tiny_inflow_backs_up_nobody_unless_it_is_declared(string declared, int ways, string? code)
    {
        var project = Of("[JUNCTIONS]\nA 0 10\nB 0 -0.001\n[PIPES]\n1 R A 1000\n2 A B 1000\n", $"\n{declared}");
        Near.Equal(Math.Pow(Project.Down(1000), ways), project.Json.Number("receivers.A.unavailability"));
        Assert.Equal(code, project.Check.Codes.SingleOrDefault(IsOfNetworkFiles));
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("V1 OPEN", true)]
    [InlineData("V1 OPEN\nV1 25", false)]
    public void A_reducing_valve_that_is_fixed_open_passes_both_ways(string status, bool backsUp) => Near.Equal(
        Project.Down(1000) * (backsUp ? Project.Down(1000, 1000) : 1),
        Of($"""
            [JUNCTIONS]
            A 0 0
            B 0 0
            C 0 5
            [PIPES]
            P1 R A 1000 200 100
            P2 B C 1000 200 100
            P3 R C 1000 200 100
            [VALVES]
            V1 B A 200 PRV 30 0
            [STATUS]
            {status}
            """).Json.Number("receivers.C.unavailability"));

    [Fact]
    public void A_pipe_shut_at_time_0_and_a_flow_valve_at_0_supply_nobody()
    {
        var json = Of(Ring + """
            4 R C 1000 100 100
            [JUNCTIONS]
            C 0 0
            [VALVES]
            V C B 100 FCV 0
            [CONTROLS]
            LINK 3 CLOSED AT TIME 0
            """).Json;
        Near.Equal(Project.Down(1000), json.Number("receivers.A.unavailability"));
        Near.Equal(Project.Down(1000, 1000), json.Number("receivers.B.unavailability"));
    }

    [Theory]
    [InlineData("[CONTROLS]\nLINK 3 CLOSED AT TIME 5", "PN1402", "controls open and close `3`")]
    [InlineData("[CONTROLS]\nLINK 3 CLOSED AT TIME 0\nLINK 2 CLOSED AT TIME 0", "PN1403", "starts with `3` shut")]
    [InlineData("[PUMPS]\nK R B POWER 1\n[STATUS]\nK CLOSED", "PN1404", "nothing in the file starts `K`")]
    [InlineData("[DEMANDS]\nB -0.5", "PN1405", "the inflow at `B` is 50%")]
    [InlineData("[EMITTERS]\nB 0.1", "PN1407", "the emitters at `B`")]
    [InlineData("[DEMANDS]\nB 1 lost", "PN0414", "no pattern `lost`, so it is left out")]
    [InlineData("[DEMAND]\nB 7", "PN0414", "no section `DEMAND`")]
    public void What_could_change_the_answer_is_said_by_check_and_the_report(string more, string code, string words)
    {
        var project = Of(Ring + more);
        Assert.Contains(code, project.Check.Codes);
        Assert.Contains(words, Note(project.Json));
    }

    [Fact]
    public void A_state_that_the_model_gives_needs_no_note() => Assert.Empty(new Project(
        Import + "\nimport attributes from \"a.csv\" { segment = column(\"id\"); closed = false }",
        ("n.inp", Lake + Ring + "[CONTROLS]\nLINK 3 CLOSED AT TIME 5"),
        ("a.csv", "id\n1\n2\n3")).Check.Succeeded().Codes);

    [Theory]
    [InlineData("[JUNCTIONS]\nNode\u00A0(1) 0 1\n[PIPES]\nPipe\u00A0(1) R Node\u00A0(1) 1000 100 100\n", "Node (1)")]
    [InlineData("[JUNCTIONS]\nA\u00A00\u00A01\n[PIPES]\np R\u00A0A 1000 100 100\n", "A")]
    public void A_no_break_space_is_part_of_an_id_unless_it_parts_fields(string text, string receiver) =>
        Near.Equal(Project.Down(1000), Of(text).Json.Number($"receivers.{receiver}.unavailability"));

    [Theory]
    [InlineData("", "PN0410")]
    [InlineData(" { encoding = \"windows-1251\" }", null)]
    public void A_guessed_code_page_draws_a_warning(string block, string? code)
    {
        using var folder = new TempFolder();
        var cyrillic = CodePagesEncodingProvider.Instance.GetEncoding(1251)!;
        folder.Write("n.inp", cyrillic.GetBytes(Lake + "[JUNCTIONS]\nШкола 0 1\n[PIPES]\n1 R Школа 1000\n"));
        var call = Langpipe.In(folder, Project.Iron + Import + block).Succeeded();
        Assert.Equal(code, call.Codes.SingleOrDefault());
        Assert.Equal(code is null, call.Output.Contains("Школа", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("V1")]
    [InlineData("gate")]
    public void A_short_pipe_can_be_an_isolation_valve_by_its_id_or_tag(string word)
    {
        var project = Of(
            "[JUNCTIONS]\nA\nA2\nB 0 1\n[PIPES]\n1 R A 1000\nV1 A A2 0.3\n2 A2 B 1000\n[TAGS]\nLINK V1 Gate\n",
            $" {{ isolation_valves = \"{word}\" }}");
        Assert.Single(project.Model.Valves);
        Assert.Equal(2, project.Json.GetProperty("zones").GetArrayLength());
    }

    private static bool IsOfNetworkFiles(string code) => code.StartsWith("PN14", StringComparison.Ordinal);

    private static string Note(JsonElement json) => json.GetProperty("notes").EnumerateArray()
        .Select(note => note.GetString()!).Single(note => note.StartsWith("n.inp", StringComparison.Ordinal));

    private static Project Of(string file, string more = "") =>
        new($"assume {{ failures = independent }}\n{Import}{more}", ("n.inp", Lake + file));
}
