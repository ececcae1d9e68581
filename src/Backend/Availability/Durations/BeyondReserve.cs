using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Availability.Durations;

/// <summary>
/// All the outages that outlast a reserve. Where repairs vary little their number falls in steps with the reserve,
/// which a few runs of the engine cannot trace. Those of single points of failure are cheap, so they are then taken out
/// of the engine's, and put back from a fine grid.
/// </summary>
/// <param name="reserves">Of the customers.</param>
/// <param name="cutOff">An engine for the times at which a customer gets nothing.</param>
/// <param name="singlePoints">The same, for one repair at a time.</param>
/// <param name="partSupply">The outages that leave a customer some of its supply; null if none is counted.</param>
internal sealed class BeyondReserve(
    Reserves reserves, IAvailabilityEngine cutOff, IAvailabilityEngine singlePoints, ILongOutages? partSupply)
    : ILongOutages
{
    private const int FineNodes = 256;

    /// <summary>Each length of reserve takes a solution of its own, and there are seldom more than this.</summary>
    private const int UsualLengths = 8;

    public Reserves Reserves => reserves;

    /// <inheritdoc cref="IAvailabilityEngine.Work"/>
    public double? Work => UsualLengths * cutOff.Work;

    /// <inheritdoc cref="IAvailabilityEngine.UpTo"/>
    public BeyondReserve UpTo(Rates most) => new(reserves, cutOff.UpTo(most), singlePoints, partSupply);

    public Outcome<LongOutages> Solve(Rates rates)
    {
        var parts = PartsAt(rates);
        return Outcomes.All(parts, part => part.Outages.Solve(rates)).Map(found => new LongOutages(
            Sum(parts, found, one => one.Count), Sum(parts, found, one => one.YearsBeyond), Exactness.Estimate));
    }

    public Outcome<LongSlopes> Differentiate(Rates rates, double[] weights, LongMeasure measure)
    {
        var parts = PartsAt(rates);
        return Outcomes.All(parts, part => part.Outages.Differentiate(rates, weights, measure)).Map(found =>
            new LongSlopes(Sum(parts, found, one => one.ByCustomer), Sum(parts, found, one => one.ByFailureRate)));
    }

    private static double[] Sum<T>((ILongOutages Outages, int Sign)[] parts, T[] found, Func<T, double[]> valuesOf) =>
    [
        .. Enumerable.Range(0, valuesOf(found[0]).Length).Select(index =>
            Math.Max(0, Enumerable.Range(0, parts.Length).Sum(at => parts[at].Sign * valuesOf(found[at])[index]))),
    ];

    private (ILongOutages Outages, int Sign)[] PartsAt(Rates rates)
    {
        var grid = LastingCuts.GridFor(reserves.Lengths, rates);
        List<(ILongOutages, int)> parts = [(new OnGrid(cutOff, reserves, grid), 1)];
        if (grid is { IsExact: false, HasSteps: true })
        {
            parts.Add((new OnGrid(singlePoints, reserves, grid), -1));
            parts.Add((new OnGrid(singlePoints, reserves, new LengthGrid(reserves.Lengths, rates, FineNodes)), 1));
        }

        return partSupply is null ? [.. parts] : [.. parts, (partSupply, 1)];
    }

    /// <summary>By <see cref="LastingCuts"/>, with one run of an engine for each node of a grid.</summary>
    private sealed class OnGrid(IAvailabilityEngine engine, Reserves reserves, LengthGrid grid) : ILongOutages
    {
        public Outcome<LongOutages> Solve(Rates rates) =>
            LastingCuts.Solve(engine, rates, grid).Map(lengths => lengths.Over(reserves, Exactness.Estimate));

        public Outcome<LongSlopes> Differentiate(Rates rates, double[] weights, LongMeasure measure) =>
            TailOf(rates, weights.Length, measure).Then(tail =>
                LastingCuts.Slopes(engine, rates, grid, tail.Slopes(reserves, weights), measure)
                    .Map(slopes => new LongSlopes(tail.Over(reserves), slopes)));

        /// <summary>Differentiating is the quicker way to the unavailability alone.</summary>
        private Outcome<OutageTail> TailOf(Rates rates, int customers, LongMeasure measure) =>
            Outcomes.All(grid.Nodes, length => measure == LongMeasure.Count
                    ? engine.Solve(LastingCuts.Lowered(rates, length)).Map(found => found.InterruptionsPerYear!)
                    : engine.Differentiate(LastingCuts.Lowered(rates, length), new double[customers])
                        .Map(found => found.Unavailability))
                .Map(byNode => new OutageTail(grid, byNode));
    }
}
