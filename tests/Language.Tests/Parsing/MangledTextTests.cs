using System.Text.RegularExpressions;
using LangPipe.Language.Formatting;
using LangPipe.Language.Parsing;
using LangPipe.Language.Printing;
using LangPipe.Language.Syntax;

namespace LangPipe.Language.Tests.Parsing;

public partial class MangledTextTests
{
    private static readonly string[] Scraps =
    [
        .. "{}()[],;:.=-+*/^%<>!&#'\"“”\\\n\r\0\u00A0\uD800\uFFFF→ ".Select(character => character.ToString()),
        "/*", "*/", "//", "->", "1,5", "1997-05-01", "1e999", " if ", " else ", " after ", " on ", " segment ",
        "column(",
    ];

    [Fact]
    public void Mangled_text_never_throws_and_whatever_still_parses_still_formats()
    {
        for (var seed = 0; seed < 1500; seed++)
        {
            var text = Mangle(new RandomModel(seed).Text(), new Random(seed));
            var failure = Record.Exception(() => Check(text));
            Assert.True(failure is null, $"seed {seed}: {failure}\n{text}");
        }
    }

    private static void Check(string text)
    {
        var tree = Parsed.Tree(text);
        var (value, valueDiagnostics) = ModelParser.ParseExpression(tree.Source);

        Assert.All(
            tree.Declarations.Append<SyntaxNode>(value).SelectMany(node => node.AndDescendants()),
            node => Assert.True(node.Span is { Start: >= 0, Length: >= 0 } && node.Span.End <= text.Length));
        Assert.All(
            tree.Diagnostics.Concat(valueDiagnostics),
            diagnostic => Assert.DoesNotMatch(TokenName(), $"{diagnostic.Message} {diagnostic.Hint}"));
        Assert.NotEmpty(AstPrinter.ToJson(tree));
        if (ModelFormatter.Format(tree) is { } formatted)
        {
            Assert.Equal(Parsed.Shape(tree), Parsed.Shape(Parsed.Tree(formatted)));
            Assert.Equal(formatted, ModelFormatter.Format(Parsed.Tree(formatted)));
        }
    }

    private static string Mangle(string text, Random random)
    {
        for (var edits = random.Next(1, 6); edits > 0; edits--)
        {
            var start = random.Next(text.Length + 1);
            var end = Math.Min(text.Length, start + random.Next(random.Next(2) == 0 ? 2 : 30));
            text = text[..start] + (random.Next(3) == 0 ? "" : Scraps[random.Next(Scraps.Length)]) + text[end..];
        }

        return text;
    }

    [GeneratedRegex(@"EOF|WORD|NUMBER|TEXT|UNIT|MISTAKE|[A-Z]{3}_[A-Z]{3}|[\x00-\x1F]")]
    private static partial Regex TokenName();
}
