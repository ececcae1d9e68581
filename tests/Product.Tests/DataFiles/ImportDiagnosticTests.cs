using static LangPipe.Product.Tests.DataFiles.Features;

namespace LangPipe.Product.Tests.DataFiles;

public class ImportDiagnosticTests
{
    private const string Length = "length = column(\"m\", m)";
    private const string Laid = "length = 1 m; installed = column(\"m\")";
    private const string Ends = "length = 1 m; from = column(\"id\"); to = column(\"m\")";
    private const string Declared = "segment p : Iron { length = 1 m }\njunction a, b\nconnect a -- p -- b\n";
    private const string Valves = "import valves from \"t.csv\" { segment = column(\"id\"); at = column(\"m\") }";
    private const string Log = "import failures from \"t.csv\" { segment = column(\"id\"); date = column(\"m\"); ";
    private const string Network = "[JUNCTIONS]\na\nb\n[OPTIONS]\nUnits LPS\n[PIPES]\np a b 1\n";

    [Theory]
    [InlineData("PN0401", Length, "id,m\na,\"1\n", "t.csv:2:1")]
    [InlineData("PN0405", Length, "id,M2\na,1\n", "the columns are `id` and `M2`")]
    [InlineData("PN0405", Ends + "; name = column(\"n\")", "a,b\n1,2\n", "nor any other")]
    [InlineData("PN0409", Length, "id,m,cost\n,m,€/m\na,1,2\n", "holds units")]
    [InlineData("PN0406", Length, "m,m\n1,1\n", "t.csv:1:3")]
    [InlineData("PN0407", Length, "id,m\na,1,5\n", "t.csv:2:5")]
    [InlineData("PN0408", Length, "m,id\n1\n2,a\n", "t.csv:2:1")]
    [InlineData("PN0409", Length, "id,m\na,1\nTotal,1\n", "t.csv:3:1")]
    [InlineData("PN0420", Laid, "id,m\na,soon\n", "not a date")]
    [InlineData("PN0421", Length, "id;m\na;1,234\n", "`decimal = ")]
    [InlineData("PN0421", Laid, "id,m\na,03/04/2020\n", "`date_format = ")]
    [InlineData("PN0422", Length, "id;m\na;1,5\nb;2,5\nc;3.5\n", "t.csv:4:3")]
    [InlineData("PN0423", Length, "id,m\na,\n", "has(\"m\")")]
    [InlineData("PN0424", Laid, "id,m\na,\n", "no `installed`")]
    [InlineData("PN0426", Laid, "id,m\na,25/12/30\n", "read as 1930")]
    [InlineData("PN0427", "length = 1 m; name = column(\"id\")", "id\n1.23457E+11\n", "t.csv:2:1")]
    [InlineData("PN0428", "length = column(\"L (km)\", m)", "L (km)\n1\n", "`km`")]
    [InlineData("PN0429", "length = 1 m; pipe = column(\"m\")", "m\nAC\nPE\nAC\n", "`AC` or `PE` is declared (3 rows)")]
    [InlineData("PN0431", "sheet = column(\"m\")", "m\n1\n", "`sheet`")]
    [InlineData("PN0434", "where = false", "m\n1\n", "every row")]
    [InlineData("PN0442", Length, "m\n40000\n", "40 km")]
    [InlineData("PN0442", Laid, "m\n1900-01-01\n", "unknown")]
    [InlineData("PN0213", Laid, "m\n2062\n", "t.csv:2:1")]
    [InlineData("PN0443", Ends, "id,m\na,a\n", "`a-a`")]
    [InlineData("PN0444", Ends, "id,m\na,b\nB,c\n", "`B` and `b`")]
    [InlineData("PN0444", Ends, "id,m\na,007\n7,c\n", "`7` and `007`")]
    [InlineData("PN0444", Ends, "id,m\na,N 1\nN1,c\n", "`N1` and `N 1`")]
    [InlineData("PN0450", Ends, "id,m\na,#N/A\nb,#BEZUG!\n", "(and 1 more like it)")]
    [InlineData("PN0450", Laid, "id,m\na,#DIV/0!\n", "t.csv:2:3")]
    [InlineData("PN0451", "where = has(\"m\"); " + Length, "id,m\na,#N/A\nb,1\n", "t.csv:2:3")]
    [InlineData("PN0453", Ends, "id,m\na,b\na,b\nb,a\n", "(and 1 more like it)")]
    [InlineData("PN0442", Length, "m\n0\n", "no length")]
    [InlineData("PN0205", Ends + "; snap = 1 m", "id,m\na,b\n", "`snap`")]
    [InlineData("PN0205", Length + "; sheet = \"2026\"", "m\n1\n", "not a workbook")]
    [InlineData("PN0205", Length + "; coordinate_unit = 1 ft", "m\n1\n", "GeoJSON")]
    [InlineData("PN0204", "from = column(\"m\")", "m\n1\n", "`to`")]
    public void A_fault_in_a_table_of_segments_has_one_message(string code, string block, string table, string words) =>
        Expect(
            code,
            words,
            $"assume {{ year = 2026 }}\nimport segments from \"t.csv\" : Iron {{ {block} }}",
            ("t.csv", table));

