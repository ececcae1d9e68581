using LangPipe.Semantics;
using LangPipe.Semantics.Sources;

namespace LangPipe.Product.Tests.DataFiles;

public class RememberedFileTests
{
    private const string Model = """
        pipe Iron { failure_rate = 1 /km/yr }
        import segments from "p.csv" : Iron { name = column("id"); length = column("length", m) }
        """;

    [Theory]
    [InlineData(false, 10)]
    [InlineData(true, 250)]
    public void Only_an_editor_sees_a_file_change(bool followsChanges, double length)
    {
        using var folder = new TempFolder();
        var model = folder.Write("model.pnet", Model);
        var files = new RememberedFiles(followsChanges);
        folder.Write("p.csv", "id,length\na,10\n");
        Compilation.Of(model, files);

        folder.Write("p.csv", "id,length\na,250\n");

        Assert.Equal(length, Compilation.Of(model, files).Model!.Segments[0].Length);
    }

    [Fact]
    public void A_second_compilation_has_the_same_rows_and_messages()
    {
        using var folder = new TempFolder();
        var model = folder.Write("model.pnet", Model);
        var files = new RememberedFiles();
        folder.Write("p.csv", "id,length\na,10\nid,length\nb,20\n");

        var both = new[] { Compilation.Of(model, files), Compilation.Of(model, files) };

        Assert.Equal(Assert.Single(both[0].Diagnostics), Assert.Single(both[1].Diagnostics));
        Assert.Equal([10, 20], both[1].Model!.Segments.Select(segment => segment.Length));
    }

    [Fact]
    public void Bytes_are_parsed_again_only_in_another_way_or_beside_another_file()
    {
        var parsed = new ParsedFiles();
        byte[] bytes = [1], projection = [2];
        var times = 0;
        int Parse(string how) =>
            parsed.Once(bytes, how, (_, beside) => beside(".prj")!.Length * ++times, _ => { }, _ => projection);

        Assert.Equal([1, 1, 2, 1], [Parse("a"), Parse("a"), Parse("b"), Parse("a")]);
        projection = [3];
        Assert.Equal(3, Parse("a"));
    }
}
