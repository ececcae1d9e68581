using LangPipe.Backend.Availability.Trees;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Stationary.Problem;

/// <summary>Reads a model into a <see cref="ReplacementProblem"/>.</summary>
internal sealed class ReplacementProblemBuilder(ComposedModel model, StationaryStrategy strategy)
{
    /// <summary>
    /// Cycles end where each unit of length has failed this often, so that steep laws cannot overflow.
    /// </summary>
    private const double MostFailures = 1e12;

    private readonly Dictionary<IDeterioration, WearTable> tables = [];
    private readonly Dictionary<FailureLaw, (WearTable Table, double Factor, double Longest)> laws = [];

    /// <summary>A small cache by pipe: the next segment of a pipe is usually of the same kind as the last.</summary>
    private readonly AssetKind?[] latest = new AssetKind?[256];

    /// <summary>Segments that wear out, but whose failures cost nothing and harm no one who counts.</summary>
    public List<int> Unpriced { get; } = [];

    /// <summary><paramref name="paths"/> need not hold the components that no customer depends on.</summary>
    public ReplacementProblem Build(ComponentTree paths, Coupling coupling)
    {
        var tree = WithEveryComponent(paths);
        var counted = tree.SumUp(tree.Collect(Array.ConvertAll(model.Customers, customer =>
            customer.Benefit + customer.MinAvailability + (customer.Needs?.MaxOutage is null ? 0 : 1))));
        var assets = new Asset[tree.Count];
        assets[0] = Asset.Root;
        var limits = new PolicyBox(new double[tree.Count], new double[tree.Count]);
        var repairRates = new double[tree.Count - 1];
        var takesTime = false;
        for (var place = 1; place < tree.Count; place++)
        {
            var component = tree.Component[place];
            (assets[place], limits.Low[place], limits.High[place]) = component < model.Segments.Length
                ? OfSegment(component, matters: counted[coupling == Coupling.Mesh ? 0 : place] > 0)
                : OfValve(model.Valves[component - model.Segments.Length]);
            repairRates[component] = assets[place].RepairRate;
            takesTime |= assets[place].SeasonLost(limits.High[place]) > 0;
        }

        return new ReplacementProblem
        {
            Tree = tree,
            Coupling = coupling,
            Assets = assets,
            RepairRates = repairRates,
            RepairLaws = Rates.LawsOf(model),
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
        (new Asset(new AssetTraits(null, valve.RepairRate, 0, 0), 0, valve.FailureRate, valve.RepairCost, 0), 0, 0);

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
        var isFree = segment is { Law.WearsOut: true, Pinned: null, Length: > 0, RateFactor: > 0 };
        if (isFree && !matters && segment.DirectCost == 0)
        {
            Unpriced.Add(index);
            isFree = false;
        }

        ref var kind = ref latest[(segment.Pipe + 1) % latest.Length];
        if (!ReferenceEquals(kind?.Of, segment.Shared) || kind.IsFree != isFree)
        {
            kind = KindOf(segment, isFree);
        }

        var factor = isFree ? kind.Factor : FailureRates.AsItStands(segment, model.Assumptions.Ageing);
        var asset = new Asset(kind.Traits, segment.Length, factor, segment.DirectCost, segment.ReplacementCost);
        var capacity = strategy.Works == Works.Summer ? segment.SummerCapacity : null;
        return isFree
            ? (asset, segment.Length / kind.Longest, Math.Min(segment.Length, capacity ?? segment.Length))
            : (asset, segment.Pinned ?? 0, segment.Pinned ?? 0);
    }

    private AssetKind KindOf(in Segment segment, bool isFree)
    {
        var (table, factor, longest) = isFree ? Tabulate(segment.Law) : default;
        var perMetre = strategy.Works == Works.Summer ? 0 : segment.ReplacementTime / model.Assumptions.Season;
        var traits = new AssetTraits(table, segment.RepairRate, perMetre, segment.SummerCapacity ?? 0);
        return new AssetKind(segment.Shared, isFree, traits, factor * segment.RateFactor, longest);
    }

    /// <summary>The laws of a family differ only by a factor, so they share a table.</summary>
    private (WearTable Table, double Factor, double Longest) Tabulate(in FailureLaw law)
    {
        if (laws.TryGetValue(law, out var known))
        {
            return known;
        }

        var wear = law.Deterioration!;
        if (!tables.TryGetValue(wear.Family, out var table))
        {
            tables[wear.Family] = table = new WearTable(wear, model.Assumptions.Ageing);
        }

        var longest = Math.Floor(wear.AgeAfter(MostFailures));
        var factor = wear.MultipleOf(table.Wear) / law.Per;
        return laws[law] = (table, factor, Math.Clamp(longest, 1, WearTable.LongestCycle));
    }

    private sealed record AssetKind(SharedTraits Of, bool IsFree, AssetTraits Traits, double Factor, double Longest);
}
