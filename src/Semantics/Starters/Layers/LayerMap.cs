using LangPipe.Data.Spatial;
using LangPipe.Data.Systems;

namespace LangPipe.Semantics.Starters.Layers;

/// <summary>The nearest thing of a <see cref="LayerMap"/> to some place.</summary>
/// <param name="Row">In its layer; −1 if none is within reach.</param>
/// <param name="Gap">In metres.</param>
/// <param name="EndGap">To the nearer end of that line.</param>
/// <param name="NextRow">The second nearest thing.</param>
/// <param name="NextGap">To that.</param>
internal readonly record struct NearestRow(int Row, double Gap, double EndGap, int NextRow, double NextGap);

/// <summary>The lines or points of one layer, to tell how another lies to them.</summary>
internal sealed class LayerMap(DataLayer layer, SystemGuesses systems)
{
    /// <summary>Metres. Nothing that is farther from the mains belongs to them.</summary>
    public const double Reach = 100;

    private readonly LocalPlane plane = systems.PlaneOf(layer);
    private readonly Dictionary<LayerPlaces, NearestRow[]> samples = [];
    private readonly Dictionary<DataLayer, double> gaps = [];

    private SpatialIndex Index => field ??= new(layer.Rows.Select(row => layer.Places.At(row).Corners)
        .Select(corners => SpatialIndex.Around(corners is [] ? [layer.Places.Corners[0]] : corners)));

    /// <summary>The length of a line in metres.</summary>
    public static double Length(Shape shape, LocalPlane plane)
    {
        var length = 0.0;
        foreach (var part in shape.Kind == ShapeKind.Lines ? shape.Parts : [])
        {
            for (var corner = 1; corner < part.Count; corner++)
            {
                length += plane.Distance(part[corner - 1], part[corner]);
            }
        }

        return length;
    }

    /// <summary>What is nearest to each shape of another layer's sample. A line goes by its middle.</summary>
    public NearestRow[] Near(DataLayer other) => samples.TryGetValue(other.Places, out var near)
        ? near
        : samples[other.Places] = [.. other.Places.Sample.Select(shape => shape.Middle).Select(Finder(other))];

    /// <summary>The share of another layer's things that are within so many metres.</summary>
    public double Within(DataLayer other, double metres) =>
        Near(other).Count(near => near.Gap <= metres) / Math.Max(1.0, other.Places.Sample.Length);

    /// <summary>How near the ends of another layer's sample of lines come.</summary>
    public double LeastGap(DataLayer other) => gaps.TryGetValue(other, out var gap) ? gap
        : gaps[other] = other.Places.Sample.SelectMany(line => new[] { line.Corners[0], line.Corners[^1] })
            .Select(Finder(other)).Min(near => near.Gap);

    /// <summary>Finds what is nearest to a position of another layer.</summary>
    public Func<Position, NearestRow> Finder(DataLayer other) =>
        (systems.Of(other), systems.Of(layer)) is ({ IsUnderstood: true } from, { IsUnderstood: true } to)
        && !from.IsSameAs(to) && new Transformation(from, to) is var change
            ? position => Nearest(change.Apply(position))
            : Nearest;

    private NearestRow Nearest(Position place)
    {
        var best = new NearestRow(-1, double.PositiveInfinity, double.PositiveInfinity, -1, double.PositiveInfinity);
        foreach (var at in place.IsFinite ? Index.Meeting(plane.Around([place], Reach)) : [])
        {
            var shape = layer.Places.At(layer.Rows[at]);
            if (shape.Corners is [var first, ..])
            {
                var end = Math.Min(plane.Distance(place, first), plane.Distance(place, shape.Corners[^1]));
                var gap = shape.Kind == ShapeKind.Points ? end : plane.Gap(shape, place, place);
                best = gap > Reach || gap >= best.NextGap ? best
                    : gap < best.Gap ? new NearestRow(layer.Rows[at], gap, end, best.Row, best.Gap)
                    : best with { NextRow = layer.Rows[at], NextGap = gap };
            }
        }

        return best;
    }
}
