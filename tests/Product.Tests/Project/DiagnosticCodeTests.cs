using System.Text.RegularExpressions;

namespace LangPipe.Product.Tests.Project;

public class DiagnosticCodeTests
{
    private static readonly List<string> Codes = CodesIn("src", "*.cs", "\"(PN\\d{4})\"");

    [Fact]
    public void Each_code_has_one_factory()
    {
        Assert.NotEmpty(Codes);
        Assert.Empty(Codes.CountBy(code => code).Where(pair => pair.Value > 1).Select(pair => pair.Key));
    }

    [Fact]
    public void The_docs_list_each_code_once_and_no_other()
    {
        var listed = CodesIn("docs", "*.md", @"(?m)^\| `?(PN\d{4})`? \|");

        Assert.Equal("", string.Join(' ', Codes.Except(listed).Concat(listed.Except(Codes))));
        Assert.Equal(Codes.Count, listed.Count);
    }

    [AfterTheOtherTestsFact]
    [Trait("Speed", "Slow")]
    public void Each_code_was_produced_in_a_test() => Assert.Equal(
        "", string.Join(' ', Codes.Except(Directory.GetDirectories(ProducedCodes.Folder!).Select(Path.GetFileName))));

    private static List<string> CodesIn(string folder, string files, string pattern) =>
        [.. SourceFiles.In(folder, files).SelectMany(file =>
            Regex.Matches(file.Text, pattern)).Select(match => match.Groups[1].Value)];

    private sealed class AfterTheOtherTestsFactAttribute : FactAttribute
    {
        public AfterTheOtherTestsFactAttribute() => Skip = ProducedCodes.Folder is null
            ? $"needs the folder {ProducedCodes.Variable} that an earlier `dotnet test` filled, as in .ci/run"
            : null;
    }
}
