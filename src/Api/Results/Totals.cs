namespace LangPipe.Results;

/// <summary>What a run comes to. Null is what does not apply to the model.</summary>
public sealed class Totals
{
    internal Totals(Row summary, Row schedule, Row top)
    {
        UndeliveredShare = summary.Figure("undelivered_share");
        FailuresPerYear = summary.Figure("failures_per_yr");
        CostPerYear = summary.Figure("total_cost_per_yr");
        PresentCost = schedule.Figure("present_cost");
        CustomerMinutesLostPerYear = summary.Figure("customer_minutes_lost_per_yr");
        Measures = top.Measures();
    }

    /// <summary>The share of all supply that failures take away.</summary>
    public Figure? UndeliveredShare { get; }

    /// <summary>Under a schedule, as the network stands.</summary>
    public Figure? FailuresPerYear { get; }

    /// <summary>Of replacement, repairs and outages.</summary>
    public Figure? CostPerYear { get; }

    /// <summary>Of a schedule.</summary>
    public Figure? PresentCost { get; }

    /// <summary>For each customer, where receivers count theirs.</summary>
    public Figure? CustomerMinutesLostPerYear { get; }

    /// <summary>Of the model's graphs, by name.</summary>
    public IReadOnlyDictionary<string, Figure> Measures { get; }
}
