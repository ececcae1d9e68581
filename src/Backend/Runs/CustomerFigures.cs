using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Runs;

/// <summary>What a run says of each customer. Hours and interruptions are those of a year.</summary>
internal sealed class CustomerFigures(SolvedModel result, AvailabilityResult found)
{
    public int Count => result.Model.Customers.Length;

    /// <summary>The customer who loses most to works and failures together.</summary>
    public int WorstServed => Enumerable.Range(0, Count).MaxBy(customer => TotalOutageHours(customer).Value);

    /// <summary>The hours in a share of the season.</summary>
    public static double Hours(ComposedModel model, double share) =>
        share * model.Assumptions.Season * Assumptions.HoursPerYear;

    public string Name(int customer) => result.Model.Network.Names[result.Model.Customers[customer].Element];

    public Metric Availability(int customer) => new(found.AvailabilityOf(customer), result.Method.Guarantee);

    public Metric Unavailability(int customer) =>
        new(found.Unavailability[customer], result.Method.Guarantee, found.Bounds?[customer]);

    /// <summary>By failures alone.</summary>
    public Metric OutageHours(int customer) =>
        new(Hours(result.Model, found.Unavailability[customer]), result.Method.Guarantee);

    /// <summary>By works and failures together.</summary>
    public Metric TotalOutageHours(int customer) => new(
        Hours(result.Model, result.Policy.TotalOutage(customer, found.Unavailability[customer])),
        result.Guarantees.OfTotalOutage);

    public Metric? Interruptions(int customer) =>
        Metric.Of(found.InterruptionsPerYear?[customer], result.Method.Guarantee);

    /// <inheritdoc cref="LongOutages.HazardOf"/>
    public Metric? LongHazard(int customer) => LongInterruptions(customer) is { } count
        ? new(LongOutages.HazardOf(count.Value, found.AvailabilityOf(customer)), Exactness.Estimate)
        : null;

    /// <summary>The chance of a season without a long interruption, from a start with all working.</summary>
    public Metric? NoLongInterruption(int customer) =>
        LongHazard(customer) is { } hazard ? hazard with { Value = Math.Exp(-hazard.Value) } : null;

    /// <summary>Null if it has no limit.</summary>
    public LimitUse? Limit(int customer) =>
        result.Model.Customers[customer] is { MinAvailability: 0, Needs: null }
            ? null
            : LimitUse.Of(result.Model, this, customer);

    /// <summary>Those that outlast its reserve; null if it has none.</summary>
    public Metric? LongInterruptions(int customer) =>
        result.Interruptions?.BeyondReserve is { } beyond && result.Model.Customers[customer].Needs?.HasReserve == true
            ? new(beyond.Count[customer], result.Guarantees.AtBest(beyond.Guarantee), beyond.CountBounds?[customer])
            : null;
}
