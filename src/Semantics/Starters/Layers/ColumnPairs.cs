using System.Text.RegularExpressions;
using LangPipe.Model.Topology;

namespace LangPipe.Semantics.Starters.Layers;

/// <summary>Two columns that belong together: east and north, or the two ends of a pipe.</summary>
internal sealed record ColumnPair(ColumnProfile First, ColumnProfile Second);

/// <summary>Finds the columns of a layer that hold coordinates, and those that name the ends of its pipes.</summary>
internal static partial class ColumnPairs
{
    private const string Node = "(node|junction|manhole|mh|point|knoten|schacht|noeud|nodo|knoop|wezel|вузол)";
    private const string Id = "(id|name|no|nr|num|number|ref|code)";
    private const string Start = "(from|start|begin|beginning|inlet|upstream|up|us|source|von|anfang|amont|debut|desde"
        + "|inicio|van|od|poczatek|начало|початок)";

    private const string End = "(to|end|ending|outlet|downstream|down|dn|ds|target|nach|bis|ende|aval|fin|hasta|naar"
        + "|eind|do|koniec|конец|кінець)";

    private const string East = "(x|east|easting|lon|lng|long|longitude|longitud|rechtswert)";
    private const string North = "(y|north|northing|lat|latitude|latitud|hochwert)";
    private const string Coordinate = "(point|coord|coordinate|position)?";

    /// <summary>The start and end of straight lines, one point, or none.</summary>
    public static ColumnPair[] Coordinates(ColumnGuesses columns)
    {
        var numeric = columns.All.Where(column => column.IsNumeric).ToList();
        if ((Pair($"{Start}|1"), Pair($"{End}|2")) is ({ } start, { } end))
        {
            return [start, end];
        }

        if (Pair("") is { } point)
        {
            return [point];
        }

        var run = columns.All.SkipWhile(column => !IsCoordinate(column)).TakeWhile(IsCoordinate).ToList();
        return run.Count is 2 or 4
            ? [.. run.Select(column => columns.Take(column, "a coordinate")).Chunk(2)
                .Select(two => Math.Abs(two[1].Numbers[0]) is > 90 and <= 180
                    ? new ColumnPair(two[1], two[0])
                    : new(two[0], two[1]))]
            : [];

        ColumnPair? Pair(string which) => (Axis(which, East), Axis(which, North)) is ({ } x, { } y) ? new(x, y) : null;

        ColumnProfile? Axis(string which, string axis) => numeric.Find(column =>
            Regex.IsMatch(KeyOf(column), $"^(({which}){Coordinate}{axis}{Coordinate}(m|ft)?|{axis}({which}))$"));
    }

    /// <param name="columns">The layer's.</param>
    /// <param name="rows">The layer's.</param>
    /// <param name="byCellsToo">Lines say better than a guess how the pipes join.</param>
    public static ColumnPair? Ends(ColumnGuesses columns, IReadOnlyList<int> rows, bool byCellsToo)
    {
        if ((Headed(From()), Headed(To())) is ({ } from, { } to))
        {
            return new ColumnPair(from, to);
        }

        var nodes = columns.All.Where(column => column.Name.Say(ColumnWords.Node) && CouldBeEnd(column)).ToList();
        var found = !byCellsToo ? null
            : nodes is [var one, var other] && one.Keys.Count(other.Keys.Contains) > 0.3 * one.Keys.Count
                && rows.Count(row => DataLayer.KeyAt(one.Column, row) != DataLayer.KeyAt(other.Column, row))
                    > 0.9 * rows.Count
            ? new ColumnPair(one, other)
            : columns.All.Zip(columns.All.Skip(1), (first, second) => new ColumnPair(first, second))
                .LastOrDefault(pair => CouldBeEnd(pair.First) && CouldBeEnd(pair.Second) && Connect(pair, rows));
        return found is null
            ? null
            : new(columns.Take(found.First, "one end"), columns.Take(found.Second, "the other end"));

        // "Source" may be where a record came from, "DN" a size, and "start" and "end" the days of some works.
        ColumnProfile? Headed(Regex header) => columns.All.FirstOrDefault(column => header.IsMatch(KeyOf(column))
            && column is { Filled: >= 0.5, Variety: > 0.1 } && column != columns.Diameter
            && (column.IsNumeric || !column.IsDated));

        bool CouldBeEnd(ColumnProfile column) =>
            column is { IsKey: true, Filled: > 0.95, Variety: > 0.3, Cells.Length: >= 5, IsDated: false }
                && !columns.IsMeasure(column);
    }

    private static string KeyOf(ColumnProfile column) =>
        Decoration().Replace(column.Column.Header, "").ToLowerInvariant();

    /// <summary>A town is small beside the numbers that place it, and they have decimals.</summary>
    private static bool IsCoordinate(ColumnProfile column)
    {
        if (column is not { IsNumeric: true, IsWhole: false, Filled: > 0.5 })
        {
            return false;
        }

        var (low, high) =
            (column.Numbers[column.Numbers.Length / 10], column.Numbers[^(1 + (column.Numbers.Length / 10))]);
        return Math.Abs(low) > 180
            ? Math.Abs(low) > 10_000 && high - low < Math.Min(100_000, 0.5 * Math.Abs(low))
            : high - low < 1 && Math.Abs(low) > 1
                && column.ShareOfNumbers(number => Math.Round(number, 3) != number) > 0.5;
    }

    /// <summary>Taken as links, the rows share their nodes and make one network, with no link doubled.</summary>
    private static bool Connect(ColumnPair ends, IReadOnlyList<int> rows)
    {
        var nodes = new Dictionary<string, int>();
        var links = rows.Select(row => (From: Node(ends.First, row), To: Node(ends.Second, row))).ToHashSet();
        var parts = new DisjointSets(nodes.Count);
        var joins = links.Count(link => parts.Join(link.From, link.To));
        return links.Count(link => link.From != link.To) > 0.9 * rows.Count
            && nodes.Count - joins <= 1 + (0.05 * nodes.Count)
            && nodes.Count > 0.5 * rows.Count
            && ends.First.Keys.Count(ends.Second.Keys.Contains) > 0.5 * ends.First.Keys.Count;

        int Node(ColumnProfile column, int row) =>
            DataLayer.KeyAt(column.Column, row) is var key && nodes.TryAdd(key, nodes.Count)
                ? nodes.Count - 1
                : nodes[key];
    }

    [GeneratedRegex(@"\[.*?\]|\(.*?\)|[^\p{L}\p{Nd}]")]
    private static partial Regex Decoration();

    [GeneratedRegex($"^({Start}{Node}?{Id}?|{Node}(1|a|{Start})|fnode)$")]
    private static partial Regex From();

    [GeneratedRegex($"^({End}{Node}?{Id}?|{Node}(2|b|{End})|tnode)$")]
    private static partial Regex To();
}
