using LangPipe.Backend.Availability;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Planning.Reinforcement.Cases;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Reinforcement;

/// <summary>A network with its availability, solved as a run would solve it.</summary>
/// <param name="Costs">Holds the model.</param>
/// <param name="FailureRates">By segment, for the whole year.</param>
/// <param name="Found">With every correction.</param>
internal sealed record SolvedSupply(OutageCosts Costs, double[] FailureRates, AvailabilityResult Found)
{
    public ComposedModel Model => Costs.Model;

    public Rates RatesInSeason => Rates.Of(Model, FailureRates).InSeasonOf(Model);

    /// <summary>By element, the one of the network as it stands that it was; null for that network.</summary>
    public int[]? Origins { get; init; }

    public Bounds? UndeliveredBounds => Found.Bounds?.Zip(Model.Customers).Aggregate(default(Bounds), (sum, one) =>
        new(sum.Low + (one.Second.Weight * one.First.Low), sum.High + (one.Second.Weight * one.First.High)));

    /// <summary>The network with upgrades. What stood before fails as often as it did.</summary>
    public Outcome<SolvedSupply> With(IReadOnlyList<Upgrade> upgrades, SolveOptions options)
    {
        var (edited, origins) = Model.With(upgrades);
        var rates = RatesOf(edited, origins);
        return OutageCosts.Of(edited, options).Then(costs => Engines.For(edited, options)
            .Then(paths => (costs.Priced(paths) ?? costs.Lost(paths)).Solve(Rates.Of(edited, rates)))
            .Map(found => new SolvedSupply(costs, rates, found) { Origins = origins }));
    }

    /// <summary>By segment of an edited model. A new main of a pipe that has no law yet is taken not to fail.</summary>
    public double[] RatesOf(ComposedModel edited, int[] origins) => [.. edited.Segments.Select((segment, index) =>
        origins[index] switch
        {
            < 0 when segment.Law.Kind == LawKind.Fitted || segment.Law.IsEndlessWhenNew => 0,
            < 0 => Lifetimes.FailureRates.AsItStands(segment, Model.Assumptions.Ageing),
            var old when segment.Length == Model.Segments[old].Length => FailureRates[old],
            var old => FailureRates[old] * segment.Length / Model.Segments[old].Length,
        })];

    /// <summary><paramref name="stakes"/> are by customer, for all of the time without supply.</summary>
    public SupplyLoss LossAt(SupplyLoss[] stakes) => SupplyLoss.Sum(stakes.Select((stake, customer) =>
        (Found.Unavailability[customer] * stake) with { OutageCost = Found.Priced[customer] * stake.OutageCost }));
}
