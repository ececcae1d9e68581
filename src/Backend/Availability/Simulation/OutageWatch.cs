using LangPipe.Backend.Availability.Durations;
using LangPipe.Backend.Availability.GraphModels;
using LangPipe.Backend.Availability.Meshes.Outages;
using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Backend.Availability.Shortages;
using LangPipe.Backend.Availability.Valves;
using LangPipe.Backend.Foundations.Graphs;
using LangPipe.Model;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Availability.Simulation;

/// <summary>
/// Keeps count of who is without supply during a run: from the ports where they are wired, else by search.
/// </summary>
internal sealed class OutageWatch
{
    private readonly ComposedModel model;
    private readonly CutOffFinder? finder;
    private readonly DrawnShutdowns? shutdowns;
    private readonly Adjacency customersAtPort;
    private readonly bool[] isCutOff;
    private readonly (PartSupply Supply, ShortSpells Spells, OutageUnits Units)? shortages;
    private readonly Shortage?[] shortageOf;
    private readonly double measuredFrom;

    /// <summary>Whom this event may have changed. It touches few, and a city has many.</summary>
    private readonly List<int> touched = [];
    private List<CustomerRun> cutOff = [];
    private List<CustomerRun> cutOffBefore = [];
    private Shortage[] shortBefore = [];

    public OutageWatch(ComposedModel model, FlatNetwork network, PartSupply? partSupply, Replication run)
    {
        this.model = model;
        finder = network.Composition.IsWired ? null : new CutOffFinder(model, OutageUnits.For(model));
        var ports = model.Customers.Select(customer => network.Composition.FeederOf(customer.Element))
            .Select(feeder => feeder < 0 ? -1 : network.Layouts[feeder].Feeds);
        customersAtPort = Lists.ByKey(network.Graph.Indicators.Length, [.. ports]);
        isCutOff = new bool[model.Customers.Length];
        shortages = partSupply is null ? null : (partSupply, new(model, partSupply.Load), OutageUnits.For(model));
        shortageOf = new Shortage?[isCutOff.Length];
        measuredFrom = run.Period.From;
        Tally = new Tally(isCutOff.Length + model.Groups.Length + 1, run.Period);
        Spells = new SpellTally(model, Reserves.Of(model), run.Period);
        shutdowns = StickingValves.AreIn(model) ? new DrawnShutdowns(model, run.Random) : null;
    }

    /// <summary>Of outages: by customer, then by group, and last of any component at all.</summary>
    public Tally Tally { get; }

    public SpellTally Spells { get; }

    /// <summary>Counts the supply that is still unbroken when the run ends.</summary>
    public void Finish(double end)
    {
        foreach (var customer in Enumerable.Range(0, isCutOff.Length).Where(customer => !isCutOff[customer]))
        {
            Spells.EndSpell(customer, wasCutOff: false, end);
        }
    }

    public void Update(Machine machine, ReadOnlySpan<int> underRepair, double now)
    {
        var shut = shutdowns?.While(underRepair) ?? [];
        touched.Clear();
        if (finder is null)
        {
            foreach (var indicator in machine.Changed)
            {
                foreach (var customer in customersAtPort[indicator])
                {
                    Set(customer, !machine.Marking[indicator], now);
                }
            }
        }
        else
        {
            (cutOffBefore, cutOff) = (cutOff, cutOffBefore);
            cutOff.Clear();
            finder.AddRuns(shut, cutOff, underRepair);
            SetBeyond(cutOffBefore, cutOff, isOut: false, now);
            SetBeyond(cutOff, cutOffBefore, isOut: true, now);
        }

        if (shortages is var (supply, spells, units))
        {
            Follow(spells, supply.While(shut.Concat(underRepair.ToArray().Select(units.Of))), now);
        }

        for (var group = 0; group < model.Groups.Length; group++)
        {
            Tally.Set(isCutOff.Length + group, Array.Exists(model.Groups[group].Members, IsCutOff) ? 1 : 0, now);
        }

        Tally.Set(isCutOff.Length + model.Groups.Length, underRepair.IsEmpty ? 0 : 1, now);
    }

    /// <summary>Sets those who are in some runs and not in the others. Both are ascending.</summary>
    private void SetBeyond(List<CustomerRun> runs, List<CustomerRun> others, bool isOut, double now)
    {
        var next = 0;
        foreach (var (start, end) in runs)
        {
            for (var place = start; place < end;)
            {
                if (next == others.Count || place < others[next].Start)
                {
                    Set(finder!.Order[place++], isOut, now);
                }
                else
                {
                    place = Math.Max(place, others[next].End);
                    next += others[next].End <= end ? 1 : 0;
                }
            }
        }
    }

    private void Follow(ShortSpells spells, Shortage[] present, double now)
    {
        Array.ForEach(shortBefore, shortage => Array.ForEach(shortage.Customers, one => shortageOf[one] = null));
        Array.ForEach(present, shortage => Array.ForEach(shortage.Customers, one => shortageOf[one] = shortage));
        touched.AddRange(shortBefore.Concat(present).SelectMany(shortage => shortage.Customers));
        shortBefore = present;
        foreach (var customer in touched)
        {
            if (spells.Set(customer, isCutOff[customer], shortageOf[customer], now) is { } harm && now > measuredFrom)
            {
                Tally.AddSpell(customer, harm.YearsLost);
                Spells.Add(customer, harm);
            }
        }
    }

    private bool IsCutOff(int customer) => isCutOff[customer];

    private void Set(int customer, bool isOut, double now)
    {
        if (isOut != isCutOff[customer])
        {
            Spells.EndSpell(customer, isCutOff[customer], now);
            isCutOff[customer] = isOut;
            Tally.Set(customer, isOut ? 1 : 0, now);
            touched.Add(customer);
        }
    }
}
