using LangPipe.Model;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Starters.Drafts;
using LangPipe.Semantics.Starters.Layers;
using LangPipe.Semantics.Starters.Roles;

namespace LangPipe.Semantics.Starters;

/// <summary>One model from a set of layers whose parts are known, in one way of reading them.</summary>
internal sealed class NetworkStarter
{
    private static readonly (string Property, string Noun)[] Facts =
        [("pipe", "material"), ("diameter", "diameter"), ("installed", "year of laying")];

    private readonly Casting layers;
    private readonly EpanetDraft? epanet;
    private readonly StarterOptions options;
    private readonly PipeFacts facts;
    private readonly List<MainsDraft> mains = [];
    private readonly List<ImportDraft> joined = [];
    private readonly Dictionary<DataLayer, string?> notJoined = [];
    private readonly List<LogDraft> logs;
    private readonly SupplyDraft supply;
    private readonly SurveyDraft? surveys;
    private readonly PlanDraft plan;
    private readonly Period? logged;
    private readonly bool isSewer;

    public NetworkStarter(
        Casting layers, MainsIndex index, EpanetDraft? epanet, Reading reading, StarterOptions options)
    {
        this.layers = layers;
        this.epanet = epanet;
        this.options = options;
        isSewer = index.IsSewer;
        logs = layers[LayerRole.Breaks].ConvertAll(layer => new LogDraft(layer, index, layers.Systems, reading));
        logs.RemoveAll(log => log.Times is []);
        facts = new PipeFacts(logs is not []);
        foreach (var layer in index.Layers)
        {
            var spans = NodeSpans.Of(layer, layers, index.Nodes);
            mains.Add(new MainsDraft(layer, index.IdOf(layer), [.. mains], epanet, layers.Systems, spans, reading));
            facts.Read(mains[^1].Import, IsInEpanet, mains[^1].MetresOf);
        }

        supply = new SupplyDraft(layers, index, mains, epanet, reading);
        foreach (var layer in layers.Open.Except(supply.Imports.Select(import => import.Layer)))
        {
            (var import, notJoined[layer]) = JoinedTable.Of(layer, mains[0], facts, IsGiven, layers.Systems);
            joined.AddRange(import is null ? [] : [import]);
        }

        if (logs is not [] && !IsGiven("site") && mains[0].Import is { Columns.Block: { } block } first)
        {
            first.Set("site", first.Read(block), "one year's work at a site is one project");
        }

        surveys = epanet is null ? SurveyDraft.Of(layers, index, mains[0], facts.NewestYear is not null) : null;
        double[] times = [.. logs.SelectMany(log => log.Times)];
        logged = times is [] ? null : LogDraft.Kept(times);
        logs.ForEach(log => log.Observe(logged!.Value));
        foreach (var log in logs.Skip(1))
        {
            log.Import.Set("repeats", "merge", "GUESSED: a break that is in two logs counts once");
            log.Import.Doubt(
                $"it is added to {logs[0].Import.Layer.Label} as one log of {logged}; `--breaks` settles it");
        }

        var breaksPerYear = logged is { } period ? times.Count(period.Contains) / period.Years : 0;
        var metres = epanet?.Metres ?? mains.Sum(draft => draft.Metres);
        plan = new PlanDraft(facts, mains, metres, breaksPerYear, options.Currency)
        {
            Grades = surveys?.Scheme,
            HasSupply = supply.Imports.Any(),
        };
    }

    private IEnumerable<ImportDraft> Imports =>
    [
        .. surveys is null ? [] : new[] { surveys.Import }, .. mains.Select(draft => draft.Import), .. joined,
        .. supply.Imports, .. logs.Select(log => log.Import),
    ];

    /// <summary>What each layer was taken for.</summary>
    public IEnumerable<LayerUse> Uses(ComposedModel? trial) =>
        from layer in layers[LayerRole.Mains].Union(layers.Layers)
        let import = Imports.LastOrDefault(import => import.Layer == layer)
        let waits = import is not null && supply.Waiting(trial).Contains(import) ? ", in comments for now" : ""
        select new LayerUse(layer.Label, import is null ? $"not used: {WhyNot(layer)}" : UseOf(import) + waits);

    /// <summary>What the user must look at, in sentences.</summary>
    public IEnumerable<string> Doubts(ComposedModel? trial)
    {
        var inspections = mains.Sum(draft => draft.Inspections)
            + layers[LayerRole.Inspections].Sum(layer => layer.Rows.Length);
        string?[] own =
        [
            LeftPipes.In(layers.Layers.Except(Imports.Select(import => import.Layer)), layers, mains),
            surveys is { Import: var read } ? $"Each sewer's condition is forecast from {Counted(read, "inspection")}."
                : inspections > 0
                ? $"The files have {ImportErrors.Counted(inspections.Value, "inspection")}. "
                    + "They are not used, for want of grades, of their dates, or of the years of laying."
                : null,
            plan.GoesByGrade ? null
                : logs is [] ? "No log of breaks is used, so the rate of failure is assumed and there is no plan."
                : !plan.Plans ? "There is no plan, since the mains' lengths or years of laying were not found."
                : null,
            Facts.Where(fact => !IsGiven(fact.Property)).Select(fact => fact.Noun).ToList() is [_, ..] lacking
                ? $"No column was taken for these of the mains: {string.Join(", ", lacking)}."
                : null,
            supply.Lack(trial) is { } lack ? $"It is not asked who is supplied, since {lack}." : supply.Guess(trial),
        ];
        var used = Imports.Select(import => import.Layer).DistinctBy(layer => layer.Table).ToList();
        var misplaced =
            from layer in used
            where layer.Table.Layer is { IsOffItsGrid: true }
            select $"{layer.File} names {layer.Table.Layer!.System!.Label}, but lies far outside that"
                + (layers.Systems.For(layer) is var (system, _) ? $". It is read in {system.Label}." : "; set `crs`.");
        var cut =
            from layer in used
            where layer.Table is { Layer: not null, RowCount: 1000 or 2000 }
            select $"{layer.File} has just {layer.Table.RowCount:N0} rows, where map servers cut a download short.";
        var ofImports = Imports.Except(supply.Waiting(trial)).SelectMany(import => import.Doubts);
        return [.. misplaced, .. cut, .. ofImports, .. own.OfType<string>()];
    }