    [Theory]
    [InlineData("PN0425", "import segments from \"t.csv\" : Iron { " + Laid + " }", "m\n25/12/30\n", "assume")]
    [InlineData(
        "PN0140",
        "import segments from \"t.csv\" : Iron { name = column(\"id\"); length = 1 m }",
        "id\np\n",
        "`import attributes`")]
    [InlineData("PN0430", "import segment from \"t.csv\"", "", "`segments`")]
    [InlineData("PN0432", "import receivers from \"t.csv\" : Iron", "", ": Iron")]
    [InlineData("PN0433", "import segments from \"t.kml\"", "", "GeoPackage")]
    [InlineData("PN0435", Valves, "id,m\nx,a\n", "no segment `x`")]
    [InlineData(
        "PN0435",
        "import sources from \"t.csv\" { name = column(\"id\"); at = column(\"m\") }",
        "id,m\ns,x\n",
        "t.csv:2:3")]
    [InlineData("PN0436", Valves, "id,m\np,x\n", "`a` and `b`")]
    [InlineData("PN0437", "import attributes from \"t.csv\" { segment = column(\"id\") }", "id\np\np\n", "t.csv:3:1")]
    [InlineData(
        "PN0452",
        "import attributes from \"t.csv\" { segment = column(\"id\"); " + Length + " }",
        "id,m\np,2\n",
        "the `length` that the model gives `p`")]
    [InlineData("PN0438", Valves, "id,m\np,a\np,a\n", "t.csv:3:1")]
    [InlineData("PN0438", Valves + "\n" + Valves, "id,m\np,a\n", "t.csv:2:1")]
    [InlineData("PN0439", Log + "observed_from = 2010; observed_to = 2000 }", "id,m\np,2005\n", "before")]
    public void A_fault_in_another_import_has_one_message(string code, string import, string table, string words) =>
        Expect(code, words, Declared + import, ("t.csv", table));

    [Theory]
    [InlineData("PN0411", "", Network + "q a b long\n", "t.inp:8:7")]
    [InlineData("PN0412", "", Network + "q a x 1\n", "t.inp:8:5")]
    [InlineData("PN0413", "", Network + "p a b 1\n", "line 7")]
    [InlineData("PN0414", "", Network + "[COORDINATES]\nx 1 1\n", "t.inp:9:1")]
    [InlineData("PN0415", "", "[JUNCTIONS]\na\nb\n[PIPES]\np a b 1\n", "feet")]
    [InlineData("PN0433", "", "[CONDUITS]\n", "import swmm")]
    [InlineData("PN0448", "isolation_valves = \"TCV\"", Network, "no valves")]
    public void A_fault_in_an_epanet_file_has_one_message(string code, string block, string file, string words) =>
        Expect(code, words, $"import epanet from \"t.inp\" : Iron {{ {block} }}", ("t.inp", file));

    [Fact]
    public void A_fault_in_a_layer_has_one_message()
    {
        const string Import = "import segments from \"t.geojson\" : Iron\n";
        var line = Line("a", "[0, 0], [0, 0.001]");
        Expect("PN0445", "t.geojson:3:1", Import, ("t.geojson", Collection(null, line, Point("b", "[0, 0]"))));
        Expect("PN0442", "degrees", Import, ("t.geojson", Collection(null, Line("a", "[0, 0], [0, 50]"))));
        Expect("PN0446", "EPSG:3031", Import, ("t.geojson", Collection("EPSG:3031", line)));
        Expect(
            "PN0447",
            "u.geojson",
            Import + Import.Replace("t.geo", "u.geo"),
            ("t.geojson", Collection(null, line)),
            ("u.geojson", Collection(null, Line("b", "[500, 0], [600, 0]"))));
    }

    [Fact]
    public void A_guessed_code_page_is_told_unless_the_model_names_it()
    {
        using var folder = new TempFolder();
        folder.Write("t.csv", System.Text.Encoding.Latin1.GetBytes("id\nStraße\n"));
        const string Model = Project.Iron
            + "import segments from \"t.csv\" : Iron { length = 1 m; name = column(\"id\")";
        var guessed = Langpipe.In(folder, Model + " }", "run", "--format", "json");
        Assert.Equal(("Straße", "PN0410"), (guessed.Json.Text("segments.0.name"), Assert.Single(guessed.Codes)));
        Assert.Empty(Langpipe.In(folder, Model + "; encoding = \"latin1\" }").Codes);
    }

    [Theory]
    [InlineData("", 0, "PN0404")]
    [InlineData("sheet = \"2030\"", 0, "PN0403")]
    [InlineData("", 70 << 20, "PN0402")]
    public void A_fault_in_a_workbook_has_one_message(string block, int padding, string code)
    {
        using var folder = new TempFolder();
        folder.Write("t.xlsx", Workbooks.Of(padding, ("2025", "m\n1"), ("2026", "m\n2")));
        Assert.Equal(
            [code], Langpipe.In(
                folder, $"{Project.Iron}import segments from \"t.xlsx\" : Iron {{ {Length}; {block} }}", "check")
                .Codes);
    }

    [Fact]
    public void A_bad_cell_of_a_workbook_is_told_by_sheet_row_and_column()
    {
        using var folder = new TempFolder();
        folder.Write("t.xlsx", Workbooks.Of(0, ("Mains", "Title\nid,m\na,long")));
        Assert.StartsWith(
            "t.xlsx:3:2: error PN0420: `long` in column `m` of sheet `Mains`",
            Langpipe.In(folder, $"{Project.Iron}import segments from \"t.xlsx\" : Iron {{ {Length} }}").Error);
    }

    private static void Expect(string code, string words, string model, params (string, string)[] files)
    {
        var check = new Project(model, files).Check;
        Assert.True(check.Codes.SequenceEqual([code]) && check.Error.Contains(words), check.Error);
    }
}
