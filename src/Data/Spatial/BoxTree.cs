using System.Runtime.CompilerServices;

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Meets(in Box other) =>
        West <= other.East && other.West <= East && South <= other.North && other.South <= North;
}

/// <summary>
/// An R-tree packed along Hilbert's curve (Kamel and Faloutsos, 1993). It lies in one array a level, since an object
/// for each of a million boxes costs more than all the searching.
/// </summary>
internal sealed class BoxTree
{
    private const int Fanout = 8;

    /// <summary>Cells are under a metre even if one stray point lies half the globe away.</summary>
    private const int GridBits = 25;

    private readonly int[] items;

    /// <summary>From the items up. Box b of a level holds boxes b·Fanout onwards of the level below.</summary>
    private readonly List<Box[]> levels = [];

    public BoxTree(IReadOnlyList<Box> boxes)
    {
        items = [.. Enumerable.Range(0, boxes.Count)];
        Array.Sort(PlacesOnCurve(boxes), items);
        levels.Add(Array.ConvertAll(items, item => boxes[item]));
        while (levels[^1] is { Length: > Fanout } below)
        {
            var level = new Box[(below.Length + Fanout - 1) / Fanout];
            for (var index = 0; index < below.Length; index++)
            {
                level[index / Fanout] = index % Fanout == 0 ? below[index] : level[index / Fanout].With(below[index]);
            }

            levels.Add(level);
        }
    }

    /// <summary>Replaces what <paramref name="found"/> holds with the numbers of the boxes that meet one.</summary>
    public void Find(in Box wanted, List<int> found)
    {
        found.Clear();
        Descend(levels.Count - 1, 0, wanted, found);
    }

    private static long[] PlacesOnCurve(IReadOnlyList<Box> boxes)
    {
        var all = boxes.Count == 0 ? default : boxes.Aggregate((sofar, box) => sofar.With(box));
        var side = Math.Max(all.East - all.West, all.North - all.South);
        var scale = side > 0 ? ((1 << GridBits) - 1) / side : 0;
        var places = new long[boxes.Count];
        for (var index = 0; index < places.Length; index++)
        {
            var (x, y) = boxes[index].Centre;
            places[index] = PlaceOnCurve((int)((x - all.West) * scale), (int)((y - all.South) * scale));
        }

        return places;
    }

    // From the largest quadrant down, each turned so that the curve runs through it as through the whole.
    private static long PlaceOnCurve(int x, int y)
    {
        var place = 0L;
        for (var bit = GridBits - 1; bit >= 0; bit--)
        {
            var east = (x >> bit) & 1;
            var north = (y >> bit) & 1;
            place = (4 * place) + ((3 * east) ^ north);
            var isSouth = north - 1;
            var change = ((x ^ y) & isSouth) ^ (isSouth & -east);
            x ^= change;
            y ^= change;
        }

        return place;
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
