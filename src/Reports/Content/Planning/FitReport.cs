using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Backend.Lifetimes.Prediction;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>The report of <c>langpipe fit</c>.</summary>
internal static class FitReport
{
    private const int MostRows = 100;

    private static readonly Method Likelihood = new(
        "maximum_likelihood",
        Exactness.Estimate,
        "Each pipe's failures are taken as a Poisson process whose rate is a Weibull function of age, and a repair "
            + "leaves a segment as old as it was. Years of laying have a trend and hidden factors of their own, so the "
            + "shape comes from the timing of the failures within each, and is drawn towards 1 by how little that "
            + "says. Intervals are from the likelihood alone, widened for good and bad years. They allow for chance, "
            + "not for an incomplete log or a law of the wrong form.");

    public static ReportBuilder Begin(SelfTest test) => Begin(test.Fit, (_, _) => { }, test);

    public static ReportBuilder Begin(Holdout holdout) =>
        Begin(holdout.Fit, (report, pipes) => HoldoutContent.AddTo(report, holdout, pipes));

    public static ReportBuilder Begin(RollingOrigin tests) =>
        Begin(tests.Fit, (report, _) => RollingOriginContent.AddTo(report, tests));

    private static ReportBuilder Begin(
        LogFit log, Action<ReportBuilder, FittedPipe[]> addTest, SelfTest? selfTest = null)
    {
        var report = new ReportBuilder(log.Model.Name, log.Model.Currency);
        NetworkContent.AddTo(report, log.Model);
        MethodContent.AddData(report, Likelihood);
        var content = new FitContent(report.Data, log);
        var pipes = content.Pipes;
        addTest(report, pipes);
        var failures = Spelling.Count(log.Pipes.Sum(pipe => pipe.Failures), "failure");
        var worn = pipes.Where(pipe => pipe.Caution is null)
            .Select(pipe => $" {pipe.Name} wears out, with shape {pipe.Fit.Law!.Value.Shape:0.00}.");
        report.Say($"The fit rests on {failures} of {content.Years}.{string.Concat(worn)}");
        if (selfTest is not null)
        {
            report.Say(SelfTestContent.AddTo(report, report.Data, selfTest));
        }

        report.Warn([.. pipes.Select(pipe => pipe.Caution), content.LeftOut, .. FactorContent.Warnings(log)]);
        report.Warn(log.Model.Caveats);
        report.Add(Placement.Decision, "Failure laws", content.Laws);
        report.Add(Placement.Costs, "Repairs", Facts.Of(content.Repairs));
        AddDeclarations(report, content, log);
        AddTallies(report, content);
        report.Add(
            Placement.Method, "Method and guarantee", new Prose("Every law is an estimate. " + Likelihood.Description));
        return report;
    }

    private static void AddDeclarations(ReportBuilder report, FitContent content, LogFit log)
    {
        content.Table.With("declaration", "Declaration", Quantity.Text, row => content.Pipes[row].Declaration);
        var crews = log.Repairs is { CallsPerYear: > 0 } repairs
            ? $"crews {{\n  calls = {FittedPipe.Literal(repairs.CallsPerYear)} /yr\n"
                + $"  service_time = {FittedPipe.HoursLiteral(repairs.Overall.Mean)}\n"
                + "  max_wait = 1 h  // yours to choose\n}"
            : null;
        string[] lines = [.. content.Pipes.Select(pipe => pipe.Declaration).Append(crews).OfType<string>()];
        report.Add(
            Placement.Costs, "Declarations to paste", lines is [] ? null : new Listing(string.Join('\n', lines)));
    }

