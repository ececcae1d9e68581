using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Grades;
using LangPipe.Backend.Planning.Schedules;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Inspections;

/// <summary>The grades of the years ahead, and what to inspect next.</summary>
/// <param name="Fit">What is known of each sewer.</param>
/// <param name="Start">The first year.</param>
/// <param name="LeftAlone">By year and grade, the share of the length on 1 January.</param>
internal sealed record ConditionOutlook(GradeFit Fit, int Start, double[][] LeftAlone)
{
    /// <summary>The same once each year's work is done; null without a plan.</summary>
    public double[][]? Planned { get; private init; }

    /// <summary>Null in a simulation, whose ranges are of its own means.</summary>
    public InspectionList? Inspections { get; private init; }

    /// <summary>Of a simulation: by year, the 99% interval of its bad share.</summary>
    public Bounds[]? Simulated { get; init; }

    public Exactness Guarantee => Simulated is null ? Fit.Guarantee : Exactness.Estimate;

    public double[][] Shares => Planned ?? LeftAlone;

    /// <summary>By year, the 90% range of the bad share if nothing is renewed. It is worked out when read.</summary>
    public Bounds[] Range => field ??= BadShareRange.Of(Fit, Start, Array.ConvertAll(LeftAlone, BadOf));

    public SurveyDue[] InspectNext => field ??= Inspections?.From(Start) ?? [];

    /// <summary>On 1 January of the assumed year, before any work.</summary>
    public double BadShareNow => Start == Fit.Year
        ? BadOf(LeftAlone[0])
        : BadOf(ConditionYears.LeftAlone(Fit, Fit.Year, 1)[0]);

    public static ConditionOutlook Of(GradeFit fit, Schedule? schedule, double[]? outageCostPerFailure)
    {
        var start = schedule?.Strategy.Start ?? fit.Year;
        var years = schedule?.Strategy.Horizon ?? Forecast.YearsAhead + 1;
        return new(fit, start, ConditionYears.LeftAlone(fit, start, years))
        {
            Planned = schedule is null ? null : Under(fit, schedule.Planned.Evaluation),
            Inspections = new(fit, schedule, Consequences.Of(fit.Model, outageCostPerFailure)),
        };
    }

    public double BadOf(double[] shares) => shares.Skip(Fit.Book.Bad).Sum();

    /// <summary>It is there on a forecast: no survey has seen that sewer in a bad grade.</summary>
    public bool NeedsSurvey(Replacement job) => job.ChanceBad is not null && (job.Cause == Cause.Cycle
        || (job.Cause == Cause.Condition && !(Fit.RecordOf(job.Segment)?.Readings[^1].Grade >= Fit.Book.Bad)));

    private static double[][] Under(GradeFit fit, PlanEvaluation plan)
    {
        var (model, strategy) = (fit.Model, plan.Problem.Strategy);
        var all = new ConditionYears(fit, strategy.Start, strategy.Horizon);
        foreach (var (lot, timeline) in plan.Problem.Lots.Zip(plan.Plan))
        {
            var segment = model.Segments[lot.Segment];
            if (segment.Grading is null)
            {
                continue;
            }

            int YearOf(int turn) =>
                Math.Min(strategy.Horizon, turn < timeline.Count ? timeline[turn].Year : int.MaxValue);
            all.AddOld(lot.Segment, lot.Length, until: YearOf(0));
            for (var turn = 0; YearOf(turn) < strategy.Horizon; turn++)
            {
                var laid = timeline[turn].Kind == Cure.Relining
                    ? Successor.Relined(model, segment)
                    : Successor.Of(model, segment);
                var (ladder, chances, _) = laid.Grading!.Course!;
                all.Add(ladder, chances, lot.Length, YearOf(turn), until: YearOf(turn + 1));
            }
        }

        return all.Shares();
    }
}
