using LangPipe.Reports.Document;

namespace LangPipe.Results;

/// <summary>The main figures of a run or a simulation. Null is what does not apply to the model.</summary>
public sealed class RunResult
{
    internal RunResult(Report report)
    {
        var top = Row.Of(report.Data);
        Guarantee = Row.Of(report.Data, "method").Guarantee()!.Value;
        Currency = Row.Of(report.Data, "network").Text("currency");
        Totals = new Totals(Row.Of(report.Data, "summary"), Row.Of(report.Data, "schedule"), top);
        Customers = top.List(
            report.Data.FindTable("sources") is null ? "receivers" : "sources", row => new CustomerResult(row));
        Segments = top.List("segments", row => new SegmentResult(row));
        Projects = [.. Row.Of(report.Data, "schedule").List("years", Project.AllOf).SelectMany(ofYear => ofYear)];
    }

    /// <summary>Of the result as a whole. Each figure has its own, which may be weaker.</summary>
    public Guarantee Guarantee { get; }

    /// <summary>Of all money.</summary>
    public string? Currency { get; }

    /// <summary>Of the whole network.</summary>
    public Totals Totals { get; }

    /// <summary>The receivers, or in a collecting network the sources.</summary>
    public IReadOnlyList<CustomerResult> Customers { get; }

    /// <summary>In the order of declaration.</summary>
    public IReadOnlyList<SegmentResult> Segments { get; }

    /// <summary>Of a schedule, year by year.</summary>
    public IReadOnlyList<Project> Projects { get; }
}
