using LangPipe.Semantics.Imports.Surveys;

namespace LangPipe.Semantics.Starters.Drafts;

/// <summary>
/// Which of several ways to read the files a draft takes, for each part that a trial can put in doubt.
/// </summary>
internal sealed class Reading
{
    private readonly Dictionary<Suspect, int> taken = [];
    private readonly HashSet<Suspect> open = [];

    /// <param name="part">What is decided.</param>
    /// <param name="ways">The likeliest first.</param>
    public T Pick<T>(Suspect part, params IReadOnlyList<T> ways)
    {
        var index = taken.GetValueOrDefault(part);
        open.UnionWith(index + 1 < ways.Count ? [part] : []);
        return ways[Math.Min(index, ways.Count - 1)];
    }

    /// <summary>Null once a draft has shown that there is no other way.</summary>
    public Reading? Next(Suspect part)
    {
        var next = new Reading();
        foreach (var other in Enum.GetValues<Suspect>())
        {
            next.taken[other] = taken.GetValueOrDefault(other) + (other == part ? 1 : 0);
        }

        return open.Contains(part) ? next : null;
    }
}
