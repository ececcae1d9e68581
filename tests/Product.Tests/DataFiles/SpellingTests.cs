namespace LangPipe.Product.Tests.DataFiles;

public class SpellingTests
{
    private const string Segments = """
        source s
        import segments from "t.csv" : Iron { from = column("a"); to = column("b"); length = column("m", m) }

        """;

    [Fact]
    public void Ends_that_differ_only_in_how_accents_are_stored_are_one_node()
    {
        var project = new Project(
            Segments + "receiver \"Cafe\u0301\"", ("t.csv", "a,b,m\ns,S\u00FCd,100\nSu\u0308d,Caf\u00E9,200\n"));

        Assert.Empty(project.Check.Codes);
        Assert.Equal(5, project.Model.Network.Count);
    }

    [Fact]
    public void A_group_finds_the_receiver_that_shares_its_id_with_a_junction()
    {
        var project = new Project(
            Segments + """
                import receivers from "r.csv" { name = column("id"); at = column("node") }
                group g { members = ["1"] }
                assume { failures = independent }
                """,
            ("t.csv", "a,b,m\ns,1,100\n1,2,200\n"),
            ("r.csv", "id,node\n1,2\n"));

        Near.Equal(Project.Down(100, 200), project.Json.Number("groups.g.unavailability"), 1e-9);
    }

    [Fact]
    public void Every_error_cell_of_a_workbook_is_reported()
    {
        using var folder = new TempFolder();
        var rows = string.Concat(Enumerable.Repeat("\n1,#DIV/0!", 9000));
        File.WriteAllBytes(Path.Combine(folder.Root, "t.xlsx"), Workbooks.Of(0, ("Pipes", "m,cost" + rows)));
        const string Import = """
            import segments from "t.xlsx" : Iron { length = column("m", m); repair_cost = column("cost", EUR) }
            """;

        var call = Langpipe.In(folder, Project.Iron + Import, "check");

        Assert.Equal(["PN0450"], call.Codes);
        Assert.Contains("t.xlsx:2:2", call.Error);
        Assert.Contains("(and 8,999 more like it)", call.Error);
    }

    [Fact]
    public void A_successor_is_found_in_any_letter_case()
    {
        var project = new Project(
            "import segments from \"t.csv\" : Iron { length = 1 m; replace_with = column(\"new\") }",
            ("t.csv", "new\nIRON\n"));

        Assert.Equal(0, project.Model.Segments[0].ReplaceWith);
    }
}
