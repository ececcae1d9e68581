using LangPipe.Backend.Foundations;
using LangPipe.Backend.Planning.Schedules;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Backend.Runs;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>The plan, year by year, beside doing nothing and replacing the oldest first.</summary>
internal sealed class ScheduleContent(Report report, RunResult result, Schedule schedule)
{
    private const int YearsShown = 50;

    private readonly ScheduleWording wording = new(result, schedule, report.Spell);

    private readonly (string Name, Outlook Outlook)[] courses =
        [("The plan", schedule.Planned), ("Do nothing", schedule.Idle), ("Oldest first", schedule.Oldest)];

    private int Start => schedule.Strategy.Start;

    public void Add()
    {
        var years = AddData();
        AddLead();
        AddWarnings();
        AddReplacements();
        AddComparison();
        AddYears(years);
        var basis = wording.Basis().Select(text => new Prose(text));
        report.Add(Placement.Method, "How the plan was found", [.. basis, YearsAhead.HeldRates(result)]);
    }

    private static string KeyOf(Cause cause) => cause switch
    {
        Cause.Forced => "forced",
        Cause.Pinned => "pinned",
        Cause.Record => "record",
        Cause.Outages => "outages",
        Cause.Wear => "wear",
        Cause.BetterPipe => "better_pipe",
        _ => "cycle",
    };

    private Cell Cost(double? amount) => Cell.Of(amount, wording.CostGuarantee);

    private Cell Failures(double? count) => Cell.Of(count, MethodContent.OfRates(result));

    private Table AddData()
    {
        var node = report.Data.Child("schedule")
            .With("start", "Start", Quantity.CalendarYear, Start)
            .With("horizon_yr", "Horizon", Quantity.Years, schedule.Strategy.Horizon)
            .With("discount_rate", "Discount rate", Quantity.Share, schedule.Strategy.DiscountRate);
        var byYear = schedule.Replacements.ToLookup(replacement => replacement.Year);
        var years = AddOutlook(node, schedule.Planned)
            .With("budget", "Budget", Quantity.Money, year => schedule.Strategy.Budgets?[year])
            .With("replace", "Replace", Quantity.Text, year => TableOf([.. byYear[year]]));
        var isBounded = wording.CostGuarantee == Guarantee.Exact && schedule.Gap > 0;
        node.With("lower_bound", "Lower bound", Quantity.Money, schedule.LowerBound)
            .With("proven", "Proven best", Quantity.Text, schedule.Gap == 0)
            .With("guarantee", "Guarantee", Quantity.Text,
                Spelling.Word(isBounded ? Guarantee.Bounded : wording.CostGuarantee));
        AddOutlook(node.Child("do_nothing"), schedule.Idle);
        AddOutlook(node.Child("oldest_first"), schedule.Oldest);
        return years;
    }

    private Table AddOutlook(DataNode node, Outlook outlook) => node
        .With("present_cost", "Present cost", Quantity.Money, Cost(outlook.Course.PresentCost))
        .With("present_cost_within_horizon", "Of the horizon", Quantity.Money, Cost(outlook.Course.CostWithinHorizon))
        .AddTable("years", schedule.Strategy.Horizon)
        .With("year", "Year", Quantity.CalendarYear, year => Start + year)
        .With("spend", "Spend", Quantity.Money, year => SpendIn(outlook.Course, year))
        .With("length_m", "Replaced", Quantity.Metres, year => outlook.Course.ReplacedMetresByYear[year])
        .With("failures", "Failures", Quantity.PerYear, year => Failures(outlook.Course.Failures[year]))
        .WithSupply(result, outlook.Supply);

    /// <summary>Prices that add up to the budget may pass it in the last digits of their sum.</summary>
    private double SpendIn(PlanEvaluation course, int year)
    {
        var (spend, budget) = (course.Spend[year], schedule.Strategy.Budgets?[year] ?? double.PositiveInfinity);
        return spend <= budget * (1 + (10 * PlanningProblem.Rounding)) ? Math.Min(budget, spend) : spend;
    }

    private Table TableOf(Replacement[] rows) =>
        new Table("replace", rows.Length) { ElementOf = row => rows[row].Segment }
            .With("segment", "Segment", Quantity.Text, row => result.Model.Network.Names[rows[row].Segment])
            .With("length_m", "Length", Quantity.Metres, row => rows[row].Length)
            .With("cost", "Cost", Quantity.Money, row => rows[row].Cost)
            .With("failures_avoided_per_yr", "Avoids", Quantity.PerYear, row => Failures(rows[row].FailuresAvoided))
            .With("saving_per_yr", "Saves", Quantity.MoneyPerYear, row => Cost(rows[row].Saving))
            .With("cause", "Cause", Quantity.Text, row => KeyOf(rows[row].Cause))
            .With("reason", "Why", Quantity.Text, row => wording.Reason(rows[row]));

