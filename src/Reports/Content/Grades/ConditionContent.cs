using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Grades;
using LangPipe.Backend.Planning.Inspections;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Content.Planning;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Grades;

/// <summary>The sewers' grades now and in the years ahead, and where to send the camera.</summary>
internal sealed class ConditionContent(ReportBuilder report, SolvedModel result, ConditionOutlook outlook)
{
    private const int YearsBetweenRows = 5;

    private readonly GradeFit fit = outlook.Fit;

    private GradeBook Book => fit.Book;

    private int Years => outlook.Shares.Length;

    /// <summary>A plan changes the share in ways that the range knows nothing of.</summary>
    private Bounds[]? Range => outlook is { Planned: null, Simulated: null } ? outlook.Range : null;

    public static void AddTo(ReportBuilder report, SolvedModel result, NetworkTables tables)
    {
        if (result.Condition is { } outlook)
        {
            new ConditionContent(report, result, outlook).Add(tables);
        }
    }

    private void Add(NetworkTables tables)
    {
        var node = new LadderContent(report, fit).Add(Placement.Details)
            .With("length_m", "Length with grades", Quantity.Metres, fit.GradedLength);
        AddYears(node);
        AddSewers(tables.Segments!, row => [row]);
        if (tables.Assets is { } assets)
        {
            AddSewers(assets, row => [.. result.Model.Network.Assets!.Pieces(row)]);
        }

        if (outlook.Inspections is { } list)
        {
            AddInspections(
                node.With("inspection_m_per_yr", "To survey", Quantity.MetresPerYear, list.MetresInYear), list);
        }
    }

    private Cell Share(double? share) => Cell.Of(share, outlook.Guarantee);

    private double BadIn(Index year) => outlook.BadOf(outlook.Shares[year]);

    private void AddYears(DataBuilder node)
    {
        var years = node.AddTable("years", Years)
            .With("year", "Year", Quantity.CalendarYear, year => outlook.Start + year)
            .With("share_in_grade", "Share in grade", Quantity.Share, year => Cell.Numbers(outlook.Shares[year]))
            .With("bad_share", "Bad", Quantity.Share, year => Share(BadIn(year)))
            .With("bad_share_range", "90% range", Quantity.Share, year => Cell.Interval(Range?[year]))
            .With("bad_share_bounds", "99% interval", Quantity.Share, year => Cell.Interval(outlook.Simulated?[year]))
            .With("bad_share_left_alone", "Bad if left alone", Quantity.Share, year =>
                outlook.Planned is null ? default : Share(outlook.BadOf(outlook.LeftAlone[year])))
            .With("bad_share_left_alone_range", "Its 90% range", Quantity.Share, year =>
                outlook.Planned is null ? default : Cell.Interval(outlook.Range[year]));
        var byGrade = Book.Names.Select((name, grade) =>
            new Column($"{grade}", $"Grade {name}", Quantity.Share, year => Share(outlook.Shares[year][grade])));
        var shown = Table.Of(Years, [years.Columns[0], .. byGrade, .. years.Columns.Skip(2)]).Whole();
        report.Add(
            Placement.Decision,
            outlook.Planned is null ? "Condition by year" : "Condition under the plan",
            shown with { Where = year => year % YearsBetweenRows == 0 || year == Years - 1 },
            outlook.Planned is null ? ChartOf("Bad share by year", BadSeries) : null,
            ChartOf("Grades by year", () => [.. Book.Names.Select((name, grade) => YearsAhead.SeriesOf(
                $"Grade {name}", SeriesStyle.Line, outlook.Start, outlook.Shares.Select(shares => shares[grade])))]));
        if (outlook.Planned is null)
        {
            report.SayFirst(Lead());
        }
    }

    private static Chart ChartOf(string title, Func<IReadOnlyList<Series>> series) =>
        new(title, YearsAhead.Years, new Axis("Share of the length", Quantity.Share), series);

    private Series[] BadSeries() =>
    [
        YearsAhead.SeriesOf("Bad", SeriesStyle.Line, outlook.Start, outlook.Shares.Select(outlook.BadOf)),
        Series.Band(Range is null ? "99% interval" : "90% range", outlook.Start, Range ?? outlook.Simulated!),
    ];

