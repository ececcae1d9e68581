using LangPipe.Backend.Availability.Trees;
using LangPipe.Backend.Lifetimes;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Stationary.Problem;

/// <summary>Reads a model into a <see cref="ReplacementProblem"/>.</summary>
internal sealed class ProblemBuilder(ComposedModel model, StationaryStrategy strategy)
{
    /// <summary>
    /// Cycles end where each unit of length has failed this often, so that steep laws cannot overflow.
    /// </summary>
    private const double MostFailures = 1e12;

    /// <summary>
    /// Laws share a table while they differ by less than e to this power, which is far from overflow.
    /// </summary>
    private const double LargestLogFactor = 50;

    private readonly Dictionary<(double Shape, double Magnitude), WearTable> tables = [];
    private readonly Dictionary<FailureLaw, (WearTable Table, double Factor, double Longest)> laws = [];

    /// <summary>Segments that wear out, but whose failures cost nothing and harm no one who counts.</summary>
    public List<int> Unpriced { get; } = [];

    /// <summary><paramref name="paths"/> need not hold the components that no customer depends on.</summary>
    public ReplacementProblem Build(ComponentTree paths, Coupling coupling)
    {
        var tree = WithEveryComponent(paths);
        var counted = tree.SumUp(tree.Collect(Array.ConvertAll(model.Customers, customer =>
            customer.Benefit + customer.MinAvailability + (customer.Needs?.MaxOutage is null ? 0 : 1))));
        var assets = new Asset[tree.Count];
        var limits = new Box(new double[tree.Count], new double[tree.Count]);
        var takesTime = false;
        for (var place = 1; place < tree.Count; place++)
        {
            var component = tree.Component[place];
            (assets[place], limits.Low[place], limits.High[place]) = component < model.Segments.Length
                ? OfSegment(component, matters: counted[coupling == Coupling.Mesh ? 0 : place] > 0)
                : OfValve(model.Valves[component - model.Segments.Length]);
            takesTime |= assets[place].SeasonLost(limits.High[place]) > 0;
        }

        return new ReplacementProblem
        {
            Tree = tree,
            Coupling = coupling,
            Assets = assets,
            Limits = limits,
            Works = takesTime ? strategy.Works : Works.Summer,
            Benefits = Array.ConvertAll(model.Customers, customer => customer.Benefit),
            MaxUnavailability = Array.Exists(model.Customers, customer => customer.MinAvailability > 0)
                ? Array.ConvertAll(model.Customers, customer => 1 - customer.MinAvailability)
                : null,
            MaxOutage = Array.Exists(model.Customers, customer => customer.Needs?.MaxOutage is not null)
                ? Array.ConvertAll(model.Customers, one =>
                    Math.Min(1, one.Needs?.MaxOutage / model.Assumptions.Season ?? 1))
                : null,
            Budget = strategy.Budget,
        };
    }

    private static (Asset Asset, double Fewest, double Most) OfValve(Valve valve) =>
        (new Asset(new WearCurve(null, 0, valve.FailureRate), valve.RepairRate, valve.RepairCost, 0, 0, 0), 0, 0);

    private ComponentTree WithEveryComponent(ComponentTree paths)
    {
        var count = model.Network.ComponentCount;
        if (paths.Count > count)
        {
            return paths;
        }

        var missing = Enumerable.Range(0, count).Except(paths.Component).ToArray();
        return paths with
        {
            Component = [.. paths.Component, .. missing],
            Parent = [.. paths.Parent, .. new int[missing.Length]],
        };
    }

    private (Asset Asset, double Fewest, double Most) OfSegment(int index, bool matters)
    {
        ref readonly var segment = ref model.Segments[index];
        var isSummer = strategy.Works == Works.Summer;
        var asset = new Asset(
            default,
            segment.RepairRate,
            segment.RepairCost,
            segment.ReplacementCost,
            isSummer ? 0 : segment.ReplacementTime / model.Assumptions.Season,
            segment.SummerCapacity ?? 0);
        var isFree = segment is { Law.WearsOut: true, Pinned: null, Length: > 0, RateFactor: > 0 };
        if (isFree && !matters && segment.RepairCost == 0)
        {
            Unpriced.Add(index);
            isFree = false;
        }

        if (!isFree)
        {
            var rate = FailureRates.AsItStands(segment, model.Assumptions.Ageing);
            return (asset with { Curve = new(null, segment.Length, rate) }, segment.Pinned ?? 0, segment.Pinned ?? 0);
        }

        var (table, factor, longest) = Tabulate(segment.Law);
        var most = Math.Min(segment.Length, (isSummer ? segment.SummerCapacity : null) ?? segment.Length);
        var curve = new WearCurve(table, segment.Length, factor * segment.RateFactor);
        return (asset with { Curve = curve }, segment.Length / longest, most);
    }

    /// <summary>Laws of one shape differ by a factor, so they share a table unless that factor would be vast.</summary>
    private (WearTable Table, double Factor, double Longest) Tabulate(in FailureLaw law)
    {
        if (laws.TryGetValue(law, out var known))
        {
            return known;
        }

        var key = (law.Shape, Math.Floor(law.Shape * Math.Log(law.Scale) / LargestLogFactor));
        if (!tables.TryGetValue(key, out var table))
        {
            tables[key] = table = new WearTable(law, model.Assumptions.Ageing);
        }

        var longest = Math.Floor(law.Scale * Math.Pow(MostFailures, 1 / law.Shape));
        var factor = Math.Pow(table.Law.Scale / law.Scale, law.Shape) / law.Per;
        return laws[law] = (table, factor, Math.Clamp(longest, 1, WearTable.LongestCycle));
    }
}
