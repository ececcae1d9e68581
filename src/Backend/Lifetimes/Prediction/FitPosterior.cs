using System.Runtime.InteropServices;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Backend.Lifetimes.Laws;
using LangPipe.Model;
using MathNet.Numerics;

namespace LangPipe.Backend.Lifetimes.Prediction;

/// <summary>The failures of a segment in one calendar year by the fit in force, or what they cost.</summary>
internal readonly record struct ForecastTerm(int Segment, int Year, double Amount)
{
    /// <summary>Where it has been replaced by then: with which pipe, and in which year.</summary>
    public (int Pipe, int Year)? Renewal { get; init; }
}

/// <summary>
/// How far the rates of a fit may be out. The shapes are taken by <see cref="ShapeScenarios"/>. Given a shape, the
/// logarithm of a rate is the sum of its pipe's level, its vintage's factor and its own, whose joint posterior is taken
/// by Laplace's method. The variance of a sum of rates is added up over segments, then vintages, then pipes.
/// </summary>
internal sealed class FitPosterior
{
    private static readonly double[] AsInForce = Generate.Repeat(ShapeScenarios.Count, 1.0);

    private readonly LogFit log;
    private readonly int firstYear;
    private readonly Dictionary<int, PipePosterior> pipes = [];
    private readonly Dictionary<(Group Group, int Year, bool Holds), double[]> ratios = [];

    // By segment that holds a record; null where its law is declared.
    private readonly Group?[] groups;
    private readonly Dictionary<(int Pipe, int Year), Group> renewals = [];

    /// <param name="log">The fit.</param>
    /// <param name="firstYear">Of the forecast, where a rate that would fall is held.</param>
    /// <param name="takesAllAsFitted">Whether the fitted laws stand in for declared ones too, as in a holdout.</param>
    public FitPosterior(LogFit log, int firstYear, bool takesAllAsFitted = false)
    {
        this.log = log;
        this.firstYear = firstYear;
        groups = new Group?[log.Register.Count];
        foreach (var (index, pipe) in log.Pipes.Index())
        {
            if (takesAllAsFitted || log.Register.IsFitted(pipe.Sample.Pipe))
            {
                Add(pipe, pipe.Law is null ? null : new ShapeScenarios(pipe, log.Records.SpreadAboutLaws, seed: index));
            }
        }

        // What was laid after the log ended is of a vintage that nothing is known of.
        for (var segment = 0; segment < groups.Length; segment++)
        {
            if (log.Register.Segments[segment] is { Law.Kind: LawKind.Fitted, Installed: { } laid, Pipe: var pipe })
            {
                groups[segment] ??= Unseen(pipe, (int)laid);
            }
        }
    }

    /// <summary>With the laws taken as right, and so by Poisson's distribution alone.</summary>
    public static Bounds IntervalByChance(double failures) => CountMixture.Interval([failures], [failures], 0);

    /// <summary>
    /// The 90% prediction interval of one year's failures, which are <paramref name="total"/> by the fit in force. What
    /// the terms leave of that is taken as known. A segment's terms must follow each other.
    /// </summary>
    public Bounds Interval(IEnumerable<ForecastTerm> terms, double total)
    {
        var (sums, variance) = Sum(terms);
        var known = Math.Max(0, total - sums.Values.Sum());
        var ofRates = total > 0 ? (variance / (total * total)) + log.Years.VarianceOfLevel : 0;
        var spread = ((1 + ofRates) * (1 + log.Years.SpreadToCome)) - 1;
        return CountMixture.Interval(Means(sums, known, holds: false), Means(sums, known, holds: true), spread);
    }

    /// <summary>What <paramref name="total"/> would be if the prior had the odds on wear reversed.</summary>
    public double ByOppositePrior(IEnumerable<ForecastTerm> terms, double total) => total + Sum(terms).Sums.Sum(sum =>
    {
        var (group, year) = sum.Key;
        var ratio = group.Pipe.Shapes?.RatioByOppositePrior(group.Vintage, group.AgeIn(year), HeldAge(group)) ?? 1;
        return sum.Value * (ratio - 1);
    });

    /// <summary>By scenario, a term over its amount by the fit in force. A rate that would fall is held.</summary>
    public double[] RatiosOf(in ForecastTerm term) =>
        GroupOf(term) is { } group ? RatiosOf(group, term.Year, holds: true) : AsInForce;

    /// <summary>The chance that one sum of expected amounts is above another by more than a margin.</summary>
    public double ChanceAbove(ForecastTerm[] greater, ForecastTerm[] less, double margin)
    {
        var ((sums, variance), lessSums) = (Sum(greater), Sum(less).Sums);
        var total = greater.Sum(term => term.Amount);
        var spread = (variance / (total * total)) + log.Years.VarianceOfLevel;
        var hurdles = Means(lessSums, margin + less.Sum(term => term.Amount) - lessSums.Values.Sum(), holds: true);
        return Means(sums, total - sums.Values.Sum(), holds: true).Zip(hurdles, (mean, hurdle) =>
            hurdle > 0 && mean > 0 && spread > 0
                ? SpecialFunctions.GammaUpperRegularized(1 / spread, hurdle / (mean * spread))
                : mean > hurdle ? 1 : 0).Average();
    }

