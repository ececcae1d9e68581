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

    [Fact]
    public void Each_code_is_named_by_a_test() =>
        Assert.Equal("", string.Join(' ', Codes.Except(CodesIn("tests", "*.cs", @"(PN\d{4})"))));

    private static List<string> CodesIn(string folder, string files, string pattern) =>
        [.. SourceFiles.In(folder, files).SelectMany(file =>
            Regex.Matches(file.Text, pattern)).Select(match => match.Groups[1].Value)];
}