    private static void AddTallies(ReportBuilder report, FitContent content)
    {
        var byAge = Array.ConvertAll(content.Pipes, pipe => pipe.Tallies.ByAge());
        var byYear = Array.ConvertAll(content.Pipes, pipe => pipe.Tallies.ByYear());
        content.Table
            .With("by_age", "By age", Quantity.Text, row => AgeTable(byAge[row]))
            .With("by_year", "By year", Quantity.Text, row => WithCounts(YearTable(byYear[row]), byYear[row]))
            .With("by_vintage", "By vintage", Quantity.Text, row => VintageTable(content.Pipes[row]));
        var failed = content.Pipes.Index().Where(pipe => pipe.Item.Fit.Law is not null).ToArray();
        foreach (var (row, pipe) in failed)
        {
            report.Add(
                Placement.Details,
                $"{pipe.Name}: failures by age",
                new TableView(AgeTable(byAge[row]), ["from_yr", "to_yr", "exposure_km_yr", "observed", "fitted"])
                { Top = MostRows },
                FitContent.ChartOf(pipe),
                ChartByVintage(pipe));
        }

        if (failed is [])
        {
            return;
        }

        var years = YearTable(byYear[0]);
        foreach (var (row, pipe) in failed)
        {
            years.With($"{row}", pipe.Name, Quantity.Text, year =>
                $"{byYear[row][year].Observed} ({byYear[row][year].Fitted:0.0})");
        }

        report.Add(
            Placement.Details,
            "Failures by year, observed (fitted)",
            years.Whole() with { Top = MostRows },
            ChartByYear(byYear));
    }

    private static Chart ChartByYear(FailureTally[][] byPipe)
    {
        (double, double)[] Totals(Func<FailureTally, double> failures) =>
            [.. byPipe[0].Select((tally, year) => ((double)tally.From, byPipe.Sum(pipe => failures(pipe[year]))))];
        return new Chart("Failures by year", YearsAhead.Years, new Axis("Failures", Quantity.Count), () =>
        [
            new("Observed", SeriesStyle.Bars, Totals(tally => tally.Observed)),
            new("Fitted", SeriesStyle.Line, Totals(tally => tally.Fitted)),
        ]);
    }

    private static Chart? ChartByVintage(FittedPipe pipe) => !pipe.Fit.HasVintages ? null : new Chart(
        $"{pipe.Name}: factor by year of laying",
        YearsAhead.Years,
        new Axis("Factor on the law", Quantity.Number),
        () =>
        [
            new("Factor", SeriesStyle.Bars,
            [
                .. pipe.Fit.Sample.Vintages.Zip(pipe.Tallies.FactorByVintage).Where(pair => pair.First.Year is not null)
                    .Select(pair => ((double)pair.First.Year!, pair.Second)),
            ]),
        ]);

    private static Cell VintageTable(FittedPipe pipe)
    {
        var vintages = pipe.Fit.Sample.Vintages;
        return !pipe.Fit.HasVintages ? default(Cell) : new Table("by_vintage", vintages.Length)
            .With("year", "Laid", Quantity.CalendarYear, row => vintages[row].Year)
            .With("observed", "Observed", Quantity.Count, row => vintages[row].Failures)
            .With("factor", "Factor", Quantity.Number, row => pipe.Tallies.FactorByVintage[row]);
    }

    private static Table YearTable(FailureTally[] tallies) =>
        new Table("by_year", tallies.Length).With("year", "Year", Quantity.CalendarYear, row => tallies[row].From);

    private static Table AgeTable(FailureTally[] tallies) => WithCounts(
        new Table("by_age", tallies.Length)
            .With("from_yr", "From", Quantity.Years, row => tallies[row].From)
            .With("to_yr", "To", Quantity.Years, row => tallies[row].To),
        tallies);

    private static Table WithCounts(Table table, FailureTally[] tallies) => table
        .With("exposure_km_yr", "Watched (km × yr)", Quantity.Number, row => tallies[row].KilometreYears)
        .With("observed", "Observed", Quantity.Count, row => tallies[row].Observed)
        .With("fitted", "Fitted", Quantity.Number, row => tallies[row].Fitted);
}
