using System.Text.RegularExpressions;
using LangPipe.Semantics;
using LangPipe.Semantics.Sources;

namespace LangPipe.Product.Tests;

/// <summary>Checks a model in which «guillemets» mark where each diagnostic must point.</summary>
internal static class Marked
{
    /// <summary>
    /// Each expectation is a code and then words of the message or hint. There may be no other diagnostic.
    /// </summary>
    public static void Reports(string model, params string[] expected)
    {
        using var folder = new TempFolder();
        var text = model.Replace("«", "").Replace("»", "");
        var found = Compilation.Of(folder.Write("model.pnet", text), new DiskFileSystem()).Diagnostics;
        ProducedCodes.Record(found.Select(diagnostic => diagnostic.Code));
        var said = found.Select(diagnostic => $"{diagnostic.Code} {diagnostic.Message} / {diagnostic.Hint}").ToList();

        Assert.True(
            said.Select(line => line[..6]).SequenceEqual(expected.Select(line => line[..6])), string.Join('\n', said));
        Assert.Equal(PlacesIn(model), found.Select(diagnostic =>
            (diagnostic.Location.Line, diagnostic.Location.Column, diagnostic.Location.Length)));
        foreach (var (line, expectation) in said.Zip(expected))
        {
            Assert.Contains(expectation[6..].Trim(), line);
        }
    }

    private static IEnumerable<(int, int, int)> PlacesIn(string model) =>
        Regex.Matches(model, "«+([^«»]*)»").SelectMany(mark =>
    {
        var before = model[..mark.Index].Replace("«", "").Replace("»", "");
        var place = (before.Count(c => c == '\n') + 1, before.Length - before.LastIndexOf('\n'), mark.Groups[1].Length);
        return Enumerable.Repeat(place, mark.Groups[1].Index - mark.Index);
    });
}
