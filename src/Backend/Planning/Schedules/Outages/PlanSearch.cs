using LangPipe.Backend.Planning.Schedules.Paths;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Backend.Planning.Schedules.Projects;

namespace LangPipe.Backend.Planning.Schedules.Outages;

/// <summary>
/// Searches on a plan's true value. Each year's loss is replaced by its plane at the plan in hand, the linear problem
/// suggests another, and that is taken only if it is truly better. Twin mains mislead a plane when both move at once,
/// so the moves in one step are cut down after each failure, as in a trust region; for one lot the plane is all but
/// exact.
/// </summary>
/// <param name="assessor">Judges each plan.</param>
/// <param name="effort">A share of the usual work.</param>
/// <param name="past">Settles the strategy's own years, and leaves those after them to plan.</param>
/// <param name="cancellation">Ends the search.</param>
internal sealed class PlanSearch(
    Assessor assessor, double effort, Timeline[]? past, CancellationToken cancellation)
{
    /// <summary>In the units of <see cref="NetworkSolutions.Work"/>: a second or two.</summary>
    private const double MostWork = 1.5e6;

    /// <summary>Drawing up and searching a linear problem, in the same units, for each lot and year.</summary>
    private const double WorkOfStep = 3;

    /// <summary>A plane that misses a plan's value by less than this share of its gain is not taken afresh.</summary>
    private const double CloseEnough = 0.01;

    private const int MostRoundsForGoal = 3;
    private const int MostRoundsForFloors = 30;
    private const int RoundsToHalve = 4;
    private const double EffortOfLaterRounds = 0.3;
    private const int MostFailedSteps = 3;
    private const int KicksWithinStep = 20;
    private const int KicksPerLot = 40;

    private readonly Random random = new(1);
    private readonly Level[] yearlyLevels = past is null ? [.. assessor.YearlyLevels] : [];
    private readonly Floors? floors = past is null ? assessor.Floors : null;
    private double workBefore = assessor.Loss?.Solutions.Work ?? 0;
    private double work;

    /// <summary>Of the budgets and then the yearly levels. The floors' cuts hold their own.</summary>
    private double[] multipliers =
        new double[assessor.Problem.Horizon + (past is null ? assessor.YearlyLevels.Count() : 0)];

    public double[] Multipliers => [.. multipliers, .. floors?.Cuts.Select(cut => cut.Multiplier) ?? []];

    private PlanningProblem Problem => assessor.Problem;

    private bool HasWorkLeft => work + assessor.Loss!.Solutions.Work - workBefore < effort * MostWork;

    /// <summary><paramref name="start"/> is a plan for the first year's outage costs, if one is at hand.</summary>
    public Assessment Run(Assessment idle, LocalOptimum? start = null)
    {
        multipliers = start?.Multipliers ?? multipliers;
        var (best, isMisleading) = InRounds(idle, start is null ? null : assessor.Of(start.Plan));
        return Refine(best, isMisleading);
    }

    /// <summary>
    /// Searches on from any plan that keeps what the model fixes, at the multipliers found so far. The result keeps the
    /// budgets and the rules for projects, even if the start did not.
    /// </summary>
    public Assessment From(Assessment start)
    {
        (work, workBefore) = (0, assessor.Loss?.Solutions.Work ?? 0);
        floors?.Recentre(start.Evaluation);
        floors?.CutOff(start.Evaluation, start.Years!);
        var found = assessor.Of(SolverAt(start).From(new(start.Plan, Multipliers)));
        return Refine(found, isMisleading: assessor.Model.IsMeshed);
    }

    /// <summary>
    /// Improves a plan by small steps that are each checked on the true value, where that is not linear.
    /// </summary>
    private Assessment Refine(Assessment best, bool isMisleading)
    {
        if ((!assessor.WeighsLoss && floors is null) || !HasWorkLeft)
        {
            return best;
        }

        best = Descend(best, locked: -1);
        var kicks = isMisleading || floors is not null ? effort * KicksPerLot * Problem.Lots.Length : 0;
        for (var kick = 0; kick < kicks && HasWorkLeft; kick++)
        {
            if (SolverAt(best).Perturbed(new(best.Plan, Multipliers)) is var (plan, locked)
                && Descend(assessor.Of(plan), locked, kicks: 0) is var found && found.Beats(best))
            {
                best = found;
            }
        }

        return best;
    }

    /// <summary>
    /// Solves the whole linear problem a few times, at the mean of the planes so far (successive averages).
    /// </summary>
    private (Assessment Best, bool IsMisleading) InRounds(Assessment idle, Assessment? start)
    {
        var last = start ?? idle;
        var best = last.Beats(idle) ? last : idle;
        var slopes = last.Years?.Select(year => year.PerDowntime).ToArray();
        var isMisleading = start is not null && IsMisjudged(start, idle);
        var isWanted = start is null || isMisleading || best.Shortfall > 0;
        List<double> shortfalls = [];
        for (var round = 0; isWanted; round++)
        {
            floors?.CutOff(last.Evaluation, last.Years!);
            var isFirst = round == 0 && start is null;
            var found = Solver(slopes, isFirst ? effort : effort * EffortOfLaterRounds).Solve();
            Remember(found.Multipliers);
            var before = last;
            last = assessor.Of(found.Plan);
            best = last.Beats(best) ? last : best;
            isMisleading |= IsMisjudged(last, idle);
            slopes = slopes?.Zip(last.Years!, (mean, year) => Averaged(mean, year.PerDowntime, round + 2)).ToArray();
            shortfalls.Add(best.Shortfall);
            var hasChanged = !last.Plan.SequenceEqual(before.Plan);
            isWanted = hasChanged && (floors is not null && last.Shortfall > 0
                ? round < MostRoundsForFloors && (HasWorkLeft || (best.Shortfall > 0 && IsClosingIn(shortfalls)))
                : isMisleading && (round + 1 < MostRoundsForGoal && HasWorkLeft || isFirst && effort >= 1));
        }

        return (best, isMisleading);
    }

    /// <summary>Floors that can be held are neared quickly, so extra rounds must halve what is left.</summary>
    private static bool IsClosingIn(List<double> shortfalls) =>
        shortfalls.Count <= RoundsToHalve || shortfalls[^1] < shortfalls[^(RoundsToHalve + 1)] / 2;

    private static double[] Averaged(double[] mean, double[] next, int count) =>
        [.. mean.Zip(next, (before, added) => before + ((added - before) / count))];

    /// <summary>Whether the planes of doing nothing are far out at this plan.</summary>
    private bool IsMisjudged(Assessment plan, Assessment idle) => assessor.WeighsLoss
        && plan.Years!.Select((year, index) =>
            Problem.Discount[index] * Math.Abs(idle.Years![index].At(year.Downtime) - year.Loss)).Sum()
        > CloseEnough * Math.Abs(idle.Value - plan.Value);

    private Assessment Descend(Assessment best, int locked, int kicks = KicksWithinStep)
    {
        var largest = Math.Max(1, Problem.Lots.Length / 4);
        var mostMoves = largest;
        floors?.Recentre(best.Evaluation);
        for (var failures = 0; failures < MostFailedSteps && HasWorkLeft;)
        {
            var plan = SolverAt(best).Improve(new(best.Plan, Multipliers), mostMoves, locked, kicks);
            if (plan is null && locked < 0)
            {
                break;
            }

            locked = -1;
            if (plan is not null && assessor.Of(plan) is var trial && trial.Beats(best))
            {
                best = trial;
                mostMoves = Math.Min(largest, 2 * mostMoves);
                failures = 0;
                floors?.Recentre(best.Evaluation);
            }
            else if (plan is not null)
            {
                failures += mostMoves == 1 ? 1 : 0;
                mostMoves = Math.Max(1, mostMoves / 4);
            }
        }

        return best;
    }

    private MethodOfMultipliers SolverAt(Assessment plan) =>
        Solver(plan.Years?.Select(year => year.PerDowntime), effort);

    private MethodOfMultipliers Solver(IEnumerable<double[]>? slopes, double share)
    {
        work += WorkOfStep * Problem.Lots.Length * Problem.Horizon;
        Level[] levels = [.. yearlyLevels, .. floors?.Cuts.Select(cut => cut.Level) ?? []];
        var weights = assessor.WeightsAt(slopes) with { OfProposals = past is null ? assessor.Premiums : null };
        return new(new LinearProblem(Problem, weights, levels, past), random, cancellation) { Effort = share };
    }

    private void Remember(double[] found)
    {
        multipliers = found[..multipliers.Length];
        foreach (var (index, cut) in floors?.Cuts.Index() ?? [])
        {
            cut.Multiplier = found[multipliers.Length + index];
        }
    }
}
