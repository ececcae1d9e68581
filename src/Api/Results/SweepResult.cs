using LangPipe.Reports.Document;

namespace LangPipe.Results;

/// <summary>The results against one parameter.</summary>
public sealed class SweepResult
{
    internal SweepResult(Report report)
    {
        Unit = Row.Of(report.Data, "sweep").Text("unit");
        Steps = Row.Of(report.Data).List("points", row => new SweepStep(row));
    }

    /// <summary>Of the values; null for plain numbers.</summary>
    public string? Unit { get; }

    /// <summary>From the first value to the last.</summary>
    public IReadOnlyList<SweepStep> Steps { get; }
}

/// <summary>One value of the parameter, and its run.</summary>
public sealed class SweepStep
{
    internal SweepStep(Row row)
    {
        Value = row.Number("value")!.Value;
        NoAnswer = row.Text("no_answer");
        Totals = NoAnswer is null ? new Totals(row, row, row) : null;
    }

    /// <summary>In the unit of the sweep.</summary>
    public double Value { get; }

    /// <summary>Why this value has no answer; null if it has one.</summary>
    public string? NoAnswer { get; }

    /// <summary>Null without an answer.</summary>
    public Totals? Totals { get; }
}
