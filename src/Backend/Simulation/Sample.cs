using LangPipe.Backend.Core;
using LangPipe.Model.Graphs;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace LangPipe.Backend.Simulation;

/// <summary>What the independent runs found of one value, and its 99% interval.</summary>
internal sealed class Sample
{
    /// <summary>With fewer events than this, the runs' means are too skewed for Student's interval.</summary>
    public const int EnoughEvents = 50;

    private const double SkewedBelow = 0.1;
    private const double Tail = 0.005;

    private static readonly double Quantile = StudentT.InvCDF(0, 1, Simulator.Runs - 1, 1 - Tail);

    private readonly double halfWidth;

    public Sample(Tally[] runs, int index)
    {
        (Mean, var deviation) = ArrayStatistics.MeanStandardDeviation(Array.ConvertAll(runs, run => run.Mean(index)));
        halfWidth = Quantile * deviation / Math.Sqrt(runs.Length);
        Events = runs.Sum(run => run.Rises(index));
    }

    public double Mean { get; }

    /// <summary>How many times the value rose.</summary>
    public long Events { get; }

    public bool IsTooRare => Events < EnoughEvents;

    /// <summary>One that never changed has no range, since nothing says how long a change would have lasted.</summary>
    public Figure OfMeasure(Measure measure) => Events == 0 && halfWidth == 0 ? new Figure(Mean, Guarantee.Estimate)
        : measure.IsTruthValue ? OfShare(longestSpell: 0)
        : Within(Mean - halfWidth, Mean + halfWidth);

    /// <summary>
    /// For a share of the time. A sum of a few random spells is skewed, and a sample that is too low looks too certain,
    /// so the rarer side also covers what a count of half as many spells, each twice as long, would allow.
    /// </summary>
    /// <param name="longestSpell">The mean length of a spell at most, as a share of all the time simulated.</param>
    public Figure OfShare(double longestSpell)
    {
        var rarer = Math.Min(Mean, 1 - Mean);
        var spell = Math.Max(IsTooRare ? longestSpell : 0, rarer / Math.Max(1, Events));
        var skewed = Math.Max(halfWidth, rarer < SkewedBelow ? (2 * spell * UpperCount(Events / 2.0)) - rarer : 0);
        var (below, above) = Mean < 0.5 ? (halfWidth, skewed) : (skewed, halfWidth);
        return Within(Math.Max(0, Mean - below), Math.Min(1, Mean + above));
    }

    /// <summary>The largest Poisson mean that a count allows, by Wilson and Hilferty's cube root.</summary>
    private static double UpperCount(double count)
    {
        var ninth = 1 / (9 * (count + 1));
        return (count + 1) * Math.Pow(1 - ninth + (Normal.InvCDF(0, 1, 1 - Tail) * Math.Sqrt(ninth)), 3);
    }

    private Figure Within(double low, double high) => new(Mean, Guarantee.Estimate, new Bounds(low, high));
}
