using LangPipe.Backend.Core;
using LangPipe.Backend.Runs;
using LangPipe.Backend.Scheduling;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>The plan, year by year, beside doing nothing and replacing the oldest first.</summary>
internal sealed class ScheduleContent(Report report, RunResult result, Schedule schedule)
{
    private const int YearsShown = 50;

    private readonly ScheduleWording wording = new(result, schedule, report.Spell);
    private readonly Guarantee ofRates = SupplyColumns.OfRates(result);

    private readonly (string Name, Outlook Outlook)[] courses =
        [("the plan", schedule.Planned), ("do nothing", schedule.Idle), ("oldest first", schedule.Oldest)];

    private int Start => schedule.Strategy.Start;

    public void Add()
    {
        var years = AddData();
        AddToSegments();
        AddLead();
        string[] columns = ["year", "segment", "length_m", "cost", "saving_per_yr", "reason"];
        report.Add(
            Placement.Decision,
            SegmentContent.ReplacementTitle,
            schedule.Replacements is [] ? null : new TableView(
                ReplacementTable(schedule.Replacements).With("year", "Year", Quantity.CalendarYear, row => Start + schedule.Replacements[row].Year),
                columns));
        report.Add(Placement.Decision, "What the plan is worth", Comparison(), wording.Budget is { } budget ? new Prose(budget) : null);
        report.Add(
            Placement.Decision,
            "The plan by year",
            new TableView(years, ["year", "budget", "spend", "length_m", "failures", "undelivered_share", "lowest_availability"]) { Top = YearsShown },
            SupplyColumns.Interpolation(schedule.Planned.Supply),
            ChartOf("Spending", Quantity.Money, outlook => outlook.Course.Spend, SeriesStyle.Bars),
            ChartOf("Failures", Quantity.PerYear, outlook => outlook.Course.Failures),
            schedule.Planned.Supply is null ? null : ChartOf(
                "Undelivered share", Quantity.Probability, outlook => outlook.Supply!.Select(year => year.UndeliveredShare.Value)));
        report.Add(Placement.Method, "How the plan was found", Basis().Select(text => new Prose(text)).Append(SupplyColumns.HeldRates(result)));
    }

    private Table AddData()
    {
        var (node, planned) = (report.Data.Child("schedule"), schedule.Planned.Course);
        node.With("start", "Start", Quantity.CalendarYear, Start)
            .With("horizon_yr", "Horizon", Quantity.Years, schedule.Strategy.Horizon)
            .With("discount_rate", "Discount rate", Quantity.Share, schedule.Strategy.DiscountRate);
        AddTotals(node, planned);
        node.With("lower_bound", "Lower bound", Quantity.Money, schedule.LowerBound)
            .With("proven", "Proven best", Quantity.Text, schedule.Gap == 0);
        var byYear = schedule.Replacements.ToLookup(replacement => replacement.Year);
        var years = AddYears(node, schedule.Planned)
            .With("budget", "Budget", Quantity.Money, year => schedule.Strategy.Budgets?[year])
            .With("replace", "Replace", Quantity.Text, year => ReplacementTable([.. byYear[year]]));
        foreach (var (key, outlook) in new[] { ("do_nothing", schedule.Idle), ("oldest_first", schedule.Oldest) })
        {
            AddTotals(node.Child(key), outlook.Course);
            AddYears(node.Child(key), outlook);
        }

        return years;
    }

    private void AddTotals(DataNode node, Course course) => node
        .With("present_cost", "Present cost", Quantity.Money, Cell.Of(course.PresentCost, wording.CostGuarantee))
        .With("present_cost_within_horizon", "Within the horizon", Quantity.Money, Cell.Of(course.CostWithinHorizon, wording.CostGuarantee));

    private Table AddYears(DataNode node, Outlook outlook) => node.AddTable("years", schedule.Strategy.Horizon)
        .With("year", "Year", Quantity.CalendarYear, year => Start + year)
        .With("spend", "Spend", Quantity.Money, year => SpendIn(outlook.Course, year))
        .With("length_m", "Replaced", Quantity.Metres, year => outlook.Course.Length[year])
        .With("failures", "Failures", Quantity.PerYear, year => Cell.Of(outlook.Course.Failures[year], ofRates))
        .WithSupply(result, outlook.Supply);

    /// <summary>Prices that add up to the budget may pass it in the last digits of their sum.</summary>
    private double SpendIn(Course course, int year) =>
        schedule.Strategy.Budgets?[year] is { } budget && course.Spend[year] <= budget * (1 + (10 * PlanningProblem.Rounding))
            ? Math.Min(budget, course.Spend[year])
            : course.Spend[year];

