using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Backend.Lifetimes.Observing;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>What both <c>run</c> and <c>fit</c> say of a failure log.</summary>
internal sealed class FitContent
{
    private const int MostPipesShown = 30;

    /// <summary>Ages that hold less of a pipe's record than this would show only noise.</summary>
    private const double LeastExposureCharted = 0.01;

    private static readonly string[] LawColumns =
        ["name", "failures", "shape", "shape_interval", "scale_yr", "scale_interval_yr", "finding"];

    private readonly LogFit log;

    public FitContent(DataBuilder node, LogFit log)
    {
        this.log = log;
        Pipes = Array.ConvertAll(log.Pipes, pipe => new FittedPipe(log, pipe));
        node.With("observed_from", "First year", Quantity.CalendarYear, log.Observations.Period.FirstYear)
            .With("observed_to", "Last year", Quantity.CalendarYear, log.Observations.Period.LastYear)
            .With("kappa", "κ", Quantity.Number, log.Records.Kappa)
            .With("calibration_slope", "Calibration slope", Quantity.Number, log.Records.Calibration.Slope)
            .With("year_spread", "Spread between years", Quantity.Share, YearSpread);
        foreach (var effect in log.Records.Sizes.Kept)
        {
            var size = FactorContent.WordFor(effect.Size);
            node.With($"{size}_exponent", $"Exponent of {size}", Quantity.Number, effect.Exponent);
        }

        AddLeftOut(node.Child("left_out"));
        node.Child("repairs").With(Repairs);
        Table = AddPipes(node);
        FactorContent.AddData(node, log);
    }

    public FittedPipe[] Pipes { get; }

    public Table Table { get; }

    public Field[] Repairs =>
    [
        new("count", "Repairs timed", Quantity.Count, log.Repairs?.Overall.Count),
        new("repair_time_h", "Mean repair time", Quantity.Hours, Hours(log.Repairs?.Overall)),
        new("repair_spread_h", "Their spread", Quantity.Hours, SpreadHours(log.Repairs?.Overall)),
        new("calls_per_yr", "Calls", Quantity.PerYear, log.Repairs?.CallsPerYear),
    ];

    public string Years => log.Observations.Period.ToString();

    /// <summary>The table of laws, with what it means.</summary>
    public ReportBlock?[] Laws =>
    [
        new Prose($"Fitted to the failures of {Years}. Scales are per km, and ranges are 95% intervals."),
        new TableView(Table, LawColumns) { Top = MostPipesShown },
        .. Pipes.Take(MostPipesShown).Select(pipe => pipe.Vintages).OfType<string>().Select(text => new Prose(text)),
        .. FactorContent.Paragraphs(log),
    ];

    /// <summary>Null where every record counts.</summary>
    public string? LeftOut
    {
        get
        {
            var left = log.WholeLog.LeftOut;
            var unusable = log.Observations.UnusableSegments;
            (int Count, string Why)[] reasons =
            [
                (left.OfUnknownSegments, "of segments that are not in the model"),
                (left.OutsideYears, $"outside {log.WholeLog.Period}"),
                (left.BeforeInstallation, "from before their segment was laid"),
                (left.AfterRemoval, "from after their segment was removed"),
                (left.OfUnusableSegments, "of segments without a date or a length"),
            ];
            var parts = reasons.Where(reason => reason.Count > 0).Select(reason =>
                $"{Digits.Of(reason.Count, Quantity.Count)} {reason.Why}");
            var records = left.Total == 0
                ? ""
                : $"The fit leaves out {Spelling.Count(left.Total, "logged failure")}: {Spelling.Names([.. parts])}.";
            var segments = unusable == 0
                ? ""
                : $" The fit learns nothing from {Spelling.Count(unusable, "segment")} without a length or a date "
                + "(installed, or age with an assumed year).";
            return (records + segments).Trim() is [_, ..] text ? text : null;
        }
    }

    private double? YearSpread => log.Years.IsMeasured ? Math.Sqrt(log.Years.Spread) : null;

