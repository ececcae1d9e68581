using LangPipe.Backend.Availability.Losses;
using LangPipe.Backend.Availability.Meshes.Outages;
using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Backend.Foundations;
using LangPipe.Model;
using LangPipe.Model.Hydraulics;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Availability.Valves;

/// <summary>The closed valves that have an opening time, and whom they bring supply back to in each repair.</summary>
internal sealed class Ties
{
    private readonly ComposedModel model;
    private readonly OutageUnits units;
    private readonly Rates rates;
    private readonly int[] all;

    /// <summary>By unit and customer, the years until the ties bring it supply.</summary>
    private readonly Dictionary<int, Dictionary<int, double>> restored = [];

    /// <summary>By unit, the ties that lead to what it cuts off.</summary>
    private readonly Dictionary<int, int[]> opened = [];

    public Ties(ComposedModel model)
    {
        (this.model, units, rates) = (model, OutageUnits.For(model), Rates.Of(model, []));
        all = [.. Enumerable.Range(model.Segments.Length, model.Valves.Length)
            .Where(valve => TimeOf(valve) is not null)];
        var cutOffs = new CutOffs(model, units);
        int[] harmful = [.. Enumerable.Range(0, units.Count).Where(unit => cutOffs.CountOf(unit) > 0)];
        foreach (var time in all.Select(tie => TimeOf(tie)!.Value).Distinct().Order())
        {
            var finder = new CutOffFinder(WithOpen(all.Where(tie => TimeOf(tie) <= time)), units);
            foreach (var unit in harmful)
            {
                finder.TakeOut([unit]);
                foreach (var customer in cutOffs.CustomersOf(unit)
                    .Where(one => finder.IsSupplied(model.Customers[one].Element)))
                {
                    restored.TryAdd(unit, []);
                    restored[unit].TryAdd(customer, time);
                }
            }
        }
    }

    public static bool AreIn(ComposedModel model) =>
        model.Customers is not [] && Array.Exists(model.Valves, valve => valve.OpeningTime is not null);

    public TieSwitching ByPaths() => new(
        "A closed valve with an opening time brings supply back after that time, for one repair at a time.",
        model.Customers.Length,
        [
            .. from repair in Repairs()
               select repair with
               {
                   Changes = [.. restored[UnitOf(repair)].Select(one => new LossChange(one.Key, -1, -1, one.Value))],
               },
        ]);

    /// <summary>What the solver changes in that, as when a tie is too narrow for all who depend on it.</summary>
    /// <param name="closed">The solver's losses with every tie closed.</param>
    /// <param name="solve">Gives them for the repairs that have a rate in another model.</param>
    public Outcome<TieSwitching> ByHydraulics(
        SparseCorrection closed, Func<ComposedModel, Outcome<SparseCorrection>> solve)
    {
        var before = closed.Effects.ToDictionary(effect => effect.Components[0], effect => effect.Changes);
        var (shut, open) = (new CutOffFinder(model, units), new CutOffFinder(WithOpen(all), units));
        var touching = Adjacency.Undirected(model.Network);
        var byTies = Repairs().GroupBy(repair => string.Join(' ', TiesOf(UnitOf(repair)))).ToList();
        return Outcomes.All(byTies, repairs => solve(WithOnly(repairs)).Map(after => Differences(repairs, after)))
            .Map(found => new TieSwitching(
                "What each carries is solved as if it had been open from the start.",
                model.Customers.Length,
                [.. found.SelectMany(effects => effects)]));

        int[] TiesOf(int unit)
        {
            shut.TakeOut([unit]);
            open.TakeOut([unit]);
            return opened[unit] = Array.FindAll(all, tie =>
                touching[tie].ToArray().Any(side => open.IsSupplied(side) && !shut.IsSupplied(side)));
        }

        OutageEffect[] Differences(IEnumerable<OutageEffect> repairs, SparseCorrection solved)
        {
            var after = solved.Effects.ToDictionary(effect => effect.Components[0], effect => effect.Changes);
            return [.. repairs.Select(repair => repair with
            {
                Changes =
                [
                    .. from change in after.GetValueOrDefault(repair.Components[0], []).Concat(before
                           .GetValueOrDefault(repair.Components[0], [])
                           .Select(one => new LossChange(one.Customer, -one.Loss, -one.Interruption)))
                       group change by change.Customer into own
                       let times = restored[UnitOf(repair)]
                       select new LossChange(
                           own.Key,
                           own.Sum(one => one.Loss),
                           own.Sum(one => one.Interruption),
                           times.TryGetValue(own.Key, out var time) ? time : times.Values.Min()),
                ],
            })];
        }
    }

    private double? TimeOf(int valve) => model.Valves[valve - model.Segments.Length].OpeningTime;

    private int UnitOf(OutageEffect repair) => units.Of(repair.Components[0]);

    /// <summary>Those in which a tie helps, with no changes yet.</summary>
    private IEnumerable<OutageEffect> Repairs() =>
        from component in Enumerable.Range(0, rates.Repair.Length)
        where rates.Repair[component] > 0 && restored.ContainsKey(units.Of(component))
        group component by (units.Of(component), Repair: rates.DurationOf(component)) into alike
        select new OutageEffect([.. alike], alike.Key.Repair, []);

    /// <summary>The model with the ties of these repairs open, and nothing else to repair.</summary>
    private ComposedModel WithOnly(IEnumerable<OutageEffect> repairs)
    {
        var kept = repairs.SelectMany(repair => repair.Components).ToHashSet();
        return WithOpen(opened[UnitOf(repairs.First())]) with
        {
            Segments = [.. model.Segments.Select((segment, at) => kept.Contains(at) ? segment : new Segment())],
            Valves = [.. model.Valves.Select((valve, at) =>
                kept.Contains(model.Segments.Length + at) ? valve : valve with { RepairRate = 0 })],
        };
    }

    private ComposedModel WithOpen(IEnumerable<int> ties)
    {
        var open = ties.ToHashSet();
        bool[] closed = [.. model.Network.Closed.Select((isClosed, element) => isClosed && !open.Contains(element))];
        return model.Rewired(model.Network with { Closed = closed }) with
        {
            Hydraulics = model.Hydraulics is not { } pipework ? null : pipework with
            {
                Links = Array.ConvertAll(pipework.Links, link =>
                    open.Contains(link.Element) ? link with { Initial = LinkSetting.Open } : link),
            },
        };
    }
}
