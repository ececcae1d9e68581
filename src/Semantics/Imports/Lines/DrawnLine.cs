using LangPipe.Data.Spatial;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Imports.Maps;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Imports.Lines;

/// <summary>The point of a line that is nearest to something: the foot of the perpendicular from it.</summary>
/// <param name="Line">The line.</param>
/// <param name="Along">Metres from its start.</param>
/// <param name="Gap">Metres from the thing.</param>
internal readonly record struct Foot(DrawnLine Line, double Along, double Gap)
{
    public Position At => Line.PositionAt(Along);

    /// <summary>The segment that lies there: the line's own, or once that is cut one of its pieces.</summary>
    public ElementDraft Piece => Line.PieceAt(Along).Piece;
}

/// <summary>A segment as it lies on the map, from the node at its start to that at its end.</summary>
internal sealed class DrawnLine
{
    /// <summary>By corner, metres from the start.</summary>
    private readonly double[] marks;
    private readonly NameRange name;

    public DrawnLine(ElementDraft segment, Position[] course, Ruler ruler)
    {
        Segment = segment;
        name = segment.NameRange;
        Course = course;
        marks = new double[course.Length];
        for (var corner = 1; corner < course.Length; corner++)
        {
            var from = course[corner - 1];
            var to = course[corner];
            marks[corner] = marks[corner - 1] + ruler.Near(from.Towards(to, 0.5)).Distance(from, to);
        }
    }

    public ElementDraft Segment { get; }

    /// <summary>The user's name for it, which the segment loses when it is cut.</summary>
    public string Name => new(Segment.Store.LettersOf(name));

    public Position[] Course { get; }

    /// <summary>Null for a line that is joined to nothing, as in a register.</summary>
    public LineWiring? Wiring { get; init; }

    /// <summary>Null unless an import of segments drew it. Other courses are only those of a diagram.</summary>
    public LineRules? Rules { get; init; }

    /// <summary>The valves and the nodes of tees on it. Null if there are none.</summary>
    public List<(double Along, ElementDraft Thing)>? Stops { get; private set; }

    /// <summary>Once it is cut: each piece, with the metres at which it ends.</summary>
    public List<(double Until, ElementDraft Segment)>? Pieces { get; set; }

    public double Length => marks[^1];

    /// <summary>It is a pipe of the network, which a pump or control valve of no length is not.</summary>
    public bool IsPipe => Wiring is not null && Segment.Own.Number(SegmentProperties.Length) != 0;

    public void AddStop(double along, ElementDraft thing) => (Stops ??= []).Add((along, thing));

    public double Along(int edge, double share) => marks[edge] + (share * (marks[edge + 1] - marks[edge]));

    public int EdgeAt(double along)
    {
        var found = Array.BinarySearch(marks, along);
        return Math.Clamp(found < 0 ? ~found - 1 : found, 0, marks.Length - 2);
    }

    public Position PositionAt(double along)
    {
        var edge = EdgeAt(along);
        return along >= marks[edge + 1]
            ? Course[edge + 1]
            : Course[edge].Towards(Course[edge + 1], (along - marks[edge]) / (marks[edge + 1] - marks[edge]));
    }

    public Position[] Stretch(double from, double to)
    {
        var first = EdgeAt(from) + 1;
        var last = EdgeAt(to);
        last -= marks[last] >= to ? 1 : 0;
        return [PositionAt(from), .. Course.AsSpan(first, Math.Max(0, last - first + 1)), PositionAt(to)];
    }

    /// <summary>With how far along that piece the place is, from 0 to 1.</summary>
    public (ElementDraft Piece, double Share) PieceAt(double along)
    {
        if (Pieces is null)
        {
            return (Segment, Length > 0 ? along / Length : 0);
        }

        var low = 0;
        var high = Pieces.Count - 1;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = along <= Pieces[middle].Until ? (low, middle) : (middle + 1, high);
        }

        var start = low == 0 ? 0 : Pieces[low - 1].Until;
        return (Pieces[low].Segment, (along - start) / (Pieces[low].Until - start));
    }
}

/// <summary>A line's nodes, and the indices of the links that touch its segment at either end.</summary>
/// <param name="Start">The node at the start of its course.</param>
/// <param name="End">The node at the end.</param>
/// <param name="StartLink">Into the segment.</param>
/// <param name="EndLink">Out of it; null for a line that comes back to its start, and just hangs there.</param>
internal sealed record LineWiring(ElementDraft Start, ElementDraft End, int StartLink, int? EndLink);
