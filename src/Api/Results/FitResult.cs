using LangPipe.Reports.Document;

namespace LangPipe.Results;

/// <summary>The failure laws that a log gives. The figures of a test are null unless years were held out.</summary>
public sealed class FitResult
{
    internal FitResult(Report report)
    {
        var holdout = Row.Of(report.Data, "holdout");
        Laws = Row.Of(report.Data).List("pipes", row => new FittedLaw(row));
        PredictedFailures = holdout.Figure("predicted", Guarantee.Estimate);
        ObservedFailures = (int?)holdout.Number("observed");
        RiskiestTenthShare = holdout.Number("riskiest_tenth_share");
    }

    /// <summary>One for each pipe.</summary>
    public IReadOnlyList<FittedLaw> Laws { get; }

    /// <summary>In the years held out.</summary>
    public Figure? PredictedFailures { get; }

    /// <summary>In the same years.</summary>
    public int? ObservedFailures { get; }

    /// <summary>The share of those on the tenth of the length that the fit ranked riskiest.</summary>
    public double? RiskiestTenthShare { get; }
}

/// <summary>One pipe's Weibull law. Its figures are null if the pipe has not failed.</summary>
public sealed class FittedLaw
{
    internal FittedLaw(Row row)
    {
        Pipe = row.Text("name") ?? "";
        Failures = (int)(row.Number("failures") ?? 0);
        Shape = row.Figure("shape", Guarantee.Estimate, "shape_interval");
        ScaleYears = row.Figure("scale_yr", Guarantee.Estimate, "scale_interval_yr");
        PerMetres = row.Number("per_m");
    }

    /// <summary>Its name.</summary>
    public string Pipe { get; }

    /// <summary>Those that the fit used.</summary>
    public int Failures { get; }

    /// <summary>Above 1 the pipe wears out. The range is its confidence interval.</summary>
    public Figure? Shape { get; }

    /// <summary>For a length of <see cref="PerMetres"/>.</summary>
    public Figure? ScaleYears { get; }

    /// <summary>The length that the scale is for.</summary>
    public double? PerMetres { get; }
}
