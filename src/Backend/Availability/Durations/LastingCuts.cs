using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Availability.Durations;

/// <summary>
/// The lengths of outages, from any engine. A component has been under repair for longer than t with the chance
/// q·exp(−μt), or its like for another law. At rates that give those chances and their frequencies, the unavailability
/// is the share of the time at which some cut has been out that long, and the frequency is how often one comes to. This
/// leaves out only an outage that one repair hands on to another, and keeps the number of outages and their mean
/// length.
/// </summary>
internal static class LastingCuts
{
    /// <summary>Each node calls the engine once. This many keep interpolation within about 0.2%.</summary>
    private const int MostNodes = 12;

    /// <summary>Keeps a lowered rate, and products of a few, clear of underflow.</summary>
    private const double Rarest = 1e-65;

    public static LengthGrid GridFor(IEnumerable<double> lengths, Rates rates) => new(lengths, rates, MostNodes);

    public static Rates Lowered(Rates rates, double length)
    {
        var lowered = rates with { Failure = [.. rates.Failure], Repair = [.. rates.Repair], Lasted = length };
        foreach (var (component, lasting) in LastingOf(rates, length))
        {
            lowered.Failure[component] *= lasting.Chance / lasting.Damping;
            lowered.Repair[component] *= lasting.Share > 0 ? lasting.Chance / lasting.Share : 1;
        }

        return lowered;
    }

    public static Outcome<OutageLengths> Solve(IAvailabilityEngine engine, Rates rates, LengthGrid grid) =>
        Outcomes.All(grid.Nodes, length => engine.Solve(Lowered(rates, length))).Map(found => new OutageLengths(
            new OutageTail(grid, Array.ConvertAll(found, at => at.InterruptionsPerYear!)),
            new OutageTail(grid, Array.ConvertAll(found, at => at.Unavailability))));

    /// <summary>
    /// By component, the derivative by its failure rate of the tails at the nodes, each at its own weights. That of a
    /// count is its Birnbaum importance at the lowered rates, times the share of its repairs that last so long.
    /// </summary>
    public static Outcome<double[]> Slopes(
        IAvailabilityEngine engine, Rates rates, LengthGrid grid, double[][] weights, LongMeasure measure)
    {
        var sums = new double[rates.Failure.Length];
        foreach (var (length, ofNode) in grid.Nodes.Zip(weights).Where(node => node.Second.Any(weight => weight > 0)))
        {
            var lowered = Lowered(rates, length);
            var found = engine.Differentiate(lowered, ofNode);
            if (found.IsRefused)
            {
                return found.Refusal;
            }

            foreach (var (component, lasting) in LastingOf(rates, length))
            {
                sums[component] += found.Value.ByFailureRate[component] * lasting.Chance / lasting.Damping
                    * (measure == LongMeasure.Count
                        ? lowered.Failure[component] + lowered.Repair[component]
                        : 1 / lasting.Damping);
            }
        }

        return sums;
    }

    /// <summary>
    /// About the share by which outages that are handed on would add to those that last t, as they do in the busy
    /// period of an M/M/∞ queue: U/A × (x − 2 + 2·exp(−x)), where exp(−x) of all outages last so long.
    /// </summary>
    public static double HandOverEffect(double unavailability, double shareThatLasts) => shareThatLasts is > 0 and < 1
        ? unavailability / (1 - unavailability) * Math.Abs((2 * shareThatLasts) - 2 - Math.Log(shareThatLasts))
        : 0;

    private static IEnumerable<(int Component, Lasting Lasting)> LastingOf(Rates rates, double length)
    {
        var (latest, chance, share) = (default(RepairDuration), 0.0, 0.0);
        for (var component = 0; component < rates.Repair.Length; component++)
        {
            if (rates.Repair[component] > 0 && rates.DurationOf(component) is var repair)
            {
                if (repair != latest)
                {
                    (latest, chance, share) = (repair, repair.Outlasts(length), repair.ShareBeyond(length));
                    (chance, share) =
                        repair.Law != RepairLaw.Fixed && share < Rarest ? (Rarest, Rarest) : (chance, share);
                }

                var damping = 1 + (rates.Failure[component] * repair.Mean * (1 - share));
                yield return (component, new(chance, share, damping));
            }
        }
    }

    /// <param name="Chance">That a repair lasts longer than the length.</param>
    /// <param name="Share">Of the time under repair, that which lies beyond it.</param>
    /// <param name="Damping">The time in which it is not beyond it, over the time in which it works.</param>
    private readonly record struct Lasting(double Chance, double Share, double Damping);
}

/// <param name="Frequency">How often an outage lasts longer than a length, for each year of supply.</param>
/// <param name="Share">The share of the time at which an outage has lasted longer than it.</param>
internal sealed record OutageLengths(OutageTail Frequency, OutageTail Share)
{
    public LongOutages Over(Reserves reserves, Exactness guarantee) =>
        new(Frequency.Over(reserves), Share.Over(reserves), guarantee);

    public LongOutages Over(double length, double season, Exactness guarantee) => new(
        Array.ConvertAll(Frequency.At(length), frequency => frequency * season),
        Array.ConvertAll(Share.At(length), share => share * season),
        guarantee);
}
