using LangPipe.Backend.Availability.Chains;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Runs;

/// <summary>
/// The figures that sum up a run, each for a year but the present cost. They hold nothing of the network, so a study
/// can keep those of many runs. Null is what does not apply.
/// </summary>
internal sealed class KeyFigures
{
    public KeyFigures(SolvedModel result)
    {
        var (summary, guarantees) = (result.Summary, result.Guarantees);
        UndeliveredShare = Metric.Of(summary.UndeliveredShare, result.Method.Guarantee, summary.UndeliveredShareBounds);
        Failures = Metric.Of(result.IsOnlyGraded ? null : summary.Failures, guarantees.OfRates);
        TotalCost = Metric.Of(summary.TotalCost, guarantees.OfCosts);
        PresentCost = Metric.Of(result.Schedule?.Planned.Evaluation.PresentCost, guarantees.OfPlanCosts);
        BadShare = Metric.Of(result.Condition?.BadShareNow, result.Condition?.Guarantee ?? default);
        Measures = result.Measures?.Values ?? [];
        if (result.Customers is not { } customers)
        {
            return;
        }

        var all = Enumerable.Range(0, customers.Count);
        WorstOutageHours = customers.OutageHours(all.MaxBy(one => customers.OutageHours(one).Value));
        WorstTotalOutageHours = customers.TotalOutageHours(customers.WorstServed);
        Lost = Qualified(MinutesLost.Of(result.Model, result.Availability!, result.Policy));
        LostInLongOutages = result.Interruptions?.OverStatedLength is { } over
            ? Qualified(MinutesLost.OfLong(result.Model, over, result.Policy))
            : null;

        MinutesLost? Qualified(MinutesLost? lost) =>
            lost is null ? null : lost with { Guarantee = guarantees.AtBest(lost.Guarantee) };
    }

    public Metric? UndeliveredShare { get; }

    public Metric? Failures { get; }

    public Metric? TotalCost { get; }

    /// <summary>Of the length that has grades, as it stands.</summary>
    public Metric? BadShare { get; }

    /// <summary>Of a schedule.</summary>
    public Metric? PresentCost { get; }

    /// <summary>The most that failures take from any customer.</summary>
    public Metric? WorstOutageHours { get; }

    /// <summary>The most that works and failures together take from any customer.</summary>
    public Metric? WorstTotalOutageHours { get; }

    public MinutesLost? Lost { get; }

    public MinutesLost? LostInLongOutages { get; }

    /// <summary>Of the model's graphs.</summary>
    public MeasureValue[] Measures { get; }
}
