using LangPipe.Backend.Runs;

namespace LangPipe.Results;

/// <summary>What one receiver gets, or in a collecting network one source.</summary>
public sealed class CustomerResult
{
    internal CustomerResult(CustomerFigures figures, int customer)
    {
        Name = figures.Name(customer);
        Unavailability = Figure.Of(figures.Unavailability(customer))!;
        TotalOutageHoursPerYear = Figure.Of(figures.TotalOutageHours(customer));
        InterruptionsPerYear = Figure.Of(figures.Interruptions(customer));
        LongInterruptionsPerYear = Figure.Of(figures.LongInterruptions(customer));
        MeetsLimits = figures.Limit(customer)?.IsMet;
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

    /// <summary>Whether it keeps all its limits, as surely as the figures are known; null if it has none.</summary>
    public bool? MeetsLimits { get; }
}
