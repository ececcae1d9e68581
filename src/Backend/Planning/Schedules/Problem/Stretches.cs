using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules.Problem;

/// <summary>One segment of a lot, and its part of the lot's length.</summary>
internal readonly record struct Piece(int Segment, double Part);

/// <summary>
/// What is renewed only together. Nobody digs for the few metres between a valve and the corner, or leaves them, so a
/// short piece of an asset is tied to a neighbour that is like it.
/// </summary>
internal static class Stretches
{
    /// <summary>In metres.</summary>
    public const double Shortest = 25;

    public static bool IsShort(ComposedModel model, int segment) => model.Segments[segment].Length < Shortest
        && model.Network.Assets is { } assets && assets.PieceCount(assets.Of(segment)) > 1;

    public static double MeanOf(Piece[] pieces, double[] bySegment)
    {
        var mean = 0.0;
        foreach (var (segment, part) in pieces)
        {
            mean += part * bySegment[segment];
        }

        return mean;
    }

    /// <summary>Every segment is in one. The longest piece of each comes first, and stands for the others.</summary>
    public static IEnumerable<Piece[]> Of(ComposedModel model, ListedLots listed)
    {
        var segments = model.Segments;
        for (int first = 0, end = 1; end <= segments.Length; end++)
        {
            if (end < segments.Length && Continues(model, end) && listed.ListsAlike(end - 1, end))
            {
                continue;
            }

            var left = LengthOf(first, end);
            for (var next = first + 1; next <= end; next++)
            {
                var length = LengthOf(first, next);
                if (next == end || (length >= Shortest && left - length >= Shortest))
                {
                    yield return next == first + 1 ? [new Piece(first, 1)] :
                    [
                        .. Enumerable.Range(first, next - first).OrderByDescending(piece => segments[piece].Length)
                            .Select(piece => new Piece(piece, segments[piece].Length / length)),
                    ];
                    (first, left) = (next, left - length);
                }
            }
        }

        double LengthOf(int first, int end) =>
            end == first + 1 ? segments[first].Length : segments[first..end].Sum(segment => segment.Length);
    }

    /// <summary>It is of one asset with the segment before it, and the same for each metre.</summary>
    private static bool Continues(ComposedModel model, int segment)
    {
        ref readonly var own = ref model.Segments[segment];
        return model.Network.Assets is { } assets && assets.Of(segment) == assets.Of(segment - 1)
            && own is { Pinned: null, Length: > 0 } && !HasWholeRate(own.ReplaceWith) && !HasWholeRate(own.RelineWith)
            && ButForLength(own) == ButForLength(model.Segments[segment - 1]);

        bool HasWholeRate(int pipe) => pipe >= 0 && model.Pipes[pipe].Law is { Kind: LawKind.Constant, Rate: > 0 };
    }

    /// <summary>A rate for the whole line was shared out among its pieces by their lengths.</summary>
    private static Segment ButForLength(in Segment segment) =>
        segment with { Length = 0, Law = segment.Law.Kind == LawKind.Constant ? default : segment.Law };
}
