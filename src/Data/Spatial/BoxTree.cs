namespace LangPipe.Data.Spatial;

/// <summary>A rectangle along the axes.</summary>
internal readonly record struct Box(double West, double South, double East, double North)
{
    public Position Centre => new((West + East) / 2, (South + North) / 2);

    public static Box At(Position position) => new(position.X, position.Y, position.X, position.Y);

    public static Box Around(ReadOnlySpan<Position> corners)
    {
        var box = At(corners[0]);
        foreach (var corner in corners[1..])
        {
            box = box.With(At(corner));
        }

        return box;
    }

    public Box With(Box other) => new(
        double.MinNative(West, other.West),
        double.MinNative(South, other.South),
        double.MaxNative(East, other.East),
        double.MaxNative(North, other.North));

    public Box Widened(double x, double y) => new(West - x, South - y, East + x, North + y);

    public bool Meets(in Box other) =>
        West <= other.East && other.West <= East && South <= other.North && other.South <= North;
}

/// <summary>
/// An R-tree packed by sort-tile-recursive (Leutenegger and others, 1997). It lies in one array a level, since an
/// object for each of a million boxes costs more than all the searching.
/// </summary>
internal sealed class BoxTree
{
    private const int Fanout = 8;

    private readonly int[] items;

    /// <summary>From the items up. Box b of a level holds boxes b·Fanout onwards of the level below.</summary>
    private readonly List<Box[]> levels = [];

    public BoxTree(IReadOnlyList<Box> boxes)
    {
        items = [.. Enumerable.Range(0, boxes.Count)];
        var span = 1L;
        while (span * Fanout < items.Length)
        {
            span *= Fanout;
        }

        Tile([.. boxes.Select(box => box.Centre)], items, new double[items.Length], (int)span);
        levels.Add(Array.ConvertAll(items, item => boxes[item]));
        while (levels[^1].Length > Fanout)
        {
            levels.Add([.. levels[^1].Chunk(Fanout).Select(group => group.Aggregate((all, box) => all.With(box)))]);
        }
    }

    /// <summary>Replaces what <paramref name="found"/> holds with the numbers of the boxes that meet one.</summary>
    public void Find(in Box wanted, List<int> found)
    {
        found.Clear();
        Descend(levels.Count - 1, 0, wanted, found);
    }

    // Orders items so that each run of `span` is a compact tile: strips from west to east, each from south to north.
    private static void Tile(Position[] centres, Span<int> items, Span<double> keys, int span)
    {
        if (span == 1)
        {
            return;
        }

        var tiles = (items.Length + span - 1) / span;
        var strip = span * (int)Math.Ceiling(Math.Sqrt(tiles));
        Sort(centres, items, keys, northwards: false);
        for (var start = 0; start < items.Length; start += strip)
        {
            Sort(centres, items.Slice(start, Math.Min(strip, items.Length - start)), keys, northwards: true);
        }

        for (var start = 0; start < items.Length; start += span)
        {
            Tile(centres, items.Slice(start, Math.Min(span, items.Length - start)), keys, span / Fanout);
        }
    }

    private static void Sort(Position[] centres, Span<int> items, Span<double> keys, bool northwards)
    {
        for (var index = 0; index < items.Length; index++)
        {
            keys[index] = northwards ? centres[items[index]].Y : centres[items[index]].X;
        }

        keys[..items.Length].Sort(items);
    }

    private void Descend(int level, int first, in Box wanted, List<int> found)
    {
        var boxes = levels[level];
        for (var index = first; index < Math.Min(first + Fanout, boxes.Length); index++)
        {
            if (!boxes[index].Meets(wanted))
            {
                continue;
            }

            if (level == 0)
            {
                found.Add(items[index]);
            }
            else
            {
                Descend(level - 1, index * Fanout, wanted, found);
            }
        }
    }
}
