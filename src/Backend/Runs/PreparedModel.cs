using LangPipe.Backend.Availability;
using LangPipe.Backend.Availability.Chains;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Backend.Lifetimes.Grades;
using LangPipe.Backend.Planning.Crews;
using LangPipe.Backend.Planning.Stationary;
using LangPipe.Model;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Runs;

/// <summary>
/// A model with its rates settled: laws fitted, the policy chosen, and any wait for a crew added to repairs.
/// </summary>
internal sealed record PreparedModel(ComposedModel Model, Policy Policy)
{
    public Rates Rates => Rates.Of(Model, Policy.FailureRates);

    /// <summary>What outages go by, since only those in the season count.</summary>
    public Rates RatesInSeason => Rates.InSeasonOf(Model);

    /// <summary>For the model without its dependent events; null for a register.</summary>
    public IAvailabilityEngine? PlainEngine { get; init; }

    public OutageCosts Costs { get; init; } = OutageCosts.ByPaths(Model);

    /// <summary>The graph models that stand in the network.</summary>
    public EquivalentComponent[] Systems { get; init; } = [];

    public LifetimeFit? Fit { get; init; }

    public GradeFit? Grades { get; init; }

    public StationaryPlan? Optimum { get; init; }

    public CrewSizing? Crews { get; init; }

    public bool WaitsForCrews => Model is { Crews.Count: not null, Kind: not NetworkKind.Register } && Crews?.Wait > 0;

    /// <summary>What may still be claimed for a method that worked from these rates.</summary>
    public Method Qualify(Method method)
    {
        if (Systems is not [])
        {
            var isExact = Model is { Assumptions.Failures: FailureMode.Independent, Dependencies: [] };
            method = method.Weakened(
                isExact ? Exactness.Exact : Exactness.Estimate,
                "Each system behind `available` counts as one component, with its own unavailability and frequency of "
                    + $"failure{(isExact ? "" : "; that is exact only where failures are independent")}.");
        }

        if (Fit is not null)
        {
            method = method.Weakened(
                Exactness.Estimate, "The rates are fitted to a failure log, and share its uncertainty.");
        }

        // Only independent failures make the steady state insensitive to the law.
        if (method.Guarantee != Exactness.Estimate && Model is { HasRepairLaws: true, Customers: not [] }
            && (Model.HasDependentEvents || Model.Assumptions.Failures == FailureMode.Interrupted)
            && Rates.Failure.Count(rate => rate > 0) > 1)
        {
            method = method.Weakened(
                Exactness.Estimate,
                "It takes only the mean of each repair, which is exact where failures are independent. Here the law "
                    + "can change an unavailability by about its own square.");
        }

        if (Grades is not null)
        {
            method = method.Weakened(
                Grades.Guarantee,
                "Each sewer's grade follows a Markov chain from its surveys, or else from when it was laid."
                    + (Grades.Ladders is null ? ""
                        : " The times in each grade are fitted, and share their uncertainty."));
        }

        return WaitsForCrews
            ? method.Weakened(
                Exactness.Estimate,
                "The mean wait for a crew is added to every repair time, which approximates the queue.")
            : method;
    }
}
