using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Availability.Shortages;

/// <summary>A state of the network in which somebody is short.</summary>
/// <param name="Out">
/// For each repair that is going on, the components that it may be of. They take equally long.
/// </param>
/// <param name="Working">The plants that are not out, as components, where those states are counted apart.</param>
/// <param name="Shortages">What it does.</param>
internal sealed record ShortState(int[][] Out, int[] Working, Shortage[] Shortages);

/// <summary>
/// Enumerates the states worth solving. Plants are out far more than pipes, and with a plant in reserve it takes two to
/// leave anybody short. So every set of plants is tried, the smallest first, and each pipe alone and with each plant.
/// </summary>
internal sealed class ShortStates
{
    /// <summary>The limit on states times customers, for sets of plants and again for pipes with a plant.</summary>
    private const double MostWork = 2e6;

    private const int MostSetsOfPlants = 1024;

    /// <summary>Where a plant's outage alone costs more of the supply, the few that meet a pipe's add little.</summary>
    private const double PairsNeededBelow = 0.1;

    public ShortStates(ComposedModel model, IShortages shortages, SolveOptions options)
    {
        options.Progress("Sharing out what is left");
        var units = OutageUnits.For(model);
        var rates = Rates.Of(model, []);
        var repairs = Enumerable.Range(0, rates.Repair.Length).Where(component => rates.Repair[component] > 0)
            .GroupBy(component => (Unit: units.Of(component), Duration: rates.DurationOf(component)))
            .ToLookup(alike => alike.Key.Unit, alike => alike.ToArray());
        int[] plants = [.. Enumerable.Range(model.Network.FirstStation, model.Network.StationHosts.Length)
            .Where(station => rates.Failure[station] > 0)];
        int[] others = [.. shortages.UnitsOfNote.Except(plants.Select(units.Of)).Where(repairs.Contains)];
        Units = [.. others, .. plants.Select(units.Of)];
        var affordable = MostWork / model.Customers.Length;
        var sets = SetsOf(plants, Math.Min(MostSetsOfPlants, affordable));
        MostPlantsOut = sets.Count < (1L << Math.Min(62, plants.Length)) - 1 ? sets[^1].Length : null;
        ShortState[] ofPlants = [.. sets.SelectMany(set => State(set, plants, null))];
        var lack = ofPlants.Take(plants.Length).Sum(state => Odds(state.Out[0][0]) * MeanLack(model, state.Shortages));
        var needsPairs = lack < PairsNeededBelow * plants.Sum(Odds);
        LeavesOutPairs = needsPairs && (double)others.Length * plants.Length > affordable;
        var beside = needsPairs && !LeavesOutPairs ? plants : [];
        var ofPipes =
            from unit in others
            from set in beside.Select(plant => new[] { plant }).Prepend([])
            from state in State(set, beside, unit)
            select state;
        All = [.. ofPlants.Concat(ofPipes).Where(state => state.Shortages is not [])];

        double Odds(int plant) => rates.Failure[plant] / rates.Repair[plant];

        IEnumerable<ShortState> State(int[] plantsOut, int[] among, int? unit)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            var found =
                shortages.While([.. plantsOut.Select(units.Of), .. unit is { } one ? [one] : Array.Empty<int>()]);
            var state =
                new ShortState([.. plantsOut.Select(plant => new[] { plant })], [.. among.Except(plantsOut)], found);
            return unit is { } pipe
                ? repairs[pipe].Select(alike => state with { Out = [.. state.Out, alike] })
                : [state];
        }
    }

    public ShortState[] All { get; }

    /// <summary>Those that the states are made of.</summary>
    public HashSet<int> Units { get; }

    /// <summary>The most plants that are tried out at once; null if every set is.</summary>
    public int? MostPlantsOut { get; }

    /// <summary>A pipe with a plant would matter, but there are too many such pairs.</summary>
    public bool LeavesOutPairs { get; }

    private static double MeanLack(ComposedModel model, Shortage[] shortages) => shortages.Sum(shortage =>
        shortage.Customers.Sum(customer => model.Customers[customer].Weight)
        * model.Load!.Levels.Zip(shortage.Lacks, (level, lack) => level.OfSupply * lack).Sum());

    /// <summary>Each plant alone, and then all the sets of each size for which there is room.</summary>
    private static List<int[]> SetsOf(int[] plants, double most)
    {
        List<int[]> sets = [];
        for (int[][] next = [.. plants.Select(plant => new[] { plant })];
            next is not [] && (sets is [] || sets.Count + next.Length <= most);
            next = [.. next.SelectMany(set =>
                plants.Where(plant => plant > set[^1]).Select(int[] (plant) => [.. set, plant]))])
        {
            sets.AddRange(next);
        }

        return sets;
    }
}
