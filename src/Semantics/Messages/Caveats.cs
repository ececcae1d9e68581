namespace LangPipe.Semantics.Messages;

/// <summary>Turns the warnings that could change the answer into sentences for a report.</summary>
internal static class Caveats
{
    public static string[] Of(IEnumerable<Diagnostic> diagnostics) =>
        [.. diagnostics.Where(diagnostic => diagnostic.IsCaveat).Select(Sentence)];

    // A report travels, so it names the file without its folder.
    private static string Sentence(Diagnostic caveat)
    {
        var place = $"{Path.GetFileName(caveat.Location.Path)}, line {caveat.Location.Line}";
        var advice = caveat.Hint is [var first, .. var rest] && caveat.HintLocation is null
            ? $" {char.ToUpperInvariant(first)}{rest}{(rest.EndsWith('?') ? "" : ".")}"
            : "";
        return $"{place}: {caveat.Message}.{advice}";
    }
}