    private void Add(PipeFit fit, ShapeScenarios? shapes)
    {
        // A pooled rate has an exponential posterior, whose relative variance is 1.
        var pipe = new PipePosterior(shapes, fit.VintageSpread) { Information = shapes is null ? 1 : 0 };
        pipes[fit.Sample.Pipe] = pipe;
        var counts = log.Records.Counts;
        foreach (var (index, vintage) in fit.Sample.Vintages.Index())
        {
            var information = vintage.Segments.Sum(segment => counts.Weight(segment) * counts.Expected[segment]);
            var group = new Group(pipe, index, vintage.Laid, 1 / (1 + (fit.VintageSpread * information)));
            pipe.Information += information * group.VarianceRatio;
            Array.ForEach(vintage.Segments, segment => groups[segment] = group);
        }
    }

    private Group? Unseen(int pipe, int year)
    {
        if (!renewals.TryGetValue((pipe, year), out var group) && pipes.TryGetValue(pipe, out var doubt))
        {
            renewals[(pipe, year)] = group = new Group(doubt, null, year, varianceRatio: 1);
        }

        return group;
    }

    /// <summary>The terms by group and year, and the variance of their sum for given shapes.</summary>
    private (Dictionary<(Group Group, int Year), double> Sums, double Variance) Sum(IEnumerable<ForecastTerm> terms)
    {
        var sums = new Dictionary<(Group, int), double>();
        var byGroup = new Dictionary<Group, double>();
        var counts = log.Records.Counts;
        var spread = log.Records.SpreadLeft;
        var variance = 0.0;
        var ofSegment = 0.0;
        var last = -1;
        foreach (var term in terms)
        {
            var holder = log.Register.HolderOf(term.Segment);
            var (seen, expected) = term.Renewal is null ? (counts.Seen[holder], counts.Expected[holder]) : (0, 0);
            var before = holder == last ? ofSegment : 0;
            ofSegment = before + term.Amount;
            last = holder;
            var ownVariance = log.Register.HasOwnLaw(holder) ? 0 : spread / (1 + (spread * seen));
            variance += ownVariance * ((ofSegment * ofSegment) - (before * before));
            if (GroupOf(term) is { } group)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(sums, (group, term.Year), out _) += term.Amount;
                CollectionsMarshal.GetValueRefOrAddDefault(byGroup, group, out _) +=
                    term.Amount / (1 + (spread * expected));
            }
        }

        variance += byGroup.Sum(pair => pair.Value * pair.Value * pair.Key.Pipe.VintageSpread * pair.Key.VarianceRatio);
        variance += byGroup.GroupBy(pair => pair.Key.Pipe, pair => pair.Value * pair.Key.VarianceRatio)
            .Sum(pipe => Math.Pow(pipe.Sum(), 2) / pipe.Key.Information);
        return (sums, variance);
    }

    private double[] Means(Dictionary<(Group Group, int Year), double> sums, double known, bool holds)
    {
        var means = Generate.Repeat(ShapeScenarios.Count, known);
        foreach (var ((group, year), amount) in sums)
        {
            var ofGroup = RatiosOf(group, year, holds);
            for (var scenario = 0; scenario < means.Length; scenario++)
            {
                means[scenario] += amount * ofGroup[scenario];
            }
        }

        return means;
    }

    private Group? GroupOf(in ForecastTerm term) => term.Renewal is var (pipe, year)
        ? Unseen(log.FittedPipeOf(pipe), year)
        : groups[log.Register.HolderOf(term.Segment)];

    private double[] RatiosOf(Group group, int year, bool holds) =>
        CollectionsMarshal.GetValueRefOrAddDefault(ratios, (group, year, holds), out _) ??=
            group.Pipe.Shapes?.Ratios(group.Vintage, group.AgeIn(year), HeldAge(group), holds) ?? AsInForce;

    private double HeldAge(Group group) => Ages.Held(group.AgeIn(firstYear));

    private sealed class PipePosterior(ShapeScenarios? shapes, double vintageSpread)
    {
        /// <summary>Null for a pooled rate.</summary>
        public ShapeScenarios? Shapes { get; } = shapes;

        public double VintageSpread { get; } = vintageSpread;

        /// <summary>Fisher's, on the logarithm of its level.</summary>
        public double Information { get; set; }
    }

    /// <summary>The segments of a pipe that share a year of laying.</summary>
    private sealed class Group(PipePosterior pipe, int? vintage, double laid, double varianceRatio)
    {
        public PipePosterior Pipe { get; } = pipe;

        /// <summary>Null for one that the log has not seen.</summary>
        public int? Vintage { get; } = vintage;

        /// <summary>Its factor's posterior variance over its prior one.</summary>
        public double VarianceRatio { get; } = varianceRatio;

        /// <summary>In the middle of the year.</summary>
        public double AgeIn(int year) => year + 0.5 - laid;
    }
}
