namespace LangPipe.Language.Text;

/// <summary>Finds what a misspelt word was meant to be.</summary>
internal static class Suggestions
{
    private const int LongestWord = 64;

    /// <summary>Null where no candidate is near enough for a slip of the hand.</summary>
    public static string? Closest(string word, IEnumerable<string> candidates)
    {
        if (word.Length > LongestWord)
        {
            return null;
        }

        string? best = null;
        var allowed = (word.Length + 1) / 3;
        foreach (var candidate in candidates)
        {
            if (candidate != word && Math.Abs(candidate.Length - word.Length) <= allowed
                && Distance(word, candidate) is var distance && distance <= allowed)
            {
                (best, allowed) = (candidate, distance - 1);
            }
        }

        return best;
    }

    /// <summary>Edits from one to the other, where letter case is free and swapping two neighbours is one.</summary>
    private static int Distance(string first, string second)
    {
        var width = second.Length + 1;
        Span<int> cost = stackalloc int[(first.Length + 1) * width];
        for (var i = 0; i <= first.Length; i++)
        {
            for (var j = 0; j <= second.Length; j++)
            {
                var at = (i * width) + j;
                cost[at] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(
                        Math.Min(cost[at - 1], cost[at - width]) + 1, cost[at - width - 1] + (Same(i, j) ? 0 : 1));
                if (i > 1 && j > 1 && Same(i - 1, j) && Same(i, j - 1))
                {
                    cost[at] = Math.Min(cost[at], cost[at - (2 * width) - 2] + 1);
                }
            }
        }

        return cost[^1];

        bool Same(int i, int j) => char.ToUpperInvariant(first[i - 1]) == char.ToUpperInvariant(second[j - 1]);
    }
}
