using LangPipe.Backend.Availability.Meshes.Outages;
using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Backend.Availability.Valves;
using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Reinforcement.Cases;

/// <summary>The loss to one repair at a time, as a sum over cases that each depend on a few upgrades.</summary>
/// <param name="All">Those that some upgrade touches.</param>
/// <param name="ShareUnexamined">Of that loss, the part in cases that there was no time to draw.</param>
internal sealed record OutageCases(List<OutageCase> All, double ShareUnexamined)
{
    /// <summary>Times the number of zones, the least chance of several valves sticking that is followed.</summary>
    private const double LeastChancePerZone = 1e-5;
    private const int MostStuck = 8;

    /// <summary>
    /// A mesh needs a few passes over its elements. In a deep tree each outage cuts off much, and the work is capped.
    /// </summary>
    private const long MostWork = 60_000_000;

    /// <summary>A zone is tried with so many sets of valves at most, however many it could take.</summary>
    private const int MostTrials = 100;

    /// <param name="cut">The model, with a link for each of the candidates' valves.</param>
    /// <param name="candidates">Numbered as in the model before it was cut.</param>
    /// <param name="rates">Of the cut model, in the season.</param>
    /// <param name="stakes">By customer.</param>
    /// <param name="goal">Orders the cases.</param>
    public static OutageCases Of(CutMains cut, Upgrade[] candidates, Rates rates, SupplyLoss[] stakes, Yardstick goal)
    {
        var odds = rates.Odds();
        var units = OutageUnits.For(cut.Model);
        var finder = new CutOffFinder(cut.Model, units);
        var oddsOfUnit = units.Sum(component => odds[component]);
        var before = new double[stakes.Length + 1];
        for (var place = 0; place < stakes.Length; place++)
        {
            before[place + 1] = before[place] + stakes[finder.Order[place]][goal];
        }

        // A zone that cuts nobody off may still be worth dividing, if shutdowns spread through it.
        var maySpread = StickingValves.AreIn(cut.Model);
        var runs = new List<CustomerRun>();
        var ways = WaysOf(cut.Model, units, oddsOfUnit).Select(way => (Way: way, Loss: LossOf(way)))
            .Where(one => one.Loss > 0 || (maySpread && one.Way.Stuck is []))
            .OrderBy(one => (one.Way.Stuck is not [], -one.Loss)).ToList();
        var builder = new CaseBuilder(cut, candidates, finder, rates, stakes);
        var (all, trials) = (new List<OutageCase>(), 0L);
        foreach (var (way, _) in ways.TakeWhile(_ => builder.Work + trials < MostWork))
        {
            all.Add(builder.Of(way));
            trials += all[^1].Size * (long)Math.Min(MostTrials, all[^1].Edges.Count(edge => edge.Upgrade >= 0));
        }

        var left = ways.Skip(all.Count).Sum(one => one.Loss);
        all.RemoveAll(outage => outage.Edges.All(edge => edge.Upgrade < 0));
        return new(all, left > 0 ? left / ways.Sum(one => one.Loss) : 0);

        double LossOf(ShutdownWay way)
        {
            runs.Clear();
            finder.AddRuns(way.Units, runs);
            return way.Chance * oddsOfUnit[way.Units[0]] * runs.Sum(run => before[run.End] - before[run.Start]);
        }
    }

    /// <summary>
    /// The event tree of each repair. It follows a valve inside the shutdown too, which a new one may put at its edge.
    /// A branch that is not followed leaves its chance with the one that it grows from.
    /// </summary>
    private static List<ShutdownWay> WaysOf(ComposedModel model, OutageUnits units, double[] oddsOfUnit)
    {
        var repaired = Enumerable.Range(0, units.Count).Where(unit => oddsOfUnit[unit] > 0);
        if (!StickingValves.AreIn(model))
        {
            return [.. repaired.Select(unit => new ShutdownWay([unit, .. units.FloodedBy(unit)], [], Chance: 1))];
        }

        var (ways, stuck) = (new List<ShutdownWay>(), new Stack<int>());
        var shutdown = new Shutdown(model, units);
        foreach (var unit in repaired)
        {
            shutdown.Start(unit);
            Follow(1, firstUntried: 0);
        }

        return ways;

        void Follow(double chance, int firstUntried)
        {
            var (extent, allClosed) = (shutdown.Extent, chance);
            for (var index = firstUntried; index < extent.Valves && stuck.Count < MostStuck; index++)
            {
                var valve = shutdown.Valves[index];
                var sticks = allClosed * shutdown.StickingOf(valve);
                allClosed -= sticks;
                if (sticks > (stuck.Count == 0 ? 0 : LeastChancePerZone * units.AreaCount))
                {
                    chance -= sticks;
                    stuck.Push(valve);
                    shutdown.Pass(valve);
                    Follow(sticks, index + 1);
                    shutdown.ShrinkTo(extent);
                    stuck.Pop();
                }
            }

            ways.Add(new ShutdownWay([.. shutdown.Units], [.. stuck], Math.Max(0, chance)));
        }
    }
}