    private void AddLead()
    {
        var planned = schedule.Planned.Course;
        report.Headlines.Add(new Field("replaced_m", "Pipe to replace", Quantity.Metres, planned.ReplacedMetresByYear.Sum()));
        report.Headlines.Add(new Field("spend", "Spend in all", Quantity.Money, planned.Spend.Sum()));
        report.Lead.AddRange(wording.Lead().Select(sentence => new Prose(sentence)));
    }

    private void AddWarnings()
    {
        if (wording.SlowPayback() is { } slow)
        {
            report.Warn(slow);
        }

        if (YearsAhead.FirstBeyondCrews(result, schedule.Planned.Course.Failures) is var (busyYear, overload))
        {
            report.Warn($"In {Start + busyYear}, {overload}");
        }

        if (YearsAhead.FirstBelowFloor(result, schedule.Planned.Supply) is var (year, words))
        {
            report.Warn($"In {Start + year}, {words} A schedule weighs outages by their cost and does not hold "
                + "floors: raise a benefit, or fix a year with replace_in.");
        }

        if (schedule.Planned.Supply is not null && !schedule.WeighsOutages)
        {
            report.Warn($"No {NetworkContent.CustomerNoun(result.Model)} has a benefit, so the plan weighs repairs "
                + "alone and puts no price on outages.");
        }
    }

    private void AddReplacements()
    {
        var (all, first) = (schedule.Replacements, new Replacement?[result.Model.Segments.Length]);
        Array.ForEach(all, replacement => first[replacement.Segment] ??= replacement);
        report.Data.FindTable("segments")?
            .With("replace_year", "Replace in", Quantity.CalendarYear, row => Start + first[row]?.Year)
            .With("replace_reason", "Why", Quantity.Text, row => first[row] is { } one ? wording.Reason(one) : null);
        var table = TableOf(all).With("year", "Year", Quantity.CalendarYear, row => Start + all[row].Year);
        var view = new TableView(table, ["year", "segment", "length_m", "cost", "saving_per_yr", "reason"]);
        report.Add(Placement.Decision, SegmentContent.ReplacementTitle, all is [] ? null : view);
    }

    private void AddComparison()
    {
        PlanEvaluation CourseOf(int row) => courses[row].Outlook.Course;
        Figure? MeanShare(int row) => courses[row].Outlook.Supply is { } supply
            ? new Figure(YearsAhead.Shares(supply).Average(), supply.Max(year => year.UndeliveredShare.Guarantee))
            : null;
        var table = new Table("courses", courses.Length)
            .With("name", "Plan", Quantity.Text, row => courses[row].Name)
            .With("spend", "Spend", Quantity.Money, row => CourseOf(row).Spend.Sum())
            .With("failures", "Failures", Quantity.Number, row => Failures(CourseOf(row).Failures.Sum()))
            .With("undelivered", "Mean undelivered share", Quantity.Share,
                row => Cell.Of(YearsAhead.Weakened(result, MeanShare(row))))
            .With("cost", "Present cost", Quantity.Money, row => Cost(CourseOf(row).PresentCost));
        var undone = wording.Undone().Select(text => new Prose(text));
        report.Add(Placement.Decision, "What the plan is worth", [table.Whole(), .. undone]);
    }

    private void AddYears(Table years)
    {
        string[] columns =
            ["year", "budget", "spend", "length_m", "failures", "undelivered_share", "lowest_availability"];
        var (supply, shares) = (schedule.Planned.Supply, new Axis("Undelivered share", Quantity.Share));
        report.Add(
            Placement.Decision,
            "The plan by year",
            new TableView(years, columns) { Top = YearsShown },
            YearsAhead.Interpolation(supply),
            ChartOf(new Axis("Spending", Quantity.Money), SeriesStyle.Bars, outlook => outlook.Course.Spend),
            ChartOf(new Axis("Failures", Quantity.PerYear), SeriesStyle.Line, outlook => outlook.Course.Failures),
            supply is null ? null : ChartOf(shares, SeriesStyle.Line, outlook => YearsAhead.Shares(outlook.Supply!)));
    }

    private Chart ChartOf(Axis axis, SeriesStyle ofPlan, Func<Outlook, IEnumerable<double>> values)
    {
        Series SeriesOf((string Name, Outlook Outlook) course, int index) => YearsAhead.SeriesOf(
            course.Name, index == 0 ? ofPlan : SeriesStyle.DashedLine, Start, values(course.Outlook));
        return new Chart($"{axis.Label} by year", YearsAhead.Years, axis, () => [.. courses.Select(SeriesOf)]);
    }
}