    private string Lead()
    {
        string Say(Index year) => report.Spell.Amount(BadIn(year), Quantity.Share, outlook.Guarantee)
            + (Range is null ? "" : $" (90% range {Spelling.Bare(Cell.Interval(Range[year]), Quantity.Share)})");
        var whose = fit.Graded.Length == result.Model.Segments.Length ? "" : " that has grades";
        return $"In {outlook.Start}, expect {Say(0)} of the length{whose} to be {ConditionWording.InBadGrade(Book)}. "
            + $"With no renewal, that becomes {Say(^1)} by {outlook.Start + Years - 1}.";
    }

    /// <summary>The pieces of a line differ only where some were renewed, so its figures are their means.</summary>
    private void AddSewers(SharedTable table, Func<int, int[]> piecesOf)
    {
        var segments = result.Model.Segments;
        double[]? ChancesOf(int row) =>
            Array.FindAll(piecesOf(row), piece => segments[piece].Grading is not null) is [_, ..] pieces
                ? MeanChances(pieces)
                : null;
        var dueIn = outlook.InspectNext.ToDictionary(due => LineOf(due.Segment), due => (int?)due.Year);
        int LineOf(int segment) => result.Model.Network.Assets?.Of(segment) ?? segment;
        GradeReading? LastOf(int row) => fit.RecordOf(piecesOf(row)[0])?.Readings[^1];
        table.With("grade", "Last grade", Quantity.Text, row => LastOf(row) is { } last ? Book.Names[last.Grade] : null)
            .With("inspected", "Seen in", Quantity.CalendarYear, row => (int?)LastOf(row)?.Time)
            .With("inspect_in", "Inspect in", Quantity.CalendarYear, row =>
                dueIn.GetValueOrDefault(LineOf(piecesOf(row)[0])))
            .With("chance_bad", "Chance bad", Quantity.Share, row =>
                ChancesOf(row) is { } chances ? Cell.Of(Math.Min(1, outlook.BadOf(chances)), fit.Guarantee) : default)
            .With("chance_of_grade", "Chance of grade", Quantity.Share, row =>
                ChancesOf(row) is { } chances ? Cell.Numbers(chances) : default);
    }

    private double[] MeanChances(int[] pieces)
    {
        if (pieces is [var only])
        {
            return fit.ChancesIn(fit.Year, only);
        }

        var length = pieces.Sum(piece => result.Model.Segments[piece].Length);
        var parts = Array.ConvertAll(pieces, piece =>
            (Share: result.Model.Segments[piece].Length / length, Chances: fit.ChancesIn(fit.Year, piece)));
        return [.. Book.Names.Select((_, grade) => parts.Sum(part => part.Share * part.Chances[grade]))];
    }

    private void AddInspections(DataBuilder node, InspectionList list)
    {
        var due = outlook.InspectNext;
        var table = node.AddTable("inspect_next", due.Length)
            .With("name", "Sewer", Quantity.Text, row => result.Model.Network.AssetName(due[row].Segment))
            .With("year", "Year", Quantity.CalendarYear, row => due[row].Year)
            .With("length_m", "Length", Quantity.Metres, row => due[row].Length)
            .With("chance_bad", "Chance bad", Quantity.Share, row => Share(due[row].ChanceBad))
            .With("chance_of_change", "Chance of a change", Quantity.Share, row => Share(due[row].ChanceOfChange))
            .With("consequence", "Consequence", Quantity.Number, row => due[row].Consequence)
            .With("reason", "Why", Quantity.Text, row => ReasonOf(due[row]));
        table.ElementOf = row => due[row].Segment;
        table.WithKept(result.Model.KeptColumns);
        var first = Array.FindAll(due, survey => survey.Year == outlook.Start);
        if (first is [])
        {
            return;
        }

        var limit = report.Spell.Amount(list.MetresInYear, Quantity.Metres);
        report.Add(
            Placement.Decision,
            $"Inspect in {outlook.Start}",
            new Prose($"Survey {Spelling.Count(first.Length, "sewer")}, "
                + $"{report.Spell.Amount(first.Sum(survey => survey.Length), Quantity.Metres)} in all. "
                + (Book.InspectionLength is null
                    ? $"A year's limit is taken to be a tenth of the length, {limit}; `inspection_length` sets another."
                    : $"A year's limit is {limit}.")),
            new TableView(table, ["name", "length_m", "chance_bad", "consequence", "reason"])
            {
                Where = row => due[row].Year == outlook.Start,
            });
    }

    private string ReasonOf(SurveyDue survey) => (survey.WorkIn is { } year ? $"to be renewed in {year}; " : "")
        + ConditionWording.LastSeen(fit, survey.Segment);
}
