using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Effects;
using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Backend.Lifetimes.Observing;
using LangPipe.Backend.Lifetimes.Prediction;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Model;

namespace LangPipe.Backend.Runs;

/// <summary>What one plan would have done in the years that are tested.</summary>
/// <param name="Spend">In those years.</param>
/// <param name="Length">Renewed in them.</param>
/// <param name="Predicted">The failures that the fit expected of that pipe, had it been left.</param>
/// <param name="ByLine">By holder of a record, the logged failures that came after it would have been renewed.</param>
internal sealed record PlanScore(double Spend, double Length, double Predicted, double[] ByLine)
{
    /// <summary>The usual bar for a difference that is more than chance.</summary>
    private const double StandardErrors = 2;

    public double Failures => ByLine.Sum();

    /// <summary>1 or −1 where it catches more or fewer than chance explains, by a paired test over the lines.</summary>
    public int Against(PlanScore other)
    {
        var error = Math.Sqrt(ByLine.Zip(other.ByLine, (own, theirs) => Math.Pow(own - theirs, 2)).Sum());
        return Math.Abs(Failures - other.Failures) > StandardErrors * error ? Math.Sign(Failures - other.Failures) : 0;
    }
}

/// <summary>
/// A plan made as of an earlier year from the log before it, and judged on the failures that followed.
/// </summary>
/// <param name="Result">Of the model as it stood then.</param>
/// <param name="Period">The years tested: the plan's, as far as the log goes.</param>
/// <param name="Observed">The failures in them, on the segments of the network that were laid by then.</param>
/// <param name="Planned">By the plan.</param>
/// <param name="Worst">By worst first, with what the plan spends in each year.</param>
/// <param name="Oldest">By oldest first, likewise; null where no segment has an age.</param>
internal sealed record PlanBacktest(
    SolvedModel Result, Period Period, int Observed, PlanScore Planned, PlanScore Worst, PlanScore? Oldest)
{
    /// <summary>They were in the ground then, but the model has no place for them in the network.</summary>
    public int RemovedSince => Result.Model.FailureLog!.Removed
        .Count(gone => gone.Time >= Period.Start && gone.Segment.Installed < Period.Start);

    public static Outcome<PlanBacktest> Of(ComposedModel model, int year, SolveOptions options)
    {
        if (model.Strategy is not ScheduleStrategy strategy)
        {
            return FitRefusals.NoPlanToTest();
        }

        return Holdout.Before(model, year)
            .Then(fit => Solver.Run(AsOf(year, fit, strategy), options))
            .Map(result => Judge(result, model, new Period(year, year + strategy.Horizon)));
    }

    /// <summary>
    /// Budgets and levels keep their order from the first year. What was laid later does not yet fail.
    /// </summary>
    private static ComposedModel AsOf(int year, LogFit fit, ScheduleStrategy strategy)
    {
        var model = fit.Model;
        var log = fit.Register.Log;

        // Only the whole log shows that a column was computed from the years held out.
        var leaks = fit.Records.Covariates.Where(trial => trial.Verdict == CovariateVerdict.ComputedFromFailures)
            .Select(trial => trial.Column).ToList();
        Failure[] Earlier(Failure[] failures) => Array.FindAll(failures, failure => failure.Time < year);
        return model with
        {
            Strategy = strategy with { Start = year },
            Funding = null,
            Reinforcement = null,
            Programme = [],
            Assumptions = model.Assumptions with { Year = year },
            FailureLog = log with
            {
                Period = log.Period with { End = year },
                Failures = Earlier(log.Failures),
                OfRemoved = Earlier(log.OfRemoved),
                Covariates = Array.FindAll(log.Covariates, column => !leaks.Contains(column.Name)),
            },
            Caveats =
            [
                .. model.Caveats,
                .. leaks.Select(name => $"{name} looks computed from the failures, so it is not used."),
            ],
            Segments = Array.ConvertAll(model.Segments, segment => segment.Installed >= year
                ? segment with { Law = default, Age = 0, Pinned = null, ReplaceIn = null, KeepUntil = Segment.Never }
                : segment with { Age = (year - segment.Installed) ?? segment.Age }),
        };
    }

    private static PlanBacktest Judge(SolvedModel result, ComposedModel model, Period planned)
    {
        var log = model.FailureLog!;
        var register = new Register(model, log);
        var period = planned.Within(log.Period);
        var later = register.Failures.Where(failure => failure.Segment < model.Segments.Length
            && period.Contains(failure.Time) && !(model.Segments[failure.Segment].Installed >= period.Start)).ToArray();
        var times = later.ToLookup(failure => failure.Segment, failure => failure.Time);
        var schedule = result.Schedule!;
        var (worst, oldest) = schedule.RulesAtItsSpend();
        PlanScore ScoreOf(PlanEvaluation plan)
        {
            var byLine = new double[model.Segments.Length];
            var predicted = 0.0;
            var years = period.LastYear - period.FirstYear + 1;
            foreach (var (lot, timeline) in plan.Problem.Lots.Zip(plan.Plan).Where(pair => pair.Second.Count > 0))
            {
                // A failure that is logged by name may have been anywhere on its line.
                var holder = register.HolderOf(lot.Segment);
                var caught = times[holder].Count(time => time >= period.Start + timeline[0].Year);
                byLine[holder] += caught > 0 ? caught * lot.Length / register.Segments[holder].Length : 0;
                for (var year = timeline[0].Year; year < years; year++)
                {
                    var watched = period.InYear(period.FirstYear + year).Years;
                    predicted += lot.Share * lot.LifeCycle.Old.Life[year] * watched;
                }
            }

            return new PlanScore(plan.Spend[..years].Sum(), plan.RenewedMetres[..years].Sum(), predicted, byLine);
        }

        var ofPlan = ScoreOf(schedule.Planned.Evaluation);
        var ofOldest = oldest is null ? null : ScoreOf(oldest.Evaluation);
        return new(result, period, later.Length, ofPlan, ScoreOf(worst.Evaluation), ofOldest);
    }
}
