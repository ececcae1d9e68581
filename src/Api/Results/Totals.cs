using LangPipe.Backend.Foundations;
using LangPipe.Backend.Runs;

namespace LangPipe.Results;

/// <summary>What a run comes to. Null is what does not apply to the model.</summary>
public sealed class Totals
{
    internal Totals(KeyFigures figures)
    {
        UndeliveredShare = Figure.Of(figures.UndeliveredShare);
        FailuresPerYear = Figure.Of(figures.Failures);
        BadShare = Figure.Of(figures.BadShare);
        CostPerYear = Figure.Of(figures.TotalCost);
        PresentCost = Figure.Of(figures.PresentCost);
        CustomerMinutesLostPerYear =
            figures.Lost is { } lost ? Figure.Of(new Metric(lost.Minutes, lost.Guarantee)) : null;
        Measures = figures.Measures.Select(one => (one.Measure.Name, Value: Figure.Of(one.Steady)))
            .Where(one => one.Value is not null).DistinctBy(one => one.Name)
            .ToDictionary(one => one.Name, one => one.Value!);
    }

    /// <summary>The share of all supply that failures take away.</summary>
    public Figure? UndeliveredShare { get; }

    /// <summary>Under a schedule, as the network stands.</summary>
    public Figure? FailuresPerYear { get; }

    /// <summary>Of replacement, repairs, damage, outages and losses.</summary>
    public Figure? CostPerYear { get; }

    /// <summary>The share of the sewers' length that is in a bad grade, as the network stands.</summary>
    public Figure? BadShare { get; }

    /// <summary>Of a schedule.</summary>
    public Figure? PresentCost { get; }

    /// <summary>For each customer, where receivers count theirs.</summary>
    public Figure? CustomerMinutesLostPerYear { get; }

    /// <summary>Of the model's graphs, by name.</summary>
    public IReadOnlyDictionary<string, Figure> Measures { get; }
}
