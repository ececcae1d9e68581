using LangPipe.Backend.Foundations;
using LangPipe.Backend.Planning.Funding;
using LangPipe.Backend.Runs;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>
/// The long-term need: to hold failures level, to keep to service lives, and what today's budget does.
/// </summary>
internal sealed class FundingContent(ReportBuilder report, SolvedModel result, FundingNeed need)
{
    private const int Decade = 10;

    /// <summary>A chart can tell so many pipes apart.</summary>
    private const int MostPipesCharted = 6;

    private const string LifeName = "Replace at service life";

    private readonly FundingWording wording = new(result, need, report.Spell);
    private readonly int[][] decades = [.. Enumerable.Range(0, need.Question.Horizon).Chunk(Decade)];

    private readonly (string Key, string Label, Quantity Quantity) held = need.IsOfBadShare
        ? ("bad_share", "Bad share", Quantity.Share)
        : ("failures", "Failures", Quantity.FailuresPerYear);

    private string HoldName => need.IsOfBadShare ? "Hold the bad share" : "Hold failures level";

    private int Start => need.Question.Start;

    private (string Name, FundingCourse Course)[] Courses =>
    [
        .. new (string Name, FundingCourse? Course)[]
        {
            (HoldName, need.ToHoldLevel), (LifeName, need.ByServiceLife?.Course),
            ($"Today's budget{(need.ProjectSurcharge > 0 ? ", less project costs" : "")}", need.AtBudget?.Course),
            ("Do nothing", need.Idle),
        }.Where(way => way.Course is not null).Select(way => (way.Name, way.Course!)),
    ];

    public void Add()
    {
        Field[] facts =
        [
            new("replacement_value", "Replacement value", Quantity.Outlay, need.ReplacementValue),
            new("budget_per_yr", "Today's budget", Quantity.MoneyPerYear, need.AtBudget?.Budget),
            new("renewal_rate", "Share that it renews in a year", Quantity.Share, need.RenewalRate),
            new("implied_life_yr", "The life that this implies", Quantity.Years, 1 / need.RenewalRate),
            new("backlog", "Already past its service life", Quantity.Outlay, need.ByServiceLife?.Backlog),
        ];
        AddData(report.Data.Child("funding")
            .With("start", "Start", Quantity.CalendarYear, Start)
            .With("horizon_yr", "Horizon", Quantity.Years, need.Question.Horizon)
            .With(facts));
        report.Say(wording.Lead());

        // A plan's opening is for the plan, and the lead there already says how far the log reaches.
        var doubt = wording.Doubt();
        report.Warn(result.Schedule is null ? doubt : null);
        report.Add(
            Placement.Decision,
            $"The need over {Spelling.Count(need.Question.Horizon, "year")}",
            [
                result.Schedule is null || doubt is null ? null : new Prose(doubt, IsWarning: true),
                .. Prose.AllOf(wording.Findings()), Facts.Of(facts), Comparison(), ByDecade(),
                ByPipe(HoldName, need.ToHoldLevel), ByPipe(LifeName, need.ByServiceLife?.Course), Failures(),
                .. Prose.AllOf(wording.Basis()),
            ]);
    }

    private static double MeanIn(int[] years, double[] byYear) => years.Average(year => byYear[year]);

    private string NameOf(int pipe) => pipe < 0 ? "No pipe" : result.Model.Pipes[pipe].Name;

    private void AddData(DataBuilder node)
    {
        node.With("project_surcharge", "Projects add", Quantity.Share, Cell.Positive(need.ProjectSurcharge))
            .With("supported_until", "The log supports", Quantity.CalendarYear, Start - 1 + need.Reach?.YearsSupported);
        var holding = node.Child("to_hold_level").With($"max_{held.Key}", "Level", held.Quantity, need.Level)
            .With("beyond_reach_from", "Cannot be held from", Quantity.CalendarYear, Start + need.FirstYearBeyondReach);
        if (need.ToHoldLevel is { } course)
        {
            holding.With("guarantee", "Guarantee", Quantity.Text, Spelling.Word(Exactness.Estimate))
                .With("spend_per_yr_interval", "90% range", Quantity.Outlay,
                    Cell.Interval(need.RangeOf(way => way.Spend.Average())));
            AddCourse(holding, course).With("spend_interval", "90% range", Quantity.Outlay,
                year => Cell.Interval(need.RangeOf(way => way.Spend[year])));
        }

        if (need.ByServiceLife is { } lives)
        {
            AddCourse(
                node.Child("by_service_life").With("left_out_m", "Left out", Quantity.Metres, lives.MetresLeftOut),
                lives.Course);
        }

        if (need.AtBudget is { } budget)
        {
            AddCourse(node.Child("at_budget"), budget.Course);
        }

        AddCourse(node.Child("do_nothing"), need.Idle);
    }

