namespace LangPipe.Product.Tests.Cases;

/// <summary>A snapshot of each stage of the compiler, for every example.</summary>
public class ExampleTests
{
    public static TheoryData<string> Examples => new(
        Directory.GetFiles(Repository.PathOf("examples"), "*.pnet").Select(Path.GetFileNameWithoutExtension).Order()!);

    [Theory]
    [MemberData(nameof(Examples))]
    public Task Ast(string example) => Snapshot(example, "ast", "emit", "ast");

    [Theory]
    [MemberData(nameof(Examples))]
    public Task Graph(string example) => Snapshot(example, "graph", "emit", "graph");

    [Theory]
    [MemberData(nameof(Examples))]
    public Task Report(string example) => Snapshot(example, "report", "run");

    private static Task Snapshot(string example, string stage, params string[] command)
    {
        var call = Langpipe.Call([.. command, Repository.PathOf($"examples/{example}.pnet")]);

        // That town's log gives lognormal repairs, which a graph cannot hold.
        var warning = (example, stage) == ("planned-town", "graph") ? "PN1612" : "";
        Assert.Equal((0, warning), (call.Exit, warning is "" ? call.Error : string.Join(' ', call.Codes)));
        var text = call.Output.Replace(Repository.PathOf("examples") + Path.DirectorySeparatorChar, "");
        return Verify(text).UseFileName($"{example}.{stage}");
    }
}
