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
{
    private const int FineNodes = 256;

    /// <summary>Each length of reserve takes a solution of its own, and there are seldom more than this.</summary>
    private const int UsualLengths = 8;

    /// <summary>A run asks about several customers at the same rates. Any thread may swap it.</summary>
    private PartsAtRates? latest;

    public Reserves Reserves => reserves;

    /// <inheritdoc cref="IAvailabilityEngine.Work"/>
    public double? Work => UsualLengths * cutOff.Work;

    /// <inheritdoc cref="IAvailabilityEngine.UpTo"/>
    public BeyondReserve UpTo(Rates most) => new(reserves, cutOff.UpTo(most), singlePoints, partSupply);

    /// <summary>About how many solutions of the network a derivative takes.</summary>
    public int RunsAt(Rates rates) => LastingCuts.GridFor(reserves.Lengths, rates) is var grid
        && grid is { IsExact: false, HasSteps: true }
            ? (2 * grid.Nodes.Length) + Math.Min(FineNodes, reserves.Lengths.Length)
            : 2 * grid.Nodes.Length;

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

    private static double[] Sum<T>(Part[] parts, T[] found, Func<T, double[]> valuesOf)
    {
        var sums = new double[valuesOf(found[0]).Length];
        foreach (var (part, values) in parts.Zip(found.Select(valuesOf)))
        {
            for (var index = 0; index < sums.Length; index++)
            {
                sums[index] += part.Sign * values[index];
            }
        }

        return Array.ConvertAll(sums, sum => Math.Max(0, sum));
    }

    private Part[] PartsAt(Rates rates)
    {
        if (latest is var (known, found) && ReferenceEquals(known, rates))
        {
            return found;
        }

        var grid = LastingCuts.GridFor(reserves.Lengths, rates);
        List<Part> parts = [new(new OnGrid(cutOff, reserves, grid), 1)];
        if (grid is { IsExact: false, HasSteps: true })
        {
            parts.Add(new(new OnGrid(singlePoints, reserves, grid), -1));
            parts.Add(new(new OnGrid(singlePoints, reserves, new LengthGrid(reserves.Lengths, rates, FineNodes)), 1));
        }

        parts.AddRange(partSupply is null ? [] : [new(partSupply, 1)]);
        return (latest = new(rates, [.. parts])).Parts;
    }

    private sealed record Part(ILongOutages Outages, int Sign);

    private sealed record PartsAtRates(Rates Rates, Part[] Parts);

    private sealed record Solution(OutageLengths Lengths, LongOutages Outages);

    /// <summary>
    /// By <see cref="LastingCuts"/>, with a run of an engine for each node. It serves one set of rates.
    /// </summary>
    private sealed class OnGrid(IAvailabilityEngine engine, Reserves reserves, LengthGrid grid) : ILongOutages
    {
        private Outcome<Solution>? solved;

        public Outcome<LongOutages> Solve(Rates rates) => Solved(rates).Map(found => found.Outages);

        public Outcome<LongSlopes> Differentiate(Rates rates, double[] weights, LongMeasure measure)
        {
            return measure == LongMeasure.Count
                ? Solved(rates).Then(found => Slopes(found.Lengths.Frequency, found.Outages.Count))
                : Outcomes.All(grid.Nodes, ShareAt).Map(byNode => new OutageTail(grid, byNode))
                    .Then(tail => Slopes(tail, tail.Over(reserves)));

            // Differentiating is the quicker way to the unavailability alone.
            Outcome<double[]> ShareAt(double length) => engine
                .Differentiate(LastingCuts.Lowered(rates, length), new double[weights.Length])
                .Map(found => found.Unavailability);

            Outcome<LongSlopes> Slopes(OutageTail tail, double[] byCustomer) =>
                LastingCuts.Slopes(engine, rates, grid, tail.Slopes(reserves, weights), measure)
                    .Map(slopes => new LongSlopes(byCustomer, slopes));
        }

        private Outcome<Solution> Solved(Rates rates) => solved ??= LastingCuts.Solve(engine, rates, grid)
            .Map(lengths => new Solution(lengths, lengths.Over(reserves, Exactness.Estimate)));
    }
}