    /// <summary>Gives the table of its years.</summary>
    private Table AddCourse(DataBuilder node, FundingCourse course)
    {
        var years = node.With("spend_per_yr", "Spend a year", Quantity.Outlay, course.Spend.Average())
            .AddTable("years", need.Question.Horizon)
            .With("year", "Year", Quantity.CalendarYear, year => Start + year)
            .With("spend", "Spend", Quantity.Outlay, year => course.Spend[year])
            .With("length_m", "Renewed", Quantity.Metres, year => course.Metres[year])
            .With(held.Key, held.Label, held.Quantity,
                year => Cell.Of(course.Failures[year], result.Guarantees.OfRates));
        var rows = decades.SelectMany(_ => course.ByPipe, (decade, pipe) => (Years: decade, Pipe: pipe.Key, pipe.Value))
            .ToArray();
        if (rows is not [])
        {
            node.AddTable("decades", rows.Length)
                .With("from", "From", Quantity.CalendarYear, row => Start + rows[row].Years[0])
                .With("to", "To", Quantity.CalendarYear, row => Start + rows[row].Years[^1])
                .With("pipe", "Pipe", Quantity.Text, row => rows[row].Pipe < 0 ? null : NameOf(rows[row].Pipe))
                .With("spend", "Spend", Quantity.Outlay, row => rows[row].Years.Sum(at => rows[row].Value.Spend[at]))
                .With("length_m", "Renewed", Quantity.Metres,
                    row => rows[row].Years.Sum(at => rows[row].Value.Metres[at]));
        }

        return years;
    }

    private TableView Comparison()
    {
        var ways = Courses;
        return new Table("courses", ways.Length)
            .With("name", "Course", Quantity.Text, row => ways[row].Name)
            .With("spend", "Spend a year", Quantity.Outlay, row => ways[row].Course.Spend.Average())
            .With("peak", "Dearest year", Quantity.Outlay, row => ways[row].Course.Spend.Max())
            .With("length", "Renewed", Quantity.MetresPerYear, row => Math.Round(ways[row].Course.Metres.Average()))
            .With("failures", $"{held.Label} in {need.Question.End}", held.Quantity,
                row => Cell.Of(ways[row].Course.Failures[^1], result.Guarantees.OfRates))
            .Whole();
    }

    private TableView ByDecade()
    {
        Cell Mean(int row, FundingCourse? course) =>
            course is null ? null : (double?)MeanIn(decades[row], course.Spend);
        return new Table("decades", decades.Length)
            .With("years", "Years", Quantity.Text,
                row => YearsAhead.Span(Start + decades[row][0], Start + decades[row][^1]))
            .With("hold", "To hold the level, a year", Quantity.Outlay, row => Mean(row, need.ToHoldLevel))
            .With("range", "90% range", Quantity.Outlay,
                row => Cell.Interval(need.RangeOf(way => MeanIn(decades[row], way.Spend))))
            .With("life", "By service life, a year", Quantity.Outlay, row => Mean(row, need.ByServiceLife?.Course))
            .With("failures", $"{held.Label} on today's budget", held.Quantity, row => need.AtBudget is { } budget
                ? Cell.Of(MeanIn(decades[row], budget.Course.Failures), result.Guarantees.OfRates)
                : default)
            .Whole() with
        { Top = decades.Length };
    }

    /// <summary>Each decade's bars stand around its middle, and a pipe has the same colour in both charts.</summary>
    private Chart? ByPipe(string name, FundingCourse? course)
    {
        var dearestFirst = new[] { need.ToHoldLevel, need.ByServiceLife?.Course }.SelectMany(way => way?.ByPipe ?? [])
            .GroupBy(pipe => pipe.Key, pipe => pipe.Value.Spend.Sum()).OrderByDescending(pipe => pipe.Sum())
            .Select(pipe => pipe.Key).ToList();
        var named = dearestFirst.Count > MostPipesCharted ? MostPipesCharted - 1 : MostPipesCharted;
        var charted = dearestFirst.GroupBy(pipe => dearestFirst.IndexOf(pipe) < named ? NameOf(pipe) : "Other pipes");
        return course is null or { ByPipe.Count: 0 } ? null : new Chart(
            $"{name}: spending by decade and material",
            YearsAhead.Years,
            new Axis("Spend a year", Quantity.Outlay),
            () => [.. charted.Select(SeriesOf)]);

        Series SeriesOf(IGrouping<string, int> pipes) => new(pipes.Key, SeriesStyle.Bars, Array.ConvertAll(
            decades,
            decade => (Start + decade[0] + (Decade / 2.0), pipes.Where(course.ByPipe.ContainsKey)
                .Sum(pipe => MeanIn(decade, course.ByPipe[pipe].Spend)))));
    }

    private Chart Failures() => new(
        $"{held.Label} in the long run",
        YearsAhead.Years,
        new Axis(held.Label, need.IsOfBadShare ? Quantity.Share : Quantity.PerYear),
        () => [.. Courses.Select((way, index) => YearsAhead.SeriesOf(
            way.Name, index == 0 ? SeriesStyle.Line : SeriesStyle.DashedLine, Start, way.Course.Failures))]);
}
