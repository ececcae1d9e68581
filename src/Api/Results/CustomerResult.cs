namespace LangPipe.Results;

/// <summary>What one receiver gets, or in a collecting network one source.</summary>
public sealed class CustomerResult
{
    internal CustomerResult(Row row)
    {
        Name = row.Text("name")!;
        Unavailability = row.Figure("unavailability")!;
        TotalOutageHoursPerYear = row.Figure("total_outage_h_per_yr");
        InterruptionsPerYear = row.Figure("interruptions_per_yr");
        LongInterruptionsPerYear = row.Figure("long_interruptions_per_yr");
    }

    /// <summary>As the model has it.</summary>
    public string Name { get; }

    /// <summary>The share of the time that failures leave it without supply.</summary>
    public Figure Unavailability { get; }

    /// <summary>By works and failures together.</summary>
    public Figure? TotalOutageHoursPerYear { get; }

    /// <summary>By failures.</summary>
    public Figure? InterruptionsPerYear { get; }

    /// <summary>Those that outlast its reserve, if it has one.</summary>
    public Figure? LongInterruptionsPerYear { get; }
}
