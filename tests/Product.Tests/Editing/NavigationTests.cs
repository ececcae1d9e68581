namespace LangPipe.Product.Tests.Editing;

[Collection(nameof(Editor))]
public class NavigationTests(Editor editor)
{
    private const string Model = """
        param price = 800 USD
        param double = 2 * price
        pipe Steel { repair_time = 9 h + 1 d; repair_cost = price; failure_rate = 1 /km/yr }
        source plant
        segment trunk : Steel { length = 1.2 km; repair_cost = double; installed = date("1997-05-01") }
        receiver town
        connect plant -> trunk -> town
        assume { year = 2026 }
        """;

    private const string Import = """
        source plant
        receiver town
        import segments from "pipes.csv" {
          name = column("id"); from = column("a"); to = column("b"); length = column("km", km)
          failure_rate = 1 /yr; repair_time = 9 h
        }
        dependency p1 -> p2 { failure = 0.5 }
        """;

    private const string Table = "id,a,b,km\np1,plant,j,1.5\np2,j,town,2\n";

    [Fact]
    public void Hover_shows_a_segments_role_and_resolved_values()
    {
        editor.Afresh().Type(Model.Replace("-> trunk", "-> tr‸unk"));

        Assert.Equal(
            """
            ```pnet
            main trunk : Steel {
              length       = 1.2 km
              repair_cost  = 1600 USD
              installed    = date("1997-05-01")
              repair_time  = 33 h // from Steel
              failure_rate = 1 /km/yr // from Steel
            }
            ```
            """,
            Hover());
    }

    [Theory]
    [InlineData("= double", "= dou‸ble", "param double = 1600 USD")]
    [InlineData(": Steel", ": ‸Steel", "repair_cost  = 800 USD\n")]
    [InlineData("length", "len‸gth", "It takes a length.")]
    public void Hover_explains_parameters_pipes_and_properties(string word, string marked, string expected)
    {
        editor.Afresh().Type(Model.Replace(word, marked));

        Assert.Contains(expected, Hover());
    }

    [Fact]
    public void An_imported_segment_has_the_values_and_the_place_of_its_row()
    {
        editor.Afresh().Save("pipes.csv", Table);
        editor.Type(Import.Replace("-> p2", "-> p‸2"));

        Assert.Contains("length       = 2 km", Hover());
        Assert.Equal(editor.UriOf("pipes.csv"), editor.Ask("definition").Text("result.0.uri"));
        Assert.Equal(2, editor.Ask("definition").Number("result.0.range.start.line"));
    }

    [Fact]
    public void A_fault_in_a_data_file_is_shown_on_its_import_until_it_is_mended()
    {
        editor.Afresh().Save("pipes.csv", Table.Replace("1.5", "long"));
        var problem = Assert.Single(editor.Type(Import).EnumerateArray());

        Assert.Equal("2:21-32", Editor.Place(problem));
        Assert.StartsWith("pipes.csv:2: ", problem.Text("message"));
        Assert.Equal(editor.UriOf("pipes.csv"), problem.Text("relatedInformation.0.location.uri"));
        editor.Save("pipes.csv", Table);
        Assert.Equal(0, editor.Type(Import).GetArrayLength());
    }

    [Fact]
    public void Definition_and_references_find_a_parameter()
    {
        editor.Afresh().Type(Model.Replace("2 * price", "2 * price‸"));

        Assert.Equal("0:6-11", Editor.Place(editor.Ask("definition").At("result.0")));
        Assert.Equal(
            ["0:6-11", "1:19-24", "2:52-57"],
            editor.Ask("references").At("result").EnumerateArray().Select(Editor.Place));
        Assert.Equal(2, editor.Ask("references", includeDeclaration: false).At("result").GetArrayLength());
    }

