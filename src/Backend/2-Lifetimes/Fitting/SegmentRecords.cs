using LangPipe.Model;

namespace LangPipe.Backend.Lifetimes.Fitting;

/// <summary>What sets each segment apart from the rest of its pipe: its size and its own failures.</summary>
internal sealed class SegmentRecords
{
    private readonly ComposedModel model;
    private readonly int[] seen;
    private readonly bool[] apart;

    /// <summary>
    /// The spread is measured about the fitted laws, so a declared law that is far out does not inflate it.
    /// </summary>
    public SegmentRecords(ComposedModel model, Observations observations, PipeFit[] pipes)
    {
        (this.model, seen, apart) = (model, observations.Seen, PipeSample.SegmentsApart(model));
        Expected = new double[seen.Length];
        foreach (var pipe in pipes)
        {
            foreach (var segment in pipe.Sample.Segments)
            {
                Expected[segment] = pipe.Expected(observations.ExposureOf(segment));
            }
        }

        SpreadAboutLaws = Spread.Of(seen, Expected);
        Sizes = new SizeEffects(model, [.. pipes.Select(pipe => pipe.Sample)], seen, Expected, SpreadAboutLaws);
        SpreadLeft = Sizes.Kept.Length == 0
            ? SpreadAboutLaws
            : Spread.Of(seen, [.. Expected.Select((expected, segment) => expected * SizeFactor(segment))]);
    }

    /// <summary>By segment, the failures that its pipe's fitted law expects in the years of the log.</summary>
    public double[] Expected { get; }

    public double SpreadAboutLaws { get; }

    public SizeEffects Sizes { get; }

    /// <summary>Once the sizes have had their say.</summary>
    public double SpreadLeft { get; }

    /// <summary>Null where segments differ no more than by chance.</summary>
    public double? Kappa => SpreadLeft > 0 ? 1 / SpreadLeft : null;

    public double SizeFactor(int segment) => SizeFactor(segment, model.Segments[segment].Pipe);

    /// <summary>If it were of that pipe; failing any knowledge of that, as it is.</summary>
    public double SizeFactor(int segment, int pipe) =>
        apart[segment] ? 1 : Sizes.Factor(segment, pipe) ?? Sizes.Factor(segment, model.Segments[segment].Pipe) ?? 1;

    /// <summary>For size and record together, on its pipe's fitted law.</summary>
    public double Factor(int segment) => Factor(segment, Expected[segment], SizeFactor(segment));

    /// <summary>The same on any law, given the failures that it expected before any factor for size.</summary>
    public double Factor(int segment, double expected, double sizeFactor) =>
        apart[segment] ? 1 : sizeFactor * Spread.Factor(SpreadLeft, seen[segment], expected * sizeFactor);
}
