using LangPipe.Backend.Runs;

namespace LangPipe.Results;

/// <summary>The main figures of a run or a simulation. Null is what does not apply to the model.</summary>
public sealed class RunResult
{
    internal RunResult(SolvedModel result)
    {
        var start = result.Schedule?.Strategy.Start;
        Guarantee = (Guarantee)result.Method.Guarantee;
        Currency = result.Model.Currency;
        Totals = new Totals(new KeyFigures(result));
        Customers = result.Customers is { } customers
            ? [.. Enumerable.Range(0, customers.Count).Select(one => new CustomerResult(customers, one))]
            : [];
        Segments =
            [.. result.FirstWork().Select((work, one) => new SegmentResult(result, one, start + work?.Job.Year))];
        Projects = Project.AllOf(result);
        Funding = result.Funding is { } need ? new FundingResult(need) : null;
        Reinforcement = ReinforcementStepResult.AllOf(result);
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

    /// <summary>Of a model with <c>funding</c>.</summary>
    public FundingResult? Funding { get; }

    /// <summary>The steps of <c>reinforce</c>, in order of worth.</summary>
    public IReadOnlyList<ReinforcementStepResult> Reinforcement { get; }
}
