using LangPipe.Backend.Planning.Schedules;
using LangPipe.Backend.Planning.Schedules.Outages;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>What less or more money would buy, where those plans have been made.</summary>
internal sealed class BudgetContent(SolvedModel result, Schedule schedule)
{
    /// <summary>The plan keeps levels of service or proposals, which the other plans do not.</summary>
    private bool HoldsOthers =>
        schedule.Strategy is not { MaxFailures: null, MaxBadShare: null }
        || Floors.AreSetIn(result.Model) || result.Model.Programme is not [];

    public void AddTo(ReportBuilder report)
    {
        if (result.BudgetCurve is [_, ..] trials)
        {
            report.Add(
                Placement.Decision,
                ScheduleContent.WorthTitle,
                new Prose("What less or more money buys" + (HoldsOthers ? ", were the goal all that counted:" : ":")),
                Fifths(trials),
                CostOfDiggingOnce(trials));
            report.Add(Placement.Decision, ScheduleContent.YearsTitle, Curve(trials));
        }
    }

    private TableView Fifths(BudgetTrial[] trials)
    {
        IEnumerable<(string, Outlook)> At(double share, string name) =>
            trials.Where(trial => trial.Share == share).Select(trial => (name, trial.Outlook));
        (string Name, Outlook Outlook)[] plans =
        [
            .. At(BudgetTrial.FifthLess, "A fifth less"), ("The plan", schedule.Planned),
            .. At(BudgetTrial.FifthMore, "A fifth more"),
        ];
        var end = schedule.Strategy.End;
        double[] FailuresOf(int row) => plans[row].Outlook.Evaluation.Failures;
        Cell Count(double? failures) => Cell.Of(failures, result.Guarantees.OfRates);
        var table = new Table("budgets", plans.Length)
            .With("name", "Money", Quantity.Text, row => plans[row].Name)
            .With("spend", "Spend a year", Quantity.Outlay, row => plans[row].Outlook.Evaluation.Spend.Average())
            .With("failures", $"Failures by {end}", Quantity.Failures, row => Count(FailuresOf(row).Sum()))
            .With("change", "Against the plan", Quantity.Text, row =>
                plans[row].Outlook == schedule.Planned ? null : Change(FailuresOf(row).Sum()))
            .With("last", $"Failures in {end}", Quantity.Failures, row => Count(FailuresOf(row)[^1]))
            .With("bad", $"Bad share in {end}", Quantity.Share, row => result.Condition is { } known
                ? Cell.Of(plans[row].Outlook.Evaluation.BadShares[^1], known.Guarantee)
                : default);
        return result.IsOnlyGraded ? new(table, ["name", "spend", "bad"]) : table.Whole();

        string Change(double failures) => (failures - schedule.Planned.Evaluation.Failures.Sum()) switch
        {
            var change when Math.Abs(change) <= 1e-9 * failures => "the same",
            var change =>
                $"{Spelling.Bare(Count(Math.Abs(change)), Quantity.Failures)} {(change > 0 ? "more" : "fewer")}",
        };
    }

    private Prose? CostOfDiggingOnce(BudgetTrial[] trials)
    {
        if (Array.Find(trials, trial => trial.DigsFreely).Outlook is not { } free || HoldsOthers || schedule.Gain <= 0)
        {
            return null;
        }

        var share = (schedule.Planned.GoalValue - free.GoalValue) / (schedule.Idle.GoalValue - free.GoalValue);
        return new($"Digging a street only once in {schedule.Strategy.DigAgainAfter} years costs "
            + $"{(share < 0.01 ? "under 1%" : $"about {share:0%}")} of what the plan could gain.");
    }

    private Chart Curve(BudgetTrial[] trials)
    {
        var goal = schedule.Strategy.Goal;
        var bought = goal switch
        {
            PlanGoal.Cost => new Axis("Saved against doing nothing", Quantity.Money),
            PlanGoal.Risk => new("Risk avoided", Quantity.Share),
            PlanGoal.Condition => new("Bad length avoided", Quantity.Share),
            PlanGoal.Failures => new("Failures avoided", Quantity.Share),
            _ => new("Undelivered supply avoided", Quantity.Share),
        };
        var (planned, worst) = (Point(schedule.Planned), Point(schedule.Worst));
        var points = trials.Where(trial => !trial.DigsFreely).Select(trial => Point(trial.Outlook))
            .Append(Point(schedule.Idle)).Append(planned);
        return new Chart($"{bought.Label}, by budget", new Axis("Spend a year", Quantity.Money), bought, () =>
        [
            new("Plans for other budgets", SeriesStyle.Line, [.. points.Order()]),
            new("The plan", SeriesStyle.Highlight, [planned]),
            .. worst.X <= 2 * planned.X ? [new Series("Worst first", SeriesStyle.Points, [worst])]
                : Array.Empty<Series>(),
        ]);

        (double X, double Y) Point(Outlook outlook) => (outlook.Evaluation.Spend.Average(), goal == PlanGoal.Cost
            ? schedule.Idle.GoalValue - outlook.GoalValue
            : 1 - (outlook.GoalValue / schedule.Idle.GoalValue));
    }
}