    private Table ReplacementTable(Replacement[] rows) => new Table("replace", rows.Length)
        .With("segment", "Segment", Quantity.Text, row => result.Model.Network.Names[rows[row].Segment])
        .With("length_m", "Length", Quantity.Metres, row => rows[row].Length)
        .With("cost", "Cost", Quantity.Money, row => rows[row].Cost)
        .With("failures_avoided_per_yr", "Failures avoided", Quantity.PerYear, row => Cell.Of(rows[row].FailuresAvoided, ofRates))
        .With("saving_per_yr", "Saves", Quantity.MoneyPerYear, row => Cell.Of(rows[row].Saving, wording.CostGuarantee))
        .With("cause", "Cause", Quantity.Text, row => ScheduleWording.KeyOf(rows[row].Cause))
        .With("reason", "Why", Quantity.Text, row => wording.Reason(rows[row]));

    private void AddToSegments()
    {
        var first = new Replacement?[result.Model.Segments.Length];
        Array.ForEach(schedule.Replacements, replacement => first[replacement.Segment] ??= replacement);
        report.Data.FindTable("segments")?
            .With("replace_year", "Replace in", Quantity.CalendarYear, row => Start + first[row]?.Year)
            .With("replace_reason", "Why", Quantity.Text, row => first[row] is { } replacement ? wording.Reason(replacement) : null);
    }

    private void AddLead()
    {
        string?[] sentences = [wording.Decision, wording.FirstStep, wording.Worth, wording.Failures, wording.Proof];
        report.Lead.AddRange(sentences.OfType<string>().Select(sentence => new Prose(sentence)));
        SupplyColumns.WarnOfFloors(
            report, result, schedule.Planned.Supply, year => $"In {Start + year}",
            " A schedule weighs outages by their cost and does not hold floors: raise a benefit, or fix a year with replace_in.");
        if (schedule.Planned.Supply is not null && schedule.OutageCosts is null)
        {
            report.Warn($"No {NetworkContent.CustomerNoun(result.Model)} has a benefit, so the plan weighs repairs alone and puts no price on outages.");
        }
    }

    private TableView Comparison()
    {
        Course CourseOf(int row) => courses[row].Outlook.Course;
        var table = new Table("courses", courses.Length)
            .With("name", "Course", Quantity.Text, row => courses[row].Name)
            .With("spend", "Spend", Quantity.Money, row => CourseOf(row).Spend.Sum())
            .With("failures", "Failures", Quantity.Number, row => Cell.Of(CourseOf(row).Failures.Sum(), ofRates))
            .With("undelivered", "Mean undelivered", Quantity.Probability, row => Cell.Of(SupplyColumns.Weakened(result, MeanOf(courses[row].Outlook.Supply))))
            .With("cost", "Present cost", Quantity.Money, row => Cell.Of(CourseOf(row).PresentCost, wording.CostGuarantee));
        return table.Whole();
    }

    private static Figure? MeanOf(YearOfSupply[]? supply) => supply is null
        ? null
        : new Figure(supply.Average(year => year.UndeliveredShare.Value), supply.Max(year => year.UndeliveredShare.Guarantee));

    private Chart ChartOf(string label, Quantity quantity, Func<Outlook, IEnumerable<double>> values, SeriesStyle style = SeriesStyle.Line) =>
        new($"{label} by year", new Axis("Year", Quantity.CalendarYear), new Axis(label, quantity), () =>
        [
            .. courses.Select((course, index) => new Series(
                course.Name, index == 0 ? style : SeriesStyle.DashedLine, SupplyColumns.Points(Start, values(course.Outlook)))),
        ]);

    private IEnumerable<string> Basis()
    {
        var rate = schedule.Strategy.DiscountRate;
        yield return rate > 0
            ? $"The present cost is of replacements, repairs and outages, discounted to {Start} at {Digits.Of(rate, Quantity.Share)} a year. "
                + "It runs on past the horizon, where each segment follows its own best cycle with no budget."
            : "Nothing is discounted. The present cost is of replacements, repairs and outages within the horizon, "
                + "plus the worn-out part of each segment's price at its end.";
        yield return "A price on each year's money splits the problem by segment, which gives the lower bound and guides the search. "
            + "The bound is for this planning problem, at these rates and prices.";
        if (schedule.OutageCosts is not null)
        {
            yield return $"The plan weighs each failure at its outage cost in {Start}, so costs are estimates. "
                + "Each year's undelivered share comes from the whole network.";
        }

        if (schedule.Strategy.Budgets is null)
        {
            yield return "There is no budget, so oldest first is given what the plan spends in each year.";
        }

        if (schedule.Idle.Course.Length.Sum() > 0)
        {
            yield return "Doing nothing and oldest first both keep the replacements that the model fixes.";
        }
    }
}
