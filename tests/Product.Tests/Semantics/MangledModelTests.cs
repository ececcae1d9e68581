using System.Text.RegularExpressions;

namespace LangPipe.Product.Tests.Semantics;

public class MangledModelTests
{
    private static readonly string[] Strays =
        "0 -1 1e308 1e-308 \"\" true [] fitted } { ( , \n -- -> % 0.5 1e9 yr x.y".Split(' ');

    [Theory]
    [InlineData("network-parallel")]
    [InlineData("single-pipeline")]
    [InlineData("collector")]
    [InlineData("bridge")]
    [InlineData("crews")]
    public void Mangled_text_gets_an_answer_or_a_diagnostic_in_plain_words(string example)
    {
        var text = File.ReadAllText(Repository.PathOf($"examples/{example}.pnet"));
        var words = Regex.Matches(text, @"[\w.]+|\S").Skip(12).ToArray();
        var random = new Random(20_26);
        using var folder = new TempFolder();
        for (var round = 0; round < 150; round++)
        {
            var word = words[random.Next(words.Length)];
            var replacement = random.Next(3) switch
            {
                0 => "",
                1 => words[random.Next(words.Length)].Value,
                _ => Strays[random.Next(Strays.Length)],
            };
            var mangled = text[..word.Index] + replacement + text[(word.Index + word.Length)..];

            var call = Langpipe.In(folder, mangled);

            Assert.True(
                call.Exit == 0 ? call.Output.Length > 0 : call.Exit is 1 or 3 && call.Codes.Length > 0, mangled);
            Assert.DoesNotMatch(@"NaN|Infinity|∞|Exception|<EOF>|mismatched input", call.Output + call.Error);
        }
    }
}
