using LangPipe.Model;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Starters.Drafts;
using LangPipe.Semantics.Starters.Layers;

namespace LangPipe.Semantics.Starters;

/// <summary>
/// One model from a set of layers. It is written twice: first at an assumed rate, and then with what compiling that
/// shows, such as the length of the mains, the years of the log and where a sewer ends.
/// </summary>
internal sealed class NetworkStarter
{
    /// <summary>A layer that shares more of its ids with another is a copy of it.</summary>
    private const double CopyShare = 0.9;

    private readonly ILookup<LayerRole, DataLayer> layers;
    private readonly PipeFacts facts;
    private readonly List<MainsDraft> mains = [];
    private readonly List<ImportDraft> joined = [];
    private readonly List<LogDraft> logs;
    private readonly SupplyDraft supply;

    /// <param name="layers">At least one is of mains.</param>
    public NetworkStarter(ILookup<LayerRole, DataLayer> layers)
    {
        this.layers = layers;
        facts = new PipeFacts(layers.Contains(LayerRole.Breaks));
        var systems = new SystemGuesses([.. layers.SelectMany(role => role)]);
        foreach (var layer in layers[LayerRole.Mains])
        {
            AddMains(new MainsDraft(layer, systems));
        }

        foreach (var layer in layers[LayerRole.Other])
        {
            joined.AddRange(JoinedTable.Of(layer, mains[0], facts, IsGiven, systems) is { } import ? [import] : []);
        }

        if (layers.Contains(LayerRole.Breaks) && !IsGiven("site")
            && mains[0].Import is { Columns.Block: { } block } first)
        {
            first.Set("site", first.Read(block), "one year's work at a site is one project");
        }

        logs = [.. layers[LayerRole.Breaks].Select(layer => LogDraft.Of(layer, mains, systems)).OfType<LogDraft>()];
        supply = new SupplyDraft(layers, mains, systems);
    }

    private IEnumerable<ImportDraft> Imports =>
        [.. mains.Select(draft => draft.Import), .. joined, .. supply.Imports, .. logs.Select(log => log.Import)];

    /// <summary>What each layer was taken for.</summary>
    public IEnumerable<LayerUse> Uses(ComposedModel? trial) =>
        from role in layers
        from layer in role
        let import = Imports.LastOrDefault(import => import.Layer == layer)
        let waits = import is not null && supply.Waiting(trial).Contains(import) ? ", in comments for now" : ""
        select new LayerUse(
            layer.Label, import is null ? $"not used: {WhyNot(role.Key)}" : UseOf(role.Key, import) + waits);

    /// <param name="trial">What the last text compiled to; null at first.</param>
    public string Write(ComposedModel? trial)
    {
        var plan = new PlanDraft(facts, trial);
        Period? logged = logs is [] ? null
            : trial?.FailureLog is { } log ? LogDraft.Kept(log)
            : new Period(logs.Min(draft => draft.Years.Start), logs.Max(draft => draft.Years.End));
        logs.ForEach(draft => draft.Observe(logged!.Value));
        var year = logged is { } period ? Math.Max(period.LastYear + 1, facts.NewestYear ?? 0) : facts.NewestYear + 1;
        var outages = plan.Plans ? supply.Price(trial) : null;
        string?[] parts =
        [
            plan.Plans ? plan.Prices(outages?.Parameter) : null,
            plan.Pipes(mains[0].HasLength, logged, logs.Exists(draft => draft.Import.Sets("duration"))),
            .. mains.Select(draft => draft.Import.Write(Materials.Base)),
            .. joined.Select(import => import.Write()),
            .. supply.Write(trial),
            .. logs.Select(draft => draft.Import.Write()),
            plan.Plans ? PlanDraft.Strategy(year!.Value) : null,
            plan.Plans ? plan.Assumptions(outages?.Assumption) : null,
            plan.Plans || year is null ? null : $"assume {{ year = {year} }} // ASSUMED: the year after the records",
        ];
        return string.Join("\n\n", parts.OfType<string>());
    }

    private static string UseOf(LayerRole role, ImportDraft import) => role switch
    {
        LayerRole.Other => "joined to the mains",
        LayerRole.Nodes when import.Kind != "junctions" => $"nodes, with {Counted(import, "customer")}",
        _ => Counted(import, role.ToString().ToLowerInvariant()[..^1]),
    };

    private static string Counted(ImportDraft import, string noun) => ImportErrors.Counted(import.Rows.Count, noun);

    private static string WhyNot(LayerRole role) => role switch
    {
        LayerRole.Mains => "it looks like a copy of the mains",
        LayerRole.Other => "not named as mains, valves, sources, customers or breaks",
        _ => $"it looks like {role.ToString().ToLowerInvariant()}, but no column or place ties it to the mains",
    };

    private bool IsGiven(string property) => mains[0].Import.Sets(property)
        || joined.Exists(import => import.Sets(property));

    private void AddMains(MainsDraft draft)
    {
        var taken = mains.Where(other => other.Id is not null)
            .SelectMany(other => DataLayer.KeysOf(other.Id!, other.Import.Rows)).ToHashSet();
        draft.Name(layers[LayerRole.Breaks], taken);
        var isCopy = mains.Exists(other => Math.Abs(other.Import.Rows.Count - draft.Import.Rows.Count)
                <= (1 - CopyShare) * draft.Import.Rows.Count)
            && (draft.Id is null || DataLayer.ShareIn(draft.Id, draft.Import.Rows, taken) >= CopyShare);
        if (!isCopy)
        {
            facts.Read(draft.Import, _ => false);
            mains.Add(draft);
        }
    }
}
