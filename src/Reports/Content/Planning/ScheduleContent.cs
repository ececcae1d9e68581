using LangPipe.Backend.Foundations;
using LangPipe.Backend.Planning.Schedules;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Backend.Planning.Uncertainty;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>The plan, year by year, beside doing nothing, two rules of thumb and the utility's programme.</summary>
internal sealed class ScheduleContent(ReportBuilder report, SolvedModel result, Schedule schedule, ForecastDoubt doubt)
{
    public const string WorthTitle = "What the plan is worth";
    public const string YearsTitle = "The plan by year";

    private const int YearsShown = 50;

    private readonly ProgrammeContent programme = new(report, result, schedule, doubt.Payback!);
    private readonly RangeContent ranges = new(result, doubt.Failures);
    private readonly RangeContent idleRanges = new(result, doubt.IfIdle!);
    private readonly ScheduleCaveats caveats = new(result, schedule, report.Spell);
    private readonly ScheduleWording wording = new(result, schedule, report.Spell);
    private readonly ChangeContent? changes = schedule.Listed is null ? null : new(report, result, schedule);
    private readonly Exactness costGuarantee = result.Guarantees.OfPlanCosts;

    private readonly (string Name, Outlook Outlook)[] plans =
    [
        ("The plan", schedule.Planned),
        .. schedule.Listed is { } listed ? [("Your programme", listed)] : Array.Empty<(string, Outlook)>(),
        ("Do nothing", schedule.Idle), ("Worst first", schedule.Worst),
        .. schedule.Oldest is { } oldest ? [("Oldest first", oldest)] : Array.Empty<(string, Outlook)>(),
    ];

    private int Start => schedule.Strategy.Start;

    private PlanGoal Goal => schedule.Strategy.Goal;

    public static Field LowerBound(Schedule schedule) => new(
        "lower_bound", "Lower bound", Quantity.Money, schedule.Strategy.Goal == PlanGoal.Cost ? schedule.LowerBound
            : null);

    public void Add(NetworkTables tables)
    {
        var years = AddData();

        // The programme opens the report, and what is said of the network as it stands follows it.
        var premises = PlanPremises.Of(result.Model, schedule, report.Spell);
        report.SayFirst([.. wording.Lead(ranges.LastSpan), changes?.Sentence(), premises]);
        report.Warn([ranges.Warning, .. caveats.Warnings()]);
        foreach (var (finding, advice) in caveats.Remediable())
        {
            report.WarnReader(finding);
            report.Footnote($"{finding} {advice}");
        }

        report.Footnote(caveats.AssumedDiscountRate());
        AddHeadlines();
        AddComparison();
        changes?.Add();
        AddYears(years);
        new BudgetContent(result, schedule).AddTo(report);
        YearsAhead.AddMinutes(report, years, schedule.Planned.Supply);
        programme.AddSections(tables);
        new OmissionContent(result, schedule.Strategy).AddTo(report, tables);
        var basis = Prose.AllOf(caveats.Basis());
        report.Add(
            Placement.Method,
            "How the plan was found",
            [
                .. basis, YearsAhead.HeldRates(result), YearsAhead.Interpolation(schedule.Planned.Supply),
                result.IsOnlyGraded ? null : ranges.Basis,
            ]);
    }

    private Cell Cost(double? amount) => Cell.Of(amount, costGuarantee);

    private Cell Failures(double? count) => Cell.Of(count, result.Guarantees.OfRates);

    /// <summary>A figure of failures, which a plan for the sewers' condition leaves to the data.</summary>
    private Cell IfTold(double? figure) => result.GoesByCondition ? default : Failures(figure);

    private Cell BadShare(PlanEvaluation plan, Index year) =>
        result.Condition is { } known ? Cell.Of(plan.BadShares[year], known.Guarantee) : default;