    /// <param name="trial">What the last text compiled to, which shows where sewers end; null at first.</param>
    public string Write(ComposedModel? trial)
    {
        // A log or a survey shows when the files were made. The newest main may be decades older.
        var recorded = new[] { logged?.LastYear, surveys?.LastYear }.Max() + 1;
        var year = options.Start ?? (recorded is null && !plan.Funds && facts.NewestYear is null
            ? null
            : new[] { recorded ?? options.ThisYear, facts.NewestYear + (logged is null ? 1 : 0) }.Max());
        var outages = plan.Plans ? supply.Price(trial, options.Currency) : null;
        var guess = options.Start is not null ? ""
            : recorded is null ? " // ASSUMED: the files do not say which year it is"
            : " // GUESSED: the year after the records end";
        var touch = epanet is not null || mains[0].Import.Layer.IsConnected;
        string?[] parts =
        [
            plan.Funds ? plan.Prices(outages?.Parameter) : null,
            plan.Plans ? $"param first_year = {year}{guess}" : null,
            plan.Pipes(logs.Exists(draft => draft.Import.Sets("duration"))),
            epanet?.Import.Write(Materials.Base),
            .. mains.Select(draft => draft.Import.Write(epanet is null ? Materials.Base : null)),
            .. joined.Select(import => import.Write()),
            .. supply.Write(trial),
            .. logs.Select(draft => draft.Import.Write()),
            surveys?.Write(),
            plan.Plans ? plan.Strategy(hasOutages: outages is not null, hasSites: IsGiven("site"), touch) : null,
            plan.Funds ? plan.Funding() : null,
            plan.Plans ? plan.Assumptions(outages?.Assumption) : null,
            !plan.Plans ? (year is null ? null : $"assume {{ year = {year} }}{guess}")
                : Imports.Any(import => import.HasShortYears)
                ? "assume { year = first_year } // no year of two digits is read as later"
                : null,
        ];
        return string.Join("\n\n", parts.OfType<string>());
    }

    private static string Counted(ImportDraft import, string noun) => ImportErrors.Counted(import.Rows.Count, noun);

    private string UseOf(ImportDraft import) => layers.RoleOf(import.Layer) switch
    {
        not LayerRole.Mains when import.Kind == "attributes" => "joined to the mains",
        LayerRole.Nodes or LayerRole.Unknown when import.Kind != "junctions" =>
            $"nodes, with {Counted(import, import.Kind == "sources" && !isSewer ? "source" : "customer")}",
        LayerRole.Pumps => $"{Counted(import, "link")} between the mains",
        LayerRole.Mains when MainsChoice.AreReturns(import.Layer) && import.Sets("return") =>
            Counted(import, "return pipe"),
        LayerRole.Sources when isSewer => Counted(import, "outfall"),
        var role => Counted(import, role.Noun()[..^1]),
    };

    private string WhyNot(DataLayer layer) => (layers.RoleOf(layer), LayerNames.RoleOf(layer)) switch
    {
        _ when (layers.WhyNot(layer) ?? notJoined.GetValueOrDefault(layer)) is { } reason => reason,
        (LayerRole.Inspections, _) => ImportErrors.Counted(layer.Rows.Length, "inspection"),
        (LayerRole.Valves, _) => "these valves leave a zone too large to be all that crews shut",
        (LayerRole.Outfalls or LayerRole.Sources, _) => "too few of the sewers drain to it as they are drawn",
        (LayerRole.Breaks, _) => "none of its rows is left, with a date and a main",
        (_, LayerRole.Pumps) =>
            "pumps and valves that control pressure or air count only as links between the mains",
        (_, LayerRole.Nodes) => "the mains join without it",
        (_, LayerRole.Other) => "it is named as something else",
        _ when layer.Places.Sample is [] => "no column ties it to the mains",
        _ => "it does not lie to the mains as breaks, valves, sources or customers do",
    };

    /// <summary>A hydraulic model's sizes are calibrated.</summary>
    private bool IsInEpanet(string property) => epanet is not null && property == "diameter";

    private bool IsGiven(string property) => mains[0].Import.Sets(property) || IsInEpanet(property)
        || joined.Exists(import => import.Sets(property));
}
