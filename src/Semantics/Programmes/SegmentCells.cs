using LangPipe.Data.Cells;
using LangPipe.Model;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Messages;

namespace LangPipe.Semantics.Programmes;

/// <summary>Finds the segments that a cell of a programme lists, or that lie at a site.</summary>
internal sealed class SegmentCells
{
    private const int MostCommasInName = 4;

    private readonly Dictionary<string, int[]> segments = [];
    private readonly Dictionary<string, int[]> sites;
    private readonly NameLookup<int[]> byName;
    private readonly NameLookup<int[]> bySite;

    /// <param name="model">With its lines cut.</param>
    /// <param name="removed">Mains that have left the network. They are known, and stand for no segment.</param>
    public SegmentCells(ComposedModel model, IEnumerable<string> removed)
    {
        var network = model.Network;
        var all = Enumerable.Range(0, model.Segments.Length);
        foreach (var asset in all.GroupBy(network.AssetName))
        {
            segments[asset.Key] = [.. asset];
        }

        foreach (var (name, meant) in all.Select(segment => (network.Names[segment], new[] { segment }))
            .Concat(removed.Select(name => (name, Array.Empty<int>()))))
        {
            segments.TryAdd(name, meant);
        }

        sites = all.Where(segment => model.Segments[segment].Site is not null)
            .GroupBy(segment => model.Segments[segment].Site!).ToDictionary(site => site.Key, site => site.ToArray());
        (byName, bySite) = (new(segments), new(sites));
    }

    public string? HintFor(string name, bool isSite) => Phrases.DidYouMean(name, (isSite ? sites : segments).Keys);

    public CellWorks AtSite(string site) => bySite.Find(site) is { } found
        ? new CellWorks([.. found.Select(segment => new ListedWork(segment))], [], Known: 1)
        : new CellWorks([], [site], Known: 0);

    /// <summary>A name may itself hold a comma, so the longest run of parts that names something is taken.</summary>
    public CellWorks In(string cell)
    {
        var (works, unknown, known) = (new List<ListedWork>(), new List<string>(), 0);
        int[] ends = [.. Enumerable.Range(0, cell.Length).Where(at => cell[at] is ',' or ';' or '\n'), cell.Length];
        for (int start = 0, first = 0; first < ends.Length; start = ends[first++] + 1)
        {
            var last = Math.Min(ends.Length - 1, first + MostCommasInName);
            while (last > first && Named(cell[start..ends[last]]) is null)
            {
                last--;
            }

            var name = cell[start..ends[first = last]].Trim();
            if (name is not "" && (Named(name) ?? PartedBySpaces(name)) is { } found)
            {
                works.AddRange(found);
                known++;
            }
            else if (name is not "")
            {
                unknown.Add(name);
            }
        }

        return new CellWorks([.. works.DistinctBy(work => work.Segment).OrderBy(work => work.Segment)], unknown, known);
    }

    /// <summary>The works with those marked that a cell of <c>reline</c> means; null if it means others.</summary>
    public ListedWork[]? Relined(ListedWork[] works, string cell)
    {
        var listed = In(cell);
        var relined = listed.Works.Select(work => work.Segment).ToHashSet();
        var isList = listed.Unknown is [] && relined.IsSubsetOf(works.Select(work => work.Segment));
        return (isList ? false : CellText.Truth(cell)) is { } all
            ? Array.ConvertAll(works, work => work with { Relines = all || (isList && relined.Contains(work.Segment)) })
            : null;
    }

    private ListedWork[]? Named(string text)
    {
        var name = text.Trim();
        var whole = byName.Find(name);
        var meant = whole ?? (name.StartsWith(ListedWork.PartMark, StringComparison.OrdinalIgnoreCase)
            ? byName.Find(name[ListedWork.PartMark.Length..])
            : null);
        return meant?.Select(segment => new ListedWork(segment, IsPart: whole is null)).ToArray();
    }

    private ListedWork[]? PartedBySpaces(string text) =>
        Array.ConvertAll(text.Split(' ', StringSplitOptions.RemoveEmptyEntries), Named) is var each
        && !each.Contains(null)
            ? [.. each.SelectMany(works => works!)]
            : null;
}

/// <summary>What a cell lists. <paramref name="Known"/> counts the names that were found.</summary>
internal sealed record CellWorks(ListedWork[] Works, List<string> Unknown, int Known);
