namespace LangPipe.Semantics.Messages;

/// <summary>Pieces of messages.</summary>
internal static class Phrases
{
    private const int LongestQuote = 60;

    /// <summary>The user's own words, on one line and not too long.</summary>
    public static string Quote(string text)
    {
        var lines = text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        var line = lines is [var only] ? only : string.Join(' ', lines.Select(part => part.Trim()));
        return line.Length <= LongestQuote ? $"`{line}`" : $"`{line[..LongestQuote]}…`";
    }

    /// <summary>"`a`, `b` and 3 more".</summary>
    public static string List(IEnumerable<string> names, string conjunction = "and", int most = int.MaxValue)
    {
        var all = names.ToList();
        var shown = all.Take(most).Select(Quote).ToList();
        if (all.Count > most)
        {
            shown.Add($"{all.Count - most:N0} more");
        }

        return shown.Count < 2 ? string.Concat(shown) : $"{string.Join(", ", shown[..^1])} {conjunction} {shown[^1]}";
    }

    public static string? DidYouMean(string word, IEnumerable<string> candidates) =>
        Suggestions.Closest(word, candidates) is { } closest ? $"did you mean {Quote(closest)}?" : null;
}
