using LangPipe.Backend.Core;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace LangPipe.Backend.Simulation;

/// <summary>What the independent runs found of one value, and its 99% interval.</summary>
internal sealed class Sample
{
    /// <summary>With fewer events than this, the runs' means are too skewed for Student's interval.</summary>
    public const int EnoughEvents = 50;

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

    public Figure OfNumber() => new(Mean, Guarantee.Estimate, new Bounds(Mean - halfWidth, Mean + halfWidth));

    /// <summary>
    /// For a share of the time. A sum of a few random spells is skewed, and a sample that is too low looks too certain,
    /// so the upper end also covers what a count of half as many equal spells would allow.
    /// </summary>
    /// <param name="longestSpell">The mean length of a spell at most, as a share of all the time simulated.</param>
    public Figure OfShare(double longestSpell)
    {
        var spell = IsTooRare ? Math.Max(longestSpell, Mean / Math.Max(1, Events)) : Mean / Events;
        var skewed = Mean < 0.1 ? 2 * spell * UpperCount(Events / 2.0) : 0;
        var high = Math.Min(1, Math.Max(Mean + halfWidth, skewed));
        return new Figure(Mean, Guarantee.Estimate, new Bounds(Math.Max(0, Mean - halfWidth), high));
    }

    /// <summary>The largest Poisson mean that a count allows, by Wilson and Hilferty's cube root.</summary>
    private static double UpperCount(double count)
    {
        var ninth = 1 / (9 * (count + 1));
        return (count + 1) * Math.Pow(1 - ninth + (Normal.InvCDF(0, 1, 1 - Tail) * Math.Sqrt(ninth)), 3);
    }
}
