using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Runs;

/// <summary>What may be claimed for each kind of figure of a run.</summary>
internal readonly struct Guarantees(SolvedModel result)
{
    /// <summary>Failure rates, and so repair costs, are the model's own unless they were fitted.</summary>
    public Exactness OfRates => result.Fit is null ? result.Grades?.Guarantee ?? Exactness.Exact : Exactness.Estimate;

    /// <summary>A sum of money depends on the availabilities only where outages have a price.</summary>
    public Exactness OfCosts => result switch
    {
        { Summary.OutageCost: null } => OfRates,
        { Model.Harm.PricesBeyondReserve: true, Interruptions.BeyondReserve: { } beyond } =>
            result.Policy.GuaranteeOfTotals(AtBest(beyond.Guarantee)),
        _ => OfTotalOutage,
    };

    /// <summary>A schedule prices the outages after its horizon at their cost in the first year.</summary>
    public Exactness OfPlanCosts => result.Schedule?.WeighsOutages == true ? Exactness.Estimate : OfRates;

    /// <summary>Of the supply that works and failures take together.</summary>
    public Exactness OfTotalOutage => result.Policy.GuaranteeOfTotals(result.Method.Guarantee);

    /// <summary>The weaker of a figure's own guarantee and the run's.</summary>
    public Exactness AtBest(Exactness own) => own > result.Method.Guarantee ? own : result.Method.Guarantee;

    /// <summary>
    /// A figure that was solved at the run's rates is an estimate if they are, as when they are fitted or include a
    /// wait for crews.
    /// </summary>
    public Exactness AtItsRates(Exactness own) =>
        result.Method.Guarantee > result.Availability!.Method.Guarantee ? Exactness.Estimate : own;

    public Metric? AtItsRates(Metric? figure) =>
        figure is { } solved && result.Method.Guarantee == Exactness.Estimate
            ? solved with { Guarantee = AtItsRates(solved.Guarantee) }
            : figure;
}
