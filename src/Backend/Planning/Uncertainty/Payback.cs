using LangPipe.Backend.Lifetimes.Prediction;
using LangPipe.Backend.Planning.Schedules;
using LangPipe.Backend.Planning.Schedules.Problem;

namespace LangPipe.Backend.Planning.Uncertainty;

/// <summary>
/// The chance that a project has a lower present cost than leaving its pipe until the plan is over, by a break-even
/// analysis: it finds the multiple of the old pipe's fitted rate at which the two cost the same, all later years
/// counted, and asks the fit's posterior how likely the true rate is to be above that.
/// </summary>
internal sealed class Payback(Schedule schedule, FailureOutlook outlook)
{
    /// <summary>Rates are searched up to this many times the fitted one, and as far down.</summary>
    private const double WidestFactor = 1e4;

    /// <summary>They leave the break-even within half a percent.</summary>
    private const int Halvings = 12;

    private readonly PlanningProblem problem = schedule.Problem;
    private readonly Timeline[] plan = schedule.Planned.Evaluation.Plan;

    private readonly Dictionary<PlannedProject, double?> chances = [];

    private int Horizon => problem.Strategy.Horizon;

    /// <summary>
    /// In whole percent, which is all that it is good for. Null without a log, for steady renewal, and where a failure
    /// costs nothing.
    /// </summary>
    public double? ChanceOf(PlannedProject project)
    {
        if (!chances.TryGetValue(project, out var chance))
        {
            chances[project] = chance = Unrounded(project) is { } found ? Math.Round(found, 2) : null;
        }

        return chance;
    }

    private double? Unrounded(PlannedProject project)
    {
        if (outlook.Posterior is not { } posterior)
        {
            return null;
        }

        JobComparison[] jobs =
        [
            .. project.Jobs.Where(job => job.Cause != Cause.Pinned).OrderBy(job => job.Segment).Select(Compare),
        ];
        ForecastTerm[] left = [.. jobs.SelectMany(job => job.IfLeft)];
        ForecastTerm[] renewed = [.. jobs.SelectMany(job => job.IfRenewed)];
        var ifLeft = left.Sum(term => term.Amount);
        var ifRenewed = renewed.Sum(term => term.Amount);
        if (!(ifLeft > 0))
        {
            return null;
        }

        var price = project.Cost / problem.Strategy.PriceLevel(project.Year);
        var cost = (problem.Discount[project.Year] * price) + ifRenewed + jobs.Sum(job => job.KnownIfRenewed);
        var low = 1 / WidestFactor;
        var high = WidestFactor;
        for (var halving = 0; halving < Halvings; halving++)
        {
            var factor = Math.Sqrt(low * high);
            var pays = (factor * ifLeft) + jobs.Sum(job => job.AfterIfLeft(factor)) > cost;
            (low, high) = pays ? (low, factor) : (factor, high);
        }

        return posterior.ChanceAbove(left, renewed, (Math.Sqrt(low * high) * ifLeft) - ifRenewed);
    }

    private JobComparison Compare(Replacement job)
    {
        var (index, lot) = (job.Lot, problem.Lots[job.Lot]);
        var share = lot.Share * job.Length / lot.Length;
        var discount = problem.Discount;
        var (before, served) = plan[index].Before(job.Year).In(job.Year);
        var after = plan[index].In(job.Year).State;
        var lifeCycle = lot.LifeCycle.Valued(rateFactor: 1, Horizon);

        // On a mesh, an outage of that year may cost more or less than one of the first.
        var usual = share * (lifeCycle.At(before).FailureCostIn(served) - lifeCycle.At(after).FailureCostIn(0));
        var lossSaved = share * (lifeCycle.At(before).LossCost - lifeCycle.At(after).LossCost);
        var scale = (job.Saving - lossSaved) / usual is > 0 and < double.PositiveInfinity and var ratio ? ratio : 1;
        var years = Horizon - job.Year;
        ForecastTerm[] Terms(PipeState stage, int age) =>
        [
            .. Enumerable.Range(0, years).Select(ahead => outlook.TermOf(
                job.Segment,
                stage,
                job.Year + ahead,
                age + ahead,
                scale * share * discount[job.Year + ahead] * lifeCycle.At(stage).FailureCostIn(age + ahead))),
        ];
        var atHorizon = share * discount[Horizon];
        return new JobComparison(
            Terms(before, served),
            Terms(after, 0),
            factor => atHorizon * (before == PipeState.Old
                ? lifeCycle.Valued(scale * factor, Horizon).CostAfterHorizon
                : lifeCycle.CostAfterHorizonAt(before, served + years)),
            (atHorizon * lifeCycle.CostAfterHorizonAt(after, years)) - (lossSaved * discount[job.Year..Horizon].Sum()));
    }

    /// <summary>
    /// One job's failures with and without it, as present costs within the plan's years and after them. The losses
    /// that it saves do not depend on its rate, and are taken off what is known to follow from renewing.
    /// </summary>
    private sealed record JobComparison(
        ForecastTerm[] IfLeft, ForecastTerm[] IfRenewed, Func<double, double> AfterIfLeft, double KnownIfRenewed);
}
