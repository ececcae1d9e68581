using LangPipe.Backend.Foundations;
using LangPipe.Backend.Planning.Schedules.Paths;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Backend.Planning.Schedules.Projects;
using LangPipe.Backend.Planning.Schedules.Proof;

namespace LangPipe.Backend.Planning.Schedules.Outages;

/// <summary>
/// For levels of service that a search has missed: makes plans that spend all the money on those levels, to search on
/// from, and failing that says why no plan was found.
/// </summary>
internal sealed class UnmetLevels(Assessor assessor, CancellationToken cancellation)
{
    private const int MostYearsTried = 12;
    private const int RoundsForFloor = 3;
    private const double EffortForOneYear = 0.5;

    private PlanningProblem Problem => assessor.Problem;

    /// <summary>The plans with least of what the levels limit, and one that serves only the first missed.</summary>
    public IEnumerable<Timeline[]> Starts(Assessment nearest)
    {
        if (Problem.Strategy.MaxFailures is not null)
        {
            var fewest = Weights.None(Problem.Horizon) with { OfFailures = Problem.Discount[..Problem.Horizon] };
            yield return Solve(new(Problem, fewest, []), effort: 1).Plan;
        }

        if (Problem.Strategy.MaxBadShare is not null)
        {
            var least = Weights.None(Problem.Horizon) with { OfBadShare = Problem.Discount[..Problem.Horizon] };
            yield return Solve(new(Problem, least, []), effort: 1).Plan;
        }

        yield return Alone(Missed(nearest).First(), nearest.Evaluation).Found.Plan;
    }

    /// <summary>
    /// Names the first year whose level was missed even when all the money served it alone, or else the first that the
    /// nearest plan misses.
    /// </summary>
    public Refusal Explain(Assessment nearest)
    {
        foreach (var miss in Missed(nearest).Take(MostYearsTried))
        {
            var alone = Alone(miss, nearest.Evaluation);
            var best = Math.Min(alone.Value, ValueOf(miss, nearest.Evaluation));
            if (miss.Floor is { } floor && assessor.Floors!.InWords(floor, best) is var at && at.Reached < at.Level)
            {
                return BelowFloor(miss.Year, floor, best, isAlone: true);
            }

            var limits = miss.IsOfBadShare ? Problem.Strategy.MaxBadShare : Problem.Strategy.MaxFailures;
            if (miss.Floor is null && best > limits![miss.Year])
            {
                var bound = alone.Value - new LagrangianBound(alone.Linear, cancellation).GapOf(alone.Found);
                return ScheduleRefusals.AboveLevel(Problem.Strategy, miss.Year, miss.IsOfBadShare, best, bound);
            }
        }

        var first = Missed(nearest).First();
        var value = ValueOf(first, nearest.Evaluation);
        return first.Floor is { } worst
            ? BelowFloor(first.Year, worst, value, isAlone: false)
            : ScheduleRefusals.AboveLevel(Problem.Strategy, first.Year, first.IsOfBadShare, value, bound: null);
    }

    private IEnumerable<Miss> Missed(Assessment plan)
    {
        for (var year = 0; year < Problem.Strategy.Horizon; year++)
        {
            if (assessor.HasTooManyFailures(plan.Evaluation, year))
            {
                yield return new Miss(year, null);
            }

            if (assessor.HasTooMuchBad(plan.Evaluation, year))
            {
                yield return new Miss(year, null, IsOfBadShare: true);
            }

            if (assessor.Floors?.Below(plan.Years![year].Unavailability!) is [var worst, ..])
            {
                yield return new Miss(year, worst);
            }
        }
    }

    /// <summary>The best plan found for one level, whatever becomes of the goal and the other levels.</summary>
    private SoleLevel Alone(Miss miss, PlanEvaluation plan)
    {
        var rounds = new List<SoleLevel>();
        while (rounds.Count < (miss.Floor is null ? 1 : RoundsForFloor))
        {
            var weights = Weights.None(Problem.Horizon);
            (miss.IsOfBadShare ? weights.OfBadShare : weights.OfFailures)[miss.Year] = miss.Floor is null ? 1 : 0;
            var slopes = new double[]?[Problem.Horizon];
            slopes[miss.Year] = PlaneOf(miss, plan)?.PerDowntime;
            var linear = new LinearProblem(Problem, weights.WithDowntime(Problem.Lots, slopes), []);
            var found = Solve(linear, EffortForOneYear);
            plan = new PlanEvaluation(assessor.Model, Problem, found.Plan);
            rounds.Add(new SoleLevel(linear, found, ValueOf(miss, plan)));
        }

        return rounds.MinBy(round => round.Value)!;
    }

    private LocalOptimum Solve(LinearProblem linear, double effort) =>
        new MethodOfMultipliers(linear, new Random(1), cancellation) { Effort = effort }.Solve();

    private LossPlane? PlaneOf(Miss miss, PlanEvaluation plan) =>
        miss.Floor is { } floor ? assessor.Floors!.LossOf(floor).At(plan.RatesIn(miss.Year)) : null;

    /// <summary>The year's failures or bad share, or the figure that the floor is on.</summary>
    private double ValueOf(Miss miss, PlanEvaluation plan) =>
        PlaneOf(miss, plan)?.Unavailability![miss.Floor!.Value]
        ?? (miss.IsOfBadShare ? plan.BadShares : plan.Failures)[miss.Year];

    private Refusal BelowFloor(int year, int floor, double figure, bool isAlone) =>
        ScheduleRefusals.BelowFloor(
            assessor.Model, Problem.Strategy, year, assessor.Floors!.InWords(floor, figure), isAlone);

    /// <summary>A customer's floor, or else the limit on failures or on the bad share.</summary>
    private readonly record struct Miss(int Year, int? Floor, bool IsOfBadShare = false);

    /// <summary>A problem whose goal is one level, its answer, and what that reaches.</summary>
    private sealed record SoleLevel(LinearProblem Linear, LocalOptimum Found, double Value);
}
