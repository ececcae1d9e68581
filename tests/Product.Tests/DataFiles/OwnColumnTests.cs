namespace LangPipe.Product.Tests.DataFiles;

public class OwnColumnTests
{
    private const string Pipes = """
        id;from;to;len;Street;Bar;Material
        a;S;J;100;High St;4,5;cicl
        b;J;R;200;007;;CI
        c;J;Q;300;;12,0;Plastic
        """;

    private const string Ends = "source S\nreceiver R\nreceiver Q\n";

    private static string Import(string more) => $$"""
        import segments from "p.csv" : Iron {
          name = column("id"); from = column("from"); to = column("to"); length = column("len", m)
          {{more}}
        }
        {{Ends}}
        """;

    [Fact]
    public void Kept_columns_are_text_and_numbers_too_if_every_cell_is_one()
    {
        var kept = new Project(Import("""keep = ["STREET", "Bar", "street"]"""), ("p.csv", Pipes)).Model.KeptColumns;

        Assert.Equal(["STREET", "Bar"], kept.Select(column => column.Name));
        Assert.Equal(new[] { "High St", "007", null }, kept[0].Texts[..3]);
        Assert.Null(kept[0].Numbers);
        Assert.Equal([4.5, double.NaN, 12], kept[1].Numbers![..3]);
    }

    [Fact]
    public void A_kept_column_must_be_in_the_file()
    {
        var call = new Project(Import("""keep = ["Stret"]"""), ("p.csv", Pipes)).Check;

        Assert.Equal(1, call.Exit);
        Assert.Contains("`Street`", call.Error);
    }

    [Fact]
    public void Codes_gather_the_spellings_of_a_material_and_are_not_inherited()
    {
        var model = new Project(
            """
            pipe Cast : Iron { codes = ["CI", "CICL"] }
            pipe Plastic : Cast { failure_rate = 0.1 /km/yr }

            """ + Import("""pipe = column("Material")"""),
            ("p.csv", Pipes)).Model;

        Assert.Equal(["Cast", "Cast", "Plastic"], model.Segments.Select(segment => model.Pipes[segment.Pipe].Name));
    }

    [Theory]
    [InlineData("""pipe A { codes = ["CI"] }; pipe B { codes = «["x", "ci"]» }""", "PN1301 the pipe `A`")]
    [InlineData("""pipe A {}; pipe B { codes = «["A"]» }""", "PN1301 the pipe `A`")]
    [InlineData("""pipe A { codes = «"CI"» }""", "PN0124 a list of texts is written")]
    [InlineData("""param p = "zone " + «3»""", "PN0124 joins")]
    public void Mistakes_in_codes_and_joined_text_are_named(string declarations, string expected) =>
        Marked.Reports(
            declarations.Replace("; ", "\n") + "\nsegment s { failure_rate = 1 /yr; repair_time = 1 h }", expected);

    [Theory]
    [InlineData("""  "main-" + column("id")  """, "main-a")]
    [InlineData("""  column("from") + column("to")  """, "SJ")]
    [InlineData("""  column("from") + "/" + (if has("Street") then column("Street") else "?")  """, "S/High St")]
    public void Text_is_joined(string name, string first)
    {
        var text = Import("").Replace("name = column(\"id\")", $"name = {name}");

        Assert.Equal(first, new Project(text, ("p.csv", Pipes)).Model.Network.Names[0]);
    }

    [Fact]
    public void Two_cells_are_still_added_where_a_number_is_wanted()
    {
        var text = Import("").Replace("column(\"len\", m)", "(column(\"len\") + column(\"len\")) * 1 m");

        Assert.Equal(200, new Project(text, ("p.csv", Pipes)).Model.Segments[0].Length);
    }

    [Fact]
    public void An_empty_cell_leaves_the_joined_text_empty()
    {
        var text = Import("").Replace("column(\"id\")", "column(\"Street\") + \"-\" + column(\"to\")");
        var call = new Project(text, ("p.csv", Pipes)).Check;

        Assert.Equal(1, call.Exit);
        Assert.Contains("p.csv:4", call.Error);
        Assert.Contains("`Street`", call.Error);
    }
}
