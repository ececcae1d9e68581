using LangPipe.Data.Cells;
using LangPipe.Semantics.Starters.Layers;

namespace LangPipe.Semantics.Starters.Roles;

/// <summary>A column that names a node in each row, once the prefix is put before its cell.</summary>
internal sealed record NodeColumn(ColumnProfile Column, string Prefix = "")
{
    public string KeyOf(string cell) => CellText.Key(Prefix + cell);

    public string KeyAt(int row) => KeyOf(DataLayer.KeyAt(Column.Column, row));
}

/// <summary>The named ends of the mains, and how other tables speak of them.</summary>
internal sealed class NodeNames(IReadOnlyList<DataLayer> mains)
{
    /// <summary>A column with fewer node names than this has them by chance.</summary>
    private const double LeastShare = 0.8;

    /// <summary>A table has a series of ids for each kind of node, and no more.</summary>
    private const int MostSeries = 12;

    public HashSet<string> Keys { get; } =
        [.. mains.SelectMany(layer => layer.Ends is { } ends ? ends.First.Keys.Concat(ends.Second.Keys) : [])];

    /// <summary>What stands before the number in names such as "forks-2".</summary>
    private string[] Prefixes => field ??=
    [
        .. mains.Where(layer => layer.Ends is not null)
            .SelectMany(layer => layer.Ends!.First.Cells.Concat(layer.Ends.Second.Cells))
            .Select(name => name.TrimEnd([.. "0123456789"])).Where(prefix => prefix != "").CountBy(prefix => prefix)
            .OrderByDescending(series => series.Value).Take(MostSeries).Select(series => series.Key),
    ];

    /// <summary>Null where no column names a node in each row.</summary>
    public NodeColumn? In(DataLayer layer, ColumnProfile? except = null) => Keys.Count == 0 ? null : KeyMatch
        .All(layer, Keys, LeastShare, column => MayName(layer, column))
        .Select(match => new NodeColumn(match.Column)).Concat(Prefixed(layer)).Where(node => node.Column != except)
        .OrderBy(node => (node.Prefix != "", !node.Column.Name.Say(ColumnWords.Node))).FirstOrDefault();

    /// <summary>Most rows join two nodes that no main joins, as pumps and the valves of a hydraulic model do.</summary>
    public bool AreLinkedBy(DataLayer layer)
    {
        if (layer.Ends is not { } ends || !Keys.Overlaps(ends.First.Keys.Concat(ends.Second.Keys)))
        {
            return false;
        }

        var piped = mains.Where(main => main.Ends is not null).SelectMany(PairsOf).ToHashSet();
        return 2 * PairsOf(layer).Count(piped.Contains) < layer.Rows.Length;
    }

    /// <summary>The two ends of each row.</summary>
    public static IEnumerable<(string From, string To)> PairsOf(DataLayer layer) => layer.Rows.Select(row =>
        (DataLayer.KeyAt(layer.Ends!.First.Column, row), DataLayer.KeyAt(layer.Ends.Second.Column, row)));

    private static bool MayName(DataLayer layer, ColumnProfile column) => !column.Name.Say(ColumnWords.RowNumber)
        && (column.Name.Say(ColumnWords.Node) || column.Name.Joined is "id" or "name"
            || column == layer.Columns.All[0]);

    /// <summary>Small numbers fit any series, so the prefix must be of the table's own kind.</summary>
    private IEnumerable<NodeColumn> Prefixed(DataLayer layer) =>
        from column in layer.Columns.All
        where column.IsWhole && MayName(layer, column)
        from prefix in Prefixes
        let letters = new NameWords(prefix).Joined
        let role = LayerNames.RoleOf(layer)
        where (letters != "" && layer.Words.Words.Any(word => word.StartsWith(letters, StringComparison.Ordinal)))
            || (role > LayerRole.Mains && role == LayerNames.RoleOf(prefix))
            || (role == LayerRole.Nodes && Prefixes is [_])
        let node = new NodeColumn(column, prefix)
        where column.Share(cell => Keys.Contains(node.KeyOf(CellText.Key(cell)))) >= LeastShare
        select node;
}
