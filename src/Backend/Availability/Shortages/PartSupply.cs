using System.Collections.Concurrent;
using LangPipe.Backend.Availability.Durations;
using LangPipe.Backend.Availability.Hydraulics;
using LangPipe.Backend.Availability.Losses;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Availability.Shortages;

/// <summary>
/// What customers lose while they get a part of their supply: a sum over the states in which somebody is short, and
/// over the levels of load in the season. The load holds through an outage.
/// </summary>
internal sealed class PartSupply(ComposedModel model, Load load, IShortages shortages, ShortStates states)
    : IOutageCorrection, ILongOutages
{
    private readonly Reserves? reserves = Reserves.Of(model);

    /// <summary>By state, its harms at the repair times that it was last asked about.</summary>
    private readonly (RepairDuration[] Durations, Harm[] Harms)?[] latest =
        new (RepairDuration[], Harm[])?[states.All.Length];
    private readonly ConcurrentDictionary<string, Shortage[]> met = [];
    private readonly Lock gate = new();

    public string Description => shortages.Description
        + (load.DesignOutdoor is null ? "" : $" The load follows the weather, in {load.Levels.Length} steps.")
        + (model.Network.StationHosts is [] ? "" : " Shortages count a plant that is out together with others too.");

    public Load Load => load;

    public ShortStates States => states;

    /// <summary>Null unless the model's capacities, weather or reserves call for it.</summary>
    public static Outcome<PartSupply>? Of(ComposedModel model, HydraulicLosses? hydraulics, SolveOptions options)
    {
        var shortages = (model.Load, hydraulics) switch
        {
            ({ Plants: not [] } load, null) => new Outcome<IShortages>(new PlantSharing(model, load)),
            ({ } load, { Intact.IsSteady: true })
                when load is { Plants: not [] } or { DesignOutdoor: not null } || Reserves.Of(model) is not null =>
                HydraulicShortages.Of(model, hydraulics, options.Cancellation),
            _ => default(Outcome<IShortages>?),
        };
        return shortages?.Map(found => new PartSupply(model, model.Load!, found, new(model, found, options)));
    }

    /// <summary>For a simulation, which meets the same states again and again. Any thread may ask.</summary>
    public Shortage[] While(IEnumerable<int> unitsOut)
    {
        int[] units = [.. unitsOut.Where(states.Units.Contains).Distinct().Order()];
        return units is [] ? [] : met.GetOrAdd(string.Join(',', units), _ =>
        {
            lock (gate)
            {
                return shortages.While(units);
            }
        });
    }

    /// <summary>By component, the share of all supply that those not cut off lack while it alone is out.</summary>
    public double[] LackAlone(Rates rates)
    {
        var lacks = new double[rates.Failure.Length];
        var weights = Array.ConvertAll(model.Customers, customer => customer.Weight);
        foreach (var (index, state) in states.All.Index().Where(state => state.Item.Out.Length == 1))
        {
            var lack = Weighted(index, rates, weights, harm => harm.Loss);
            Array.ForEach(state.Out[0], component => lacks[component] = lack);
        }

        return lacks;
    }

    public double[] LossByCustomer(double[] byComponent, Rates rates) => ByCustomer(rates, harm => harm.Loss);

    public double[] InterruptionsByCustomer(double[] byComponent, Rates rates) =>
        ByCustomer(rates, harm => harm.Interruptions);

    public double[] LossByComponent(double[] byCustomer, Rates rates) => ByOdds(rates, byCustomer, harm => harm.Loss);

    public Outcome<LongOutages> Solve(Rates rates) => new LongOutages(
        ByCustomer(rates, harm => harm.LongCount), ByCustomer(rates, harm => harm.YearsBeyond), Exactness.Estimate);

    public Outcome<LongSlopes> Differentiate(Rates rates, double[] weights, LongMeasure measure)
    {
        Func<Harm, double> of = measure == LongMeasure.Count ? harm => harm.LongCount : harm => harm.YearsBeyond;
        var slopes = ByOdds(rates, weights, of).Zip(rates.Repair, (slope, repair) => repair > 0 ? slope / repair : 0);
        return new LongSlopes(ByCustomer(rates, of), [.. slopes]);
    }

    private static double OddsOf(int[] components, Rates rates) =>
        components.Sum(one => rates.Failure[one] > 0 ? rates.Failure[one] / rates.Repair[one] : 0);

    /// <summary>The chance of a state, but for one of its repairs; −1 leaves none out.</summary>
    private static double ChanceOf(ShortState state, Rates rates, int but = -1)
    {
        var chance = state.Working.Aggregate(1.0, (all, plant) => all / (1 + OddsOf([plant], rates)));
        foreach (var (index, components) in state.Out.Index())
        {
            var odds = OddsOf(components, rates);
            chance *= index == but ? 1 / (1 + odds) / (1 + odds) : odds / (1 + odds);
        }

        return chance;
    }

    private double[] ByCustomer(Rates rates, Func<Harm, double> of)
    {
        var sums = new double[model.Customers.Length];
        foreach (var (index, state) in states.All.Index())
        {
            var chance = ChanceOf(state, rates);
            foreach (var (shortage, harm) in state.Shortages.Zip(chance > 0 ? HarmsOf(index, rates) : []))
            {
                var amount = chance * of(harm);
                Array.ForEach(shortage.Customers, customer => sums[customer] += amount);
            }
        }

        return sums;
    }

    /// <summary>By component, the derivative of the weighted sum by its odds of being out.</summary>
    private double[] ByOdds(Rates rates, double[] weights, Func<Harm, double> of)
    {
        var slopes = new double[rates.Failure.Length];
        foreach (var (index, state) in states.All.Index())
        {
            var harm = Weighted(index, rates, weights, of);
            foreach (var (repair, components) in state.Out.Index())
            {
                var slope = harm * ChanceOf(state, rates, but: repair);
                Array.ForEach(components, component => slopes[component] += slope);
            }

            Array.ForEach(state.Working, plant =>
                slopes[plant] -= harm * ChanceOf(state, rates) / (1 + OddsOf([plant], rates)));
        }

        return slopes;
    }

    private double Weighted(int state, Rates rates, double[] weights, Func<Harm, double> of) =>
        states.All[state].Shortages
            .Zip(HarmsOf(state, rates), (shortage, harm) => of(harm) * shortage.Customers.Sum(one => weights[one]))
            .Sum();

    /// <summary>
    /// By shortage. Where new pipe is mended sooner, the component that fails most stands for its like.
    /// </summary>
    private Harm[] HarmsOf(int state, Rates rates)
    {
        var durations = Array.ConvertAll(
            states.All[state].Out, components => rates.DurationOf(components.MaxBy(one => rates.Failure[one])));
        lock (gate)
        {
            if (latest[state] is not { } known || !known.Durations.SequenceEqual(durations))
            {
                latest[state] =
                    (durations, Array.ConvertAll(states.All[state].Shortages, one => HarmOf(one, durations)));
            }

            return latest[state]!.Value.Harms;
        }
    }

    private Harm HarmOf(Shortage shortage, RepairDuration[] repairs)
    {
        var harm = default(Harm);
        for (var index = 0; index < load.Levels.Length; index++)
        {
            var (level, lack) = (load.Levels[index], shortage.Lacks[index]);
            if (lack == 0)
            {
                continue;
            }

            var dry = shortage.Stored / lack;
            var (share, frequency) = Lasting(dry);
            harm.Loss += level.OfSupply * lack * share;
            harm.Interruptions += lack > Shortage.Interrupting ? level.Years / model.Assumptions.Season * frequency : 0;
            if (reserves?.Lasts(shortage.Customers[0], level.Outdoor, lack) is { } reserve)
            {
                (share, frequency) = Lasting(dry + reserve);
                harm.LongCount += level.Years * frequency;
                harm.YearsBeyond += level.Years * share;
            }
        }

        return harm;

        // The share of the state's time at which all its repairs have lasted so long, and how often they come to.
        (double Share, double Frequency) Lasting(double years)
        {
            var (share, frequency) = (1.0, 0.0);
            foreach (var repair in repairs)
            {
                var beyond = repair.ShareBeyond(years);
                frequency = (frequency * beyond) + (share * repair.Outlasts(years) / repair.Mean);
                share *= beyond;
            }

            return (share, frequency);
        }
    }

    /// <summary>What a customer would suffer in a year if a state had the chance 1.</summary>
    private struct Harm
    {
        public double Loss;
        public double Interruptions;
        public double LongCount;
        public double YearsBeyond;
    }
}