    [Theory]
    [InlineData("junction ⟦a⟧‸\nsegment a\nconnect node ⟦a⟧ -> segment a")]
    [InlineData("param ⟦m⟧‸ = 2\npipe m { length = ⟦m⟧ * 1 m }\nsegment m : m")]
    [InlineData("pipe ⟦P⟧‸\npipe Q : ⟦P⟧ { replace_with = ⟦P⟧ }\nsegment P : ⟦P⟧ { replace_with = \"⟦P⟧\" }")]
    [InlineData("param ⟦summer⟧‸ = 1\nstrategy stationary { works = summer; discount_rate = ⟦summer⟧ * 1% }")]
    [InlineData("graph G { counter ⟦n⟧‸ max 2; when ⟦n⟧ < 2 after 1 h do ⟦n⟧ = ⟦n⟧ + 1 }\ninstance g[2] : G\n"
        + "source s { available = g[1].⟦n⟧ > 0 }")]
    [InlineData("graph G { indicator a; rule ⟦r⟧‸ when a do a = false; measure m = frequency(⟦r⟧) }")]
    [InlineData("param ⟦n⟧‸ = 2\ninstance p[⟦n⟧] : KOutOfN\nmeasure m = p[⟦n⟧].up")]
    [InlineData("receiver ⟦r⟧‸\ngroup r { members = [⟦r⟧, \"⟦r⟧\"] }")]
    [InlineData("param p = 1\ngraph G { param ⟦p⟧‸ = 1 /yr; input a; on rise a after exponential(⟦p⟧) clear a }"
        + "\ninstance g : G { ⟦p⟧ = p * 1 /yr }")]
    [InlineData(
        "graph G { output ⟦a⟧‸; on rise ⟦a⟧ clear ⟦a⟧ }\ngraph H { input a; instance g : G; measure m = a or g.⟦a⟧ }")]
    [InlineData("graph G { input a; measure ⟦m⟧‸ = a; measure n = not ⟦m⟧ }\ninstance g : G\nmeasure m = g.⟦m⟧")]
    public void Rename_changes_one_meaning_of_a_spelling(string marked)
    {
        editor.Afresh().Type(marked.Replace("⟦", "").Replace("⟧", ""));

        Assert.Equal(
            System.Text.RegularExpressions.Regex.Replace(marked, @"⟦\w+⟧‸?", "other"),
            editor.Renamed(editor.Ask("rename", "other")));
    }

    [Fact]
    public void A_fragment_is_checked_and_renamed_as_part_of_the_models_that_include_it()
    {
        const string Fragment = "pipe Steel { repair_cost = price }";
        const string Including =
            "include \"parts/pipes.pnet\"\nparam price = 1 USD\nsegment a : Steel { length = 1 m; failure_rate = "
                + "1 /yr; repair_time = 1 h }";
        editor.Afresh().Save("parts/pipes.pnet", Fragment);
        editor.Save("cheap.pnet", Including);
        editor.Save("dear.pnet", Including);
        editor.Save("apart.pnet", "param price = 1 USD");
        editor.Type(Including.Replace("price", "pr‸ice"), "cheap.pnet");

        var response = editor.Ask("rename", "cost");
        Assert.Equal(3, response.At("result.changes").EnumerateObject().Count());
        Assert.Equal(Including.Replace("price", "cost"), editor.Renamed(response, "dear.pnet"));
        Assert.Equal(Fragment.Replace("price", "cost"), editor.Renamed(response, "parts/pipes.pnet"));

        Assert.Equal(0, editor.Type(Fragment, "parts/pipes.pnet").GetArrayLength());
        Assert.Contains(
            "did you mean `price`",
            editor.Type(Fragment.Replace("price", "prise"), "parts/pipes.pnet").Text("0.message"));
    }

    [Theory]
    [InlineData("param a‸ = 1\nparam b = 2", "b", "would change model.pnet")]
    [InlineData(
        "param a‸ = 2\nstrategy schedule { start = 2030; horizon = 1 yr; budget = a * 1 USD/yr }",
        "year",
        "already means something else")]
    [InlineData("param a‸ = 1\nparam b = (a", "c", "syntax errors")]
    [InlineData("param a‸ = 1", " ", "not empty")]
    [InlineData("include catalogue\npipe P : Asbestos‸Cement700", "Q", "built in")]
    [InlineData("pa‸ram a = 1", "b", "no declared name")]
    [InlineData(Import + "\ndependency p2 -> p‸1 { failure = 0.5 }", "q", "comes from a data file")]
    [InlineData(Import + "\ngroup g { members = [to‸wn] }", "city", "would change model.pnet")]
    public void Rename_refuses_what_would_change_the_model(string marked, string name, string reason)
    {
        editor.Afresh().Save("pipes.csv", Table);
        editor.Type(marked);

        Assert.Contains(reason, editor.Ask("rename", name).Text("error.message"));
    }

    [Fact]
    public void The_outline_lists_what_is_declared()
    {
        editor.Afresh().Type("junction a, b\nconnect a -> b\ngraph G { input c }\nstrategy stationary");
        var outline = editor.Ask("documentSymbol").At("result");

        Assert.Equal(
            ["junction a", "junction b", "graph G", "strategy stationary"],
            outline.EnumerateArray().Select(entry => $"{entry.Text("detail")} {entry.Text("name")}"));
        Assert.Equal("input", outline.Text("G.children.c.detail"));
    }

    [Theory]
    [InlineData("source  żółć{x=1m}\r\n", "source żółć { x = 1 m }\r\n")]
    [InlineData("source  a{x=1,5m}", "source  a{x=1,5m}")]
    public void Formatting_edits_only_a_buffer_that_parses(string text, string expected)
    {
        editor.Afresh().Type(text);

        Assert.Equal(expected, editor.Edited(editor.Ask("formatting").At("result").EnumerateArray()));
    }

    private string Hover() => editor.Ask("hover").Text("result.contents.value");
}
