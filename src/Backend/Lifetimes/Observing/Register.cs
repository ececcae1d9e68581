using LangPipe.Model;

namespace LangPipe.Backend.Lifetimes.Observing;

/// <summary>
/// Every segment that the log speaks of: the network's, by their own indices, and then those that were removed. The
/// pieces of a split line share one record, which the first of them holds with the length of them all.
/// </summary>
internal sealed class Register
{
    private readonly int[] holders;
    private readonly HashSet<int> pipesToFit;

    public Register(ComposedModel model, FailureLog log)
    {
        Model = model;
        Log = log;
        Segments = [.. model.Segments, .. log.Removed.Select(removed => removed.Segment)];
        holders = [.. Enumerable.Range(0, Segments.Length)];
        for (var piece = 1; piece < model.Segments.Length; piece++)
        {
            if (ContinuesAsset(piece))
            {
                var holder = holders[piece] = holders[piece - 1];
                Segments[holder] = Segments[holder] with { Length = Segments[holder].Length + Segments[piece].Length };
                Segments[piece] = Segments[piece] with { Length = 0 };
            }
        }

        Failures =
        [
            .. log.Failures.Select(failure => failure with { Segment = holders[failure.Segment] }),
            .. log.OfRemoved.Select(failure => failure with { Segment = model.Segments.Length + failure.Segment }),
        ];
        pipesToFit = [.. Segments.Where(segment => segment.Law.Kind == LawKind.Fitted).Select(segment => segment.Pipe)];
    }

    /// <summary>As it was written, without the fitted laws.</summary>
    public ComposedModel Model { get; }

    public FailureLog Log { get; }

    public Segment[] Segments { get; }

    public Failure[] Failures { get; }

    public int Count => Segments.Length;

    public bool HasFitted => pipesToFit.Count > 0;

    /// <summary>The segment that holds this one's record: itself, unless it is a later piece of a line.</summary>
    public int HolderOf(int segment) => holders[segment];

    /// <summary>Infinite for a segment of the network.</summary>
    public double RemovedAt(int segment) =>
        segment < Model.Segments.Length ? double.PositiveInfinity : Log.Removed[segment - Model.Segments.Length].Time;

    /// <summary>Some segment of it is <c>fitted</c>. −1 stands for the segments that name no pipe.</summary>
    public bool IsFitted(int pipe) => pipesToFit.Contains(pipe);

    /// <summary>
    /// It declares a law of its own though its pipe is <c>fitted</c>, or its surveys give it one. So it is left out of
    /// the fit.
    /// </summary>
    public bool HasOwnLaw(int segment) => Segments[segment].Grading?.CollapseRates is not null
        || (Segments[segment].Law.Kind != LawKind.Fitted && IsFitted(Segments[segment].Pipe));

    private bool ContinuesAsset(int piece)
    {
        if (Model.Network.Assets is not { } assets || assets.Of(piece) != assets.Of(piece - 1))
        {
            return false;
        }

        ref readonly var own = ref Model.Segments[piece];
        ref readonly var before = ref Model.Segments[piece - 1];
        return own.Pipe == before.Pipe && own.Installed == before.Installed && own.Law.Kind == before.Law.Kind;
    }
}
