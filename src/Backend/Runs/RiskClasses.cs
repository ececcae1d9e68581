
namespace LangPipe.Backend.Runs;

/// <summary>Some pipe, and what it risks in a year.</summary>
/// <param name="Length">In metres.</param>
/// <param name="Failures">A year.</param>
/// <param name="Risk">Its repairs, damage, outages and losses.</param>
internal readonly record struct PipeAtRisk(double Length, double Failures, double Risk)
{
    /// <summary>In a schedule's last year, as is the next.</summary>
    public double FailuresAfter { get; init; }

    public double RiskAfter { get; init; }

    /// <summary>Metres, over all years of a schedule.</summary>
    public double Renewed { get; init; }

    /// <summary>With its share of the costs of its projects.</summary>
    public double Spend { get; init; }

    public static PipeAtRisk operator +(PipeAtRisk a, PipeAtRisk b) =>
        new(a.Length + b.Length, a.Failures + b.Failures, a.Risk + b.Risk)
        {
            FailuresAfter = a.FailuresAfter + b.FailuresAfter,
            RiskAfter = a.RiskAfter + b.RiskAfter,
            Renewed = a.Renewed + b.Renewed,
            Spend = a.Spend + b.Spend,
        };
}

/// <summary>Sorts pipe into five classes by how often it fails, and into five by what a failure costs.</summary>
internal sealed class RiskClasses
{
    /// <summary>Failures per metre and year.</summary>
    private static readonly double[] UsualLikelihood = [0.05e-3, 0.1e-3, 0.25e-3, 0.5e-3];

    /// <summary>Times the median repair, so that they suit any currency.</summary>
    private static readonly double[] UsualConsequence = [1.5, 3, 10, 30];

    /// <summary>A figure that misses a limit by this share of it has reached it, but for rounding.</summary>
    private const double Rounding = 1e-9;

    private readonly PipeAtRisk[] segments;
    private readonly double[] perFailure;

    public RiskClasses(SolvedModel result)
    {
        var (model, figures) = (result.Model, result.Components);
        segments = [.. model.Segments.Select((segment, index) => new PipeAtRisk(
            segment.Length,
            result.Policy.FailureRates[index],
            figures.HasRisk ? figures.Risk(index)!.Value.Value : 0))];
        perFailure = [.. model.Segments.Select((segment, index) =>
            segment.DirectCost + (figures.OutageCostPerFailure(index)?.Value ?? 0))];
        AddPlan(result);
        Likelihood = model.RiskLimits.Likelihood ?? UsualLikelihood;
        var usual = Median(model.Segments.Select(segment => segment.RepairCost)) ?? Median(perFailure);
        Consequence = !figures.HasRisk ? null
            : model.RiskLimits.Consequence
                ?? (usual is { } cost ? Array.ConvertAll(UsualConsequence, times => TwoDigits(times * cost)) : null);
    }

    /// <summary>Where classes 2 to 5 begin, in failures per metre and year.</summary>
    public double[] Likelihood { get; }

    /// <summary>The same in the cost of a failure; null where that is not known.</summary>
    public double[]? Consequence { get; }

    public PipeAtRisk Of(IEnumerable<int> some) =>
        some.Aggregate(default(PipeAtRisk), (sum, one) => sum + segments[one]);

    /// <summary>Null for pipe of no length.</summary>
    public int? LikelihoodOf(IEnumerable<int> some, bool isAfterPlan = false) => Of(some) is { Length: > 0 } pipe
        ? ClassOf((isAfterPlan ? pipe.FailuresAfter : pipe.Failures) / pipe.Length, Likelihood)
        : null;

    /// <summary>By the mean cost of their failures, or by the dearest if none of them fails.</summary>
    public int? ConsequenceOf(IEnumerable<int> some) => Consequence is null ? null : ClassOf(
        Of(some).Failures is > 0 and var failures
            ? some.Sum(one => segments[one].Failures * perFailure[one]) / failures
            : some.Max(one => perFailure[one]),
        Consequence);

    /// <summary>The metres in each cell of the matrix.</summary>
    public Dictionary<(int Likelihood, int Consequence), double> Matrix(bool isAfterPlan) => Enumerable
        .Range(0, segments.Length).Where(one => segments[one].Length > 0)
        .AggregateBy(
            one => (LikelihoodOf([one], isAfterPlan)!.Value, ConsequenceOf([one])!.Value),
            0.0,
            (metres, one) => metres + segments[one].Length)
        .ToDictionary();

    private static int ClassOf(double value, double[] limits) =>
        1 + limits.Count(limit => value >= limit * (1 - Rounding));

    private static double? Median(IEnumerable<double> costs) =>
        costs.Where(cost => cost > 0).Order().ToArray() is [_, ..] all ? all[all.Length / 2] : null;

    private static double TwoDigits(double amount) =>
        Math.Pow(10, Math.Floor(Math.Log10(amount)) - 1) is var step ? Math.Round(amount / step) * step : amount;

    /// <summary>
    /// A failure in the last year keeps today's cost of its outage, but for a change in its repair time.
    /// </summary>
    private void AddPlan(SolvedModel result)
    {
        if (result.Schedule is not { Planned.Evaluation: var plan } schedule)
        {
            return;
        }

        foreach (var (lot, timeline) in plan.Problem.Lots.Zip(plan.Plan))
        {
            var (state, age) = timeline.In(schedule.Strategy.Horizon - 1);
            var (old, condition) = (lot.LifeCycle.Old, lot.LifeCycle.At(state));
            var slower = old.Downtime > 0 ? condition.Downtime / old.Downtime : 1;
            foreach (var (segment, part) in lot.Pieces)
            {
                var outage = slower * (perFailure[segment] - result.Model.Segments[segment].DirectCost);
                segments[segment] += new PipeAtRisk
                {
                    FailuresAfter = part * lot.Share * condition.Life[age],
                    RiskAfter = part * lot.Share * (condition with { OutageCost = outage }).CostIn(age),
                };
            }
        }

        foreach (var project in schedule.Projects)
        {
            var pipe = project.Cost - project.Overhead;
            foreach (var job in project.Jobs)
            {
                var share = pipe > 0 ? job.Cost / pipe : 1.0 / project.Jobs.Length;
                segments[job.Segment] += new PipeAtRisk { Renewed = job.Length, Spend = share * project.Cost };
            }
        }
    }
}