    private void AddHeadlines()
    {
        var plan = schedule.Planned.Evaluation;
        var bought = Avoidance.Of(plan, schedule.Idle.Evaluation);
        var by = $"by {schedule.Strategy.End}";
        Field[] fields =
        [
            new("spend", $"Spend {by}", Quantity.Outlay, plan.Spend.Sum()),
            new("replaced_m", "Pipe to renew", Quantity.Metres, Digits.Nearest(plan.RenewedMetres.Sum(), 3)),
            new("bad_share", $"Bad share {by}", Quantity.Share, BadShare(plan, ^1)),
            new("avoided", $"Failures avoided {by}", Quantity.Failures, IfTold(Math.Max(0, bought.Failures))),
            new("cost_of_each", "Cost of each avoided", Quantity.Outlay, IfTold(bought.CostOfEach)),
        ];
        report.AddHeadlines(fields.Where(field => !field.Value.IsEmpty));
    }

    private Table AddData()
    {
        var node = report.Data.Child("schedule")
            .With("start", "Start", Quantity.CalendarYear, Start)
            .With("horizon_yr", "Horizon", Quantity.Years, schedule.Strategy.Horizon)
            .With("discount_rate", "Discount rate", Quantity.Share, schedule.Strategy.DiscountRate)
            .With("inflation", "Inflation", Quantity.Share,
                schedule.Strategy.Inflation is not 0 and var rate ? rate : default(Cell))
            .With("goal", "Goal", Quantity.Text, Spelling.Word(Goal));
        var years = ranges.AddTo(AddOutlook(node, schedule.Planned))
            .With("budget", "Budget", Quantity.Outlay, year => schedule.Strategy.Budgets?[year])
            .With("max_failures", "Most allowed", Quantity.PerYear, year => schedule.Strategy.MaxFailures?[year])
            .With("max_bad_share", "Most allowed bad", Quantity.Share, year => schedule.Strategy.MaxBadShare?[year])
            .With("replace", "Replace", Quantity.Text, year => programme.JobsIn(year))
            .With("projects", "Projects", Quantity.Text, year => programme.ProjectsIn(year));
        var guarantee = schedule.Gap is null ? Exactness.Estimate
            : costGuarantee == Exactness.Exact && schedule.Gap > 0 ? Exactness.Bounded
            : costGuarantee;
        node.With(LowerBound(schedule))
            .With("goal_bound", "Bound on the goal", Quantity.Number, Goal == PlanGoal.Cost ? null
                : schedule.LowerBound)
            .With("proven", "Proven best", Quantity.Text, schedule.Gap == 0)
            .With("gap", "Gap", Quantity.Share, schedule.RelativeGap)
            .With("guarantee", "Guarantee", Quantity.Text, Spelling.Word(guarantee));
        idleRanges.AddTo(AddOutlook(node.Child("do_nothing"), schedule.Idle));
        if (schedule.Oldest is { } oldest)
        {
            AddOutlook(node.Child("oldest_first"), oldest);
        }

        AddOutlook(node.Child("worst_first"), schedule.Worst);
        if (schedule.Listed is { } listed)
        {
            AddOutlook(node.Child("programme"), listed);
        }

        return years;
    }

    private Table AddOutlook(DataBuilder node, Outlook outlook) => node
        .With("present_cost", "Present cost", Quantity.Money, Cost(outlook.Evaluation.PresentCost))
        .With("present_cost_within_horizon", "Of the horizon", Quantity.Money, Cost(
            outlook.Evaluation.CostWithinHorizon))
        .With("goal_value", "Goal", Quantity.Number, Goal switch
        {
            PlanGoal.Cost => default,
            PlanGoal.Risk => Cost(outlook.GoalValue),
            _ => Failures(outlook.GoalValue),
        })
        .AddTable("years", schedule.Strategy.Horizon)
        .With("year", "Year", Quantity.CalendarYear, year => Start + year)
        .With("spend", "Spend", Quantity.Outlay, year => SpendIn(outlook.Evaluation, year))
        .With("length_m", "Renewed", Quantity.Metres, year => outlook.Evaluation.RenewedMetres[year])
        .With("failures", "Failures", Quantity.FailuresPerYear, year => Failures(outlook.Evaluation.Failures[year]))
        .With("bad_share", "Bad", Quantity.Share, year => BadShare(outlook.Evaluation, year))
        .With("risk", "Risk", Quantity.Money, year => Cost(outlook.Evaluation.RiskIn(year)))
        .With(new LossContent(result.Model).ByYear(outlook.Evaluation.Losses))
        .WithSupply(result, outlook.Supply);

