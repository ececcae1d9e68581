using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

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
    private const int StepBits = 5;

    /// <summary>By a turn and so many bits of x and y: the place among those cells, and the next turn.</summary>
    private static readonly short[] Steps = [.. Enumerable.Range(0, 4 << (2 * StepBits)).Select(StepOf)];

    private readonly int[] items;

    /// <summary>From the items up. Box b of a level holds the boxes of node b of the level below.</summary>
    private readonly Node[][] levels;

    public BoxTree(ReadOnlySpan<Box> boxes)
    {
        items = [.. Enumerable.Range(0, boxes.Length)];
        Array.Sort(PlacesOnCurve(boxes), items);
        List<Node[]> built = [LevelFor(boxes.Length)];
        for (var index = 0; index < items.Length; index++)
        {
            built[0][index / Fanout].Set(index % Fanout, boxes[items[index]]);
        }

        while (built[^1] is { Length: > 1 } below)
        {
            built.Add(LevelFor(below.Length));
            for (var index = 0; index < below.Length; index++)
            {
                built[^1][index / Fanout].Set(index % Fanout, below[index].Around());
            }
        }

        levels = [.. built];
    }

    /// <summary>Replaces what <paramref name="found"/> holds with the numbers of the boxes that meet one.</summary>
    public void Find(in Box wanted, List<int> found)
    {
        found.Clear();
        Descend(levels.Length - 1, 0, wanted, found);
    }

    private static Node[] LevelFor(int boxes) => new Node[Math.Max(1, (boxes + Fanout - 1) / Fanout)];

    private static long[] PlacesOnCurve(ReadOnlySpan<Box> boxes)
    {
        var all = boxes is [] ? default : boxes[0];
        foreach (var box in boxes)
        {
            all = all.With(box);
        }

        var side = Math.Max(all.East - all.West, all.North - all.South);
        var scale = side > 0 ? ((1 << GridBits) - 1) / side : 0;
        var places = new long[boxes.Length];
        for (var index = 0; index < places.Length; index++)
        {
            var (x, y) = boxes[index].Centre;
            places[index] = PlaceOnCurve((int)((x - all.West) * scale), (int)((y - all.South) * scale));
        }

        return places;
    }

    private static long PlaceOnCurve(int x, int y)
    {
        const int Cell = (1 << StepBits) - 1;
        var (place, turn) = (0L, 0);
        for (var bit = GridBits - StepBits; bit >= 0; bit -= StepBits)
        {
            int step = Steps[(((turn << StepBits) | ((x >> bit) & Cell)) << StepBits) | ((y >> bit) & Cell)];
            (place, turn) = ((place << (2 * StepBits)) + (step >> 2), step & 3);
        }

        return place;
    }

    // From the largest quadrant down, each turned so that the curve runs through it as through the whole. The low bit
    // of a turn swaps x and y, and the other mirrors both.
    private static short StepOf(int key)
    {
        var (place, turn) = (0, key >> (2 * StepBits));
        for (var bit = StepBits - 1; bit >= 0; bit--)
        {
            var (east, north) = (((key >> (StepBits + bit)) & 1) ^ (turn >> 1), ((key >> bit) & 1) ^ (turn >> 1));
            (east, north) = turn % 2 == 0 ? (east, north) : (north, east);
            place = (4 * place) + ((3 * east) ^ north);
            turn ^= north == 0 ? 1 + (2 * east) : 0;
        }

        return (short)((place << 2) | turn);
    }

    private void Descend(int level, int node, in Box wanted, List<int> found)
    {
        for (var met = levels[level][node].Meeting(wanted); met != 0; met &= met - 1)
        {
            var box = (node * Fanout) + BitOperations.TrailingZeroCount(met);
            if (level == 0)
            {
                found.Add(items[box]);
            }
            else
            {
                Descend(level - 1, box, wanted, found);
            }
        }
    }

    [InlineArray(Fanout)]
    private struct Sides
    {
        private double first;
    }

    /// <summary>Boxes side by side, so that all are tested at once, with no branch to be guessed.</summary>
    private struct Node
    {
        private Sides west, south, east, north;
        private int count;

        /// <summary>In order.</summary>
        public void Set(int index, in Box box)
        {
            (west[index], south[index], east[index], north[index]) = box;
            count = index + 1;
        }

        public readonly Box Around()
        {
            var all = At(0);
            for (var index = 1; index < count; index++)
            {
                all = all.With(At(index));
            }

            return all;
        }

        /// <summary>A bit for each box that meets the one wanted.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly uint Meeting(in Box wanted) =>
            (Meeting(wanted, 0) | Meeting(wanted, 2) | Meeting(wanted, 4) | Meeting(wanted, 6)) & ((1u << count) - 1);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly uint Meeting(in Box wanted, int pair) =>
            (Vector128.LessThanOrEqual(Vector128.Create<double>(west[pair..]), Vector128.Create(wanted.East))
                & Vector128.LessThanOrEqual(Vector128.Create<double>(south[pair..]), Vector128.Create(wanted.North))
                & Vector128.LessThanOrEqual(Vector128.Create(wanted.West), Vector128.Create<double>(east[pair..]))
                & Vector128.LessThanOrEqual(Vector128.Create(wanted.South), Vector128.Create<double>(north[pair..])))
            .ExtractMostSignificantBits() << pair;

        private readonly Box At(int index) => new(west[index], south[index], east[index], north[index]);
    }
}
