using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules.Paths;

/// <summary>A goal that is linear in what each lot does. Arrays are by year, and already discounted.</summary>
/// <param name="OfMoney">For each unit spent on works.</param>
/// <param name="OfFailures">For each failure.</param>
/// <param name="OfAfterwards">For each unit that follows the horizon.</param>
internal sealed record Weights(double[] OfMoney, double[] OfFailures, double OfAfterwards)
{
    /// <summary>By lot and then by year, for each year under repair; null where outages do not count.</summary>
    public double[]?[]? OfDowntime { get; private init; }

    /// <summary>For each unit that repairs, damage and losses cost.</summary>
    public double[] OfRunningCosts { get; init; } = new double[OfMoney.Length];

    /// <summary>For each unit of the bad share.</summary>
    public double[] OfBadShare { get; init; } = new double[OfMoney.Length];

    /// <summary>The same, with each sewer weighted by its consequence.</summary>
    public double[] OfWeightedBad { get; init; } = new double[OfMoney.Length];

    /// <summary>By lot, what is taken off for keeping its proposal. Null where the goal counts as it is.</summary>
    public double[]? OfProposals { get; init; }

    public static Weights None(int horizon) => new(new double[horizon], new double[horizon], 0);

    /// <summary>The strategy's goal, but for its outages.</summary>
    public static Weights Of(PlanningProblem problem)
    {
        var discount = problem.Discount[..problem.Horizon];
        return problem.Strategy.Goal switch
        {
            PlanGoal.Cost => None(problem.Horizon) with
            {
                OfMoney = discount,
                OfRunningCosts = discount,
                OfAfterwards = problem.Discount[problem.Horizon],
            },
            PlanGoal.Risk => None(problem.Horizon) with { OfRunningCosts = discount },
            PlanGoal.Condition => None(problem.Horizon) with { OfWeightedBad = discount },
            PlanGoal.Failures => None(problem.Horizon) with { OfFailures = discount },
            _ => None(problem.Horizon),
        };
    }

    public double OfFailure(int lot, in Condition condition, int year) =>
        OfFailures[year] + (OfRunningCosts[year] * (condition.RepairCost + condition.Damage))
        + (OfDowntime?[lot] is { } slopes ? slopes[year] * condition.Downtime : 0);

    /// <summary>What a lot's pipe adds by its loss in a year, whether or not it fails.</summary>
    public double OfLoss(Lot lot, in Condition condition, int year) =>
        OfRunningCosts[year] * lot.Share * condition.LossCost;

    /// <summary>What a lot's pipe adds in a year if it is then in a bad grade.</summary>
    public double OfBeingBad(Lot lot, in Condition condition, int year) => condition.Bad is { } bad
        ? lot.Share * bad.Share * (OfBadShare[year] + (OfWeightedBad[year] * bad.Consequence))
        : 0;

    /// <summary>What follows the horizon, for a pipe that has then served so many years of the plan.</summary>
    public double Afterwards(Lot lot, PipeState state, int age) =>
        OfAfterwards > 0 ? OfAfterwards * lot.Share * lot.LifeCycle.CostAfterHorizonAt(state, age) : 0;

    /// <summary>With downtime counted at slopes by year and then by segment. A year may have none.</summary>
    public Weights WithDowntime(Lot[] lots, double[]?[] slopes, double[]? discount = null) => this with
    {
        OfDowntime = Array.ConvertAll(lots, lot =>
        {
            var byYear = new double[slopes.Length];
            for (var year = 0; year < byYear.Length; year++)
            {
                byYear[year] = slopes[year] is { } bySegment ? (discount?[year] ?? 1) * lot.MeanOf(bySegment) : 0;
            }

            return byYear;
        }),
    };

    /// <summary>With each level's usage added at its multiplier. Lots that none concerns keep their arrays.</summary>
    public Weights With(Level[] levels, ReadOnlySpan<double> multipliers, int lots)
    {
        var ofDowntime = OfDowntime;
        var (ofFailures, ofBadShare) = (OfFailures[..], OfBadShare[..]);
        for (var index = 0; index < levels.Length; index++)
        {
            var (level, multiplier) = (levels[index], multipliers[index]);
            if (level.PerDowntime is null)
            {
                (level.IsOfBadShare ? ofBadShare : ofFailures)[level.Year] += multiplier;
            }
            else if (multiplier > 0)
            {
                ofDowntime = ofDowntime == OfDowntime ? OfDowntime?[..] ?? new double[lots][] : ofDowntime!;
                foreach (var (lot, slope) in level.PerDowntime)
                {
                    ref var byYear = ref ofDowntime[lot];
                    byYear = byYear == OfDowntime?[lot] ? byYear?[..] ?? new double[OfMoney.Length] : byYear!;
                    byYear[level.Year] += multiplier * slope;
                }
            }
        }

        return this with { OfFailures = ofFailures, OfBadShare = ofBadShare, OfDowntime = ofDowntime };
    }
}