    /// <summary>Prices that add up to the budget may pass it in the last digits of their sum.</summary>
    private double SpendIn(PlanEvaluation plan, int year)
    {
        var spend = plan.Spend[year];
        var budget = schedule.Strategy.Budgets?[year] ?? double.PositiveInfinity;
        return spend <= budget * (1 + (10 * PlanningProblem.Rounding)) ? Math.Min(budget, spend) : spend;
    }

    private void AddComparison()
    {
        PlanEvaluation PlanOf(int row) => plans[row].Outlook.Evaluation;
        Metric? MeanShare(int row) => plans[row].Outlook.Supply is { } supply
            ? new Metric(YearsAhead.Shares(supply).Average(), supply.Max(year => year.UndeliveredShare.Guarantee))
            : null;
        var idle = schedule.Idle.Evaluation;
        var table = new Table("plans", plans.Length)
            .With("name", "Plan", Quantity.Text, row => plans[row].Name)
            .With("spend", "Spend", Quantity.Outlay, row => PlanOf(row).Spend.Sum())
            .With("bad", $"Bad in {schedule.Strategy.End}", Quantity.Share, row =>
                BadShare(PlanOf(row), ^1))
            .With("failures", "Failures", Quantity.Failures, row =>
                result.IsOnlyGraded ? default : Failures(PlanOf(row).Failures.Sum()))
            .With("cost_of_each", "Cost of each avoided", Quantity.Outlay,
                row => IfTold(Avoidance.Of(PlanOf(row), idle).CostOfEach))
            .With("undelivered", "Mean undelivered share", Quantity.Share,
                row => Cell.Of(YearsAhead.Weakened(result, MeanShare(row))))
            .With("risk", "Discounted risk", Quantity.Outlay,
                row => Goal == PlanGoal.Risk ? Cost(plans[row].Outlook.GoalValue) : default);
        if (Goal == PlanGoal.Cost)
        {
            table.With("cost", "Present cost", Quantity.Outlay, row => Cost(PlanOf(row).PresentCost))
                .With("saving", "Saves", Quantity.Outlay,
                    row => PlanOf(row) == idle ? default : Cost(idle.PresentCost - PlanOf(row).PresentCost));
        }

        var remarks = Prose.AllOf([.. wording.Standing(), .. caveats.Undone()]);
        report.Add(Placement.Decision, WorthTitle, [table.Whole(), .. remarks]);
    }

    private void AddYears(Table years)
    {
        string[] columns =
        [
            "year", "budget", "spend", "length_m", "bad_share", "max_bad_share",
            .. result.IsOnlyGraded ? [] : new[] { "failures", ranges.Column }, "max_failures", "undelivered_share",
            "lowest_availability", "lowest_no_long_interruption", "loss_mwh", "loss_m3",
            .. Goal == PlanGoal.Risk ? ["risk"] : Array.Empty<string>(),
        ];
        var supply = schedule.Planned.Supply;
        var shares = new Axis("Undelivered share", Quantity.Share);
        report.Add(
            Placement.Decision,
            YearsTitle,
            new TableView(years, columns) { Top = YearsShown },
            result.Condition is null ? null
                : ChartOf(new("Bad share", Quantity.Share), SeriesStyle.Line, plan => plan.Evaluation.BadShares),
            result.IsOnlyGraded ? null : ranges.AddTo(
                ChartOf(new("Failures", Quantity.PerYear), SeriesStyle.Line, plan => plan.Evaluation.Failures)),
            ChartOf(new Axis("Spending", Quantity.Money), SeriesStyle.Bars, outlook => outlook.Evaluation.Spend),
            supply is null ? null : ChartOf(shares, SeriesStyle.Line, outlook => YearsAhead.Shares(outlook.Supply!)));
    }

    private Chart ChartOf(Axis axis, SeriesStyle ofPlan, Func<Outlook, IEnumerable<double>> values)
    {
        Series SeriesOf((string Name, Outlook Outlook) plan, int index) => YearsAhead.SeriesOf(
            plan.Name, index == 0 ? ofPlan : SeriesStyle.DashedLine, Start, values(plan.Outlook));
        return new Chart($"{axis.Label} by year", YearsAhead.Years, axis, () => [.. plans.Select(SeriesOf)]);
    }
}