    public static Chart? ChartOf(FittedPipe pipe) => pipe.Fit.Law is null ? null : new Chart(
        $"{pipe.Name}: failure rate against age",
        new Axis("Age", Quantity.Years),
        new Axis("Failures per km", Quantity.PerYear),
        () =>
        {
            var least = LeastExposureCharted * pipe.Fit.KilometreYears;
            var bands = Array.FindAll(pipe.Tallies.ByAge(), band => band.KilometreYears > least);
            (double, double)[] Rates(Func<FailureTally, double> failures) =>
                Array.ConvertAll(bands, band => ((band.From + band.To) / 2.0, failures(band) / band.KilometreYears));
            return
            [
                new("Observed", SeriesStyle.Points, Rates(band => band.Observed)),
                new("Fitted", SeriesStyle.Line, Rates(band => band.Fitted)),
            ];
        });

    private static double? Hours(RepairTime? repairs) => repairs?.Mean * Assumptions.HoursPerYear;

    private static double? SpreadHours(RepairTime? repairs) => Hours(repairs) * repairs?.Law.Spread;

    private void AddLeftOut(DataBuilder node)
    {
        var left = log.WholeLog.LeftOut;
        node.With("unknown_segment", "Of unknown segments", Quantity.Count, left.OfUnknownSegments)
            .With("outside_years", "Outside the years", Quantity.Count, left.OutsideYears)
            .With("before_installation", "Before installation", Quantity.Count, left.BeforeInstallation)
            .With("after_removal", "After removal", Quantity.Count, Cell.Positive(left.AfterRemoval))
            .With("no_date_or_length", "Without a date or a length", Quantity.Count, left.OfUnusableSegments);
    }

    private Table AddPipes(DataBuilder node) => node.AddTable("pipes", Pipes.Length)
        .With("name", "Pipe", Quantity.Text, row => Pipes[row].Name)
        .With("segments", "Segments", Quantity.Count, row => log.Pipes[row].Sample.Segments.Length)
        .With("exposure_km_yr", "Watched (km × yr)", Quantity.Number, row => log.Pipes[row].KilometreYears)
        .With("failures", "Failures", Quantity.Count, row => log.Pipes[row].Failures)
        .With("shape", "Shape", Quantity.Number, row => log.Pipes[row].Law?.Shape)
        .With("shape_without_prior", "Shape without the prior", Quantity.Number, row => log.Pipes[row].BestShape)
        .With("shape_interval", "Range", Quantity.Number, row => Cell.Interval(Pipes[row].Intervals.Shape))
        .With("scale_yr", "Scale", Quantity.Years, row => log.Pipes[row].Law?.Scale)
        .With("scale_interval_yr", "Range", Quantity.Years, row => Cell.Interval(Pipes[row].Intervals.Scale))
        .With("per_m", "Per", Quantity.Metres, row => log.Pipes[row].Law is null ? (double?)null : Exposure.Per)
        .With("vintage_spread", "Spread between vintages", Quantity.Share,
            row => Cell.Positive(Math.Sqrt(log.Pipes[row].VintageSpread)))
        .With("vintage_trend", "Factor for ten years later", Quantity.Number, row => Pipes[row].TrendInTenYears)
        .With("shape_without_vintages", "Shape without vintages", Quantity.Number,
            row => log.Pipes[row].HasVintages ? log.Pipes[row].LawWithoutVintages?.Shape : null)
        .With("pooled_rate_per_km_yr", "Pooled rate per km", Quantity.PerYear, row => log.PooledRate(log.Pipes[row]))
        .With("repair_time_h", "Repair time", Quantity.Hours, row => Hours(Pipes[row].Repairs))
        .With("repair_spread_h", "Its spread", Quantity.Hours, row => SpreadHours(Pipes[row].Repairs))
        .With("finding", "Finding", Quantity.Text, row => Pipes[row].Verdict)
        .With("warning", "Warning", Quantity.Text, row => Pipes[row].Caution);
}
