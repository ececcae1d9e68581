using LangPipe.Data.Cells;
using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Surveys;
using LangPipe.Semantics.Starters.Layers;
using LangPipe.Semantics.Starters.Roles;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Starters.Drafts;

/// <summary>Where supply comes from and goes to, and the valves between: what makes a register a network.</summary>
internal sealed class SupplyDraft
{
    /// <summary>With more loose ends than this, a drawing has gaps, and only the largest count as outfalls.</summary>
    private const int FewOutfalls = 20;

    /// <summary>If so many do not drain most of the sewers, the drawing does not show where they end.</summary>
    private const int MostOutfalls = 50;

    /// <summary>Even a rural scheme has a valve for so much pipe. A layer with fewer holds only some of them.</summary>
    private const double MetresToAValve = 1000;

    private const double NearlyAll = 0.92;

    private const double FewestCustomersToAMain = 0.02;

    private readonly MainsDraft mains;
    private readonly bool isSewer;
    private readonly bool isUnknown;
    private readonly bool hasEpanet;
    private readonly string? root;

    /// <summary>What names the sewers. They need a name for their inflows, even where no column is an id.</summary>
    private readonly ColumnProfile? inflowsAt;
    private readonly bool hasValveLayer;
    private readonly List<ImportDraft> links;
    private readonly List<ImportDraft> plants;
    private readonly List<ImportDraft> customers;
    private readonly List<ImportDraft> valves;

    public SupplyDraft(
        Casting layers, MainsIndex index, IReadOnlyList<MainsDraft> allMains, EpanetDraft? epanet, Reading reading)
    {
        hasEpanet = epanet is not null;
        hasValveLayer = layers[LayerRole.Valves] is not [];
        mains = allMains[0];
        isSewer = index.IsSewer;
        isUnknown = index.Carries is null && !hasValveLayer;
        var points = new PointDrafts(index, [.. allMains.SelectMany(draft => draft.Nodes)], layers.Systems);
        List<ImportDraft> Each(LayerRole role, Func<DataLayer, ImportDraft?> draft) =>
            [.. layers[role].Select(draft).OfType<ImportDraft>()];

        var hasNamedEnds = mains.Import.Sets("from");
        links =
        [
            .. layers[LayerRole.Pumps].Concat(layers[LayerRole.Valves].Where(index.AreLinkedBy))
                .Where(layer => hasNamedEnds ? layer.Ends is not null : layer.HasLines && epanet is null)
                .Select(points.Links),
            .. hasNamedEnds ? Each(LayerRole.Nodes, points.Junctions) : [],
        ];
        var areFew = layers[LayerRole.Valves].Sum(layer => layer.Rows.Length) * MetresToAValve
            < (epanet?.Metres ?? allMains.Sum(draft => draft.Metres));
        valves = Each(
            LayerRole.Valves, layer => points.Valves(layer, reading, areFew && !layers.IsGiven(layer), hasEpanet));
        customers = Each(LayerRole.Customers, points.Customers);
        var withDemands = layers[LayerRole.Nodes]
            .Concat(layers.Open.Where(layer => LayerNames.RoleOf(layer) == LayerRole.Nodes))
            .Where(layer => layer.Columns.Demand is not null && (hasNamedEnds
                ? index.Nodes.In(layer) is not null
                : !hasEpanet && layer.HasPoints && index.Within(layer, LayerRoles.OnMain) > Copies.Whole))
            .ToList();
        if (customers is [] && layers.Given(LayerRole.Customers) is null)
        {
            customers = [.. withDemands.Select(points.Customers).Where(import => import.Rows is not []).Take(1)];
        }

        var role = layers[LayerRole.Outfalls] is [] ? LayerRole.Sources : LayerRole.Outfalls;

        // Sewers that do not drain to their outfalls as drawn may drain either way, or to where they end.
        var drainage = isSewer && layers[role] is [var outfalls, ..]
            ? layers.IsGiven(outfalls)
                ? reading.Pick(Suspect.Joins, Drainage.AsDrawn, Drainage.EitherWay)
                : reading.Pick(Suspect.Joins, Drainage.AsDrawn, Drainage.EitherWay, Drainage.ToLooseEnds)
            : Drainage.AsDrawn;
        plants = drainage == Drainage.ToLooseEnds ? [] : Each(role, points.Plants);
        plants.AddRange(isSewer || layers.Given(role) is not null
            ? []
            : withDemands.Select(points.Inflows).OfType<ImportDraft>());
        foreach (var tanks in plants.Where(import => !isSewer && LayerNames.HoldsTanks(import.Layer, layers[role])))
        {
            tanks.Set("storage", "12 h", "ASSUMED: these are tanks, which last this long once nothing fills them");
        }

        if (epanet is not null && customers is not [])
        {
            epanet.Import.Set(
                "imported_receivers", "included", "ASSUMED: the file's demands hold the customers' already");
        }

        root = !isSewer && !hasEpanet && plants is [] && customers is not [] && layers.Given(role) is null
            && allMains is [_] && hasNamedEnds ? RootOf(mains.Import) : null;
        inflowsAt = mains.Id ?? (!isSewer || customers is not [] || hasNamedEnds ? null
            : mains.Import.Columns.All.MaxBy(column => (column.IsKey, column.Distinct)));
        if (inflowsAt != mains.Id)
        {
            mains.Import.NameBy(inflowsAt!);
        }

        ReadCapacities();
        foreach (var draft in isSewer && drainage != Drainage.EitherWay ? allMains : [])
        {
            draft.Import.Set("directed", "true", "GUESSED: these are sewers, which drain from start to end");
        }
    }

    private enum Drainage
    {
        AsDrawn,
        EitherWay,
        ToLooseEnds,
    }

    public IEnumerable<ImportDraft> Imports => [.. links, .. plants, .. customers, .. valves];

    /// <summary>How many drain into each sewer, where its own row says.</summary>
    private ColumnProfile? People =>
        mains.Import.Columns.Customers is { } column && mains.Import.HoldsAmounts(column, inEveryRow: true)
            ? column
            : null;

    private string InflowGuess => People is { Column.Header: var header }
        ? $"The flow into each sewer goes by `{header}`."
        : "The same flow is assumed into every sewer.";

    /// <summary>The imports that are of no use until the user adds a source, or customers.</summary>
    public IEnumerable<ImportDraft> Waiting(ComposedModel? trial) => IsWhole(trial) ? [] : Imports.Except(links);

    /// <summary>
    /// Gives every customer a benefit, so that a plan can price outages. Returns the parameter that they need, and the
    /// setting for <c>assume</c> if they go by demand; null for a register.
    /// </summary>
    public (string Parameter, string? Assumption)? Price(ComposedModel? trial, string currency)
    {
        if (!IsWhole(trial))
        {
            return null;
        }

        var price = isSewer || hasEpanet || AllDemand(Dimension.VolumeFlow) ? $"30 {currency}/m3"
            : AllDemand(Dimension.Power) ? $"2 {currency}/kWh"
            : null;
        if (price is not null)
        {
            return ($"param outage_price = {price} // the harm of what is not delivered",
                "value_of_supply = outage_price");
        }

        customers.ForEach(import => import.Set("benefit", "outage_price"));
        return ($"param outage_price = 20 {currency}/d // the harm to one customer without supply", null);
    }

    public IEnumerable<string> Write(ComposedModel? trial)
    {
        var ends = Outfalls(trial)
            ?? (root is null ? null : $"source {Spell(root)} // GUESSED: all mains lead away from it");
        var inflows = Inflows();
        var isWhole = IsWhole(trial);
        string?[] parts = [.. plants.Concat(customers).Concat(valves).Select(import => import.Write()), ends, inflows];
        return
        [
            .. links.Select(import => import.Write()),
            .. isWhole ? [] : new[] { WhatIsMissing(hasEnds: plants is not [] || ends is not null) },
            .. parts.OfType<string>().Select(part => isWhole ? part : Comments.Out(part)),
        ];
    }

    /// <summary>What keeps the model a register; null if nothing.</summary>
    public string? Lack(ComposedModel? trial) => IsWhole(trial) ? null
        : !mains.Import.Layer.IsConnected ? "the mains have no lines, and no columns name their ends"
        : isSewer && plants is [] && Outfalls(trial) is null
            ? $"no layer has the outfalls, and the sewers as drawn drain to over {MostOutfalls} loose ends. "
                + "`--sources` names the outfalls"
        : isSewer ? "no layer has what drains into the sewers. `--customers` names it"
        : plants is [] && customers is []
            ? "no layer was taken for sources or customers. `--sources` and `--customers` name them"
                + (isUnknown ? ". Nothing says what the mains carry; if sewage, put `sewer` in their name" : "")
        : plants is [] ? "no layer was taken for sources. `--sources` names it"
        : "no layer was taken for customers. `--customers` names it";

    /// <summary>What a whole network rests on that no layer says; null if nothing.</summary>
    public string? Guess(ComposedModel? trial) => customers.Sum(import => import.Rows.Count) switch
    {
        _ when root is not null =>
            $"No layer has sources, so `{root}` is taken for one: all mains lead away from it. `--sources` names them.",
        _ when Outfalls(trial) is not null =>
            "An outfall is assumed wherever sewers end, and a gap in the drawing looks the same. "
                + $"`--sources` names them.{(customers is [] ? $" {InflowGuess}" : "")}",
        0 when isSewer => $"{InflowGuess} `--customers` names what drains into them.",
        > 0 and var count when count < FewestCustomersToAMain * mains.Import.Rows.Count =>
            $"{mains.Import.Rows.Count:N0} mains supply only {ImportErrors.Counted(count, "customer")}. "
                + "`--customers` names more.",
        _ when !isSewer && !hasEpanet && !hasValveLayer && mains.Import.Rows.Count >= ModelSurvey.LeastMains =>
            "No layer has valves, so each main is taken to be shut off alone. That understates outages.",
        _ => null,
    };

    private bool IsWhole(ComposedModel? trial) => hasEpanet
        || ((plants is not [] || (root ?? Outfalls(trial)) is not null)
            && (customers is not [] || Inflows() is not null));

    private bool AllDemand(Dimension dimension) => customers.TrueForAll(import =>
        (import.Sets("demand") || import.Sets("design_load"))
        && import.Columns.Demand is { } demand && ColumnGuesses.UnitOf(demand, dimension) is not null);

    /// <summary>A capacity counts only against demands of its own kind. None is ever made up.</summary>
    private void ReadCapacities()
    {
        Dimension[] kinds = [.. new[] { Dimension.Power, Dimension.VolumeFlow }.Where(AllDemand)];
        foreach (var import in plants.Where(import => !isSewer && !import.Sets("storage")))
        {
            var column = import.Columns.Named(ColumnWords.Capacity).FirstOrDefault(one => import.HoldsAmounts(one));
            if (column is not null && customers is not [] && ColumnGuesses.UnitOf(column, kinds) is { } unit)
            {
                import.Set("capacity", import.Read(column, unit));
            }
            else if (column is not null)
            {
                import.Doubt($"`{column.Column.Header}` is not read as a capacity, since it and the customers' demands "
                    + "are not headed with units of one kind; so each source gives whatever is asked");
            }
            else if (plants.Sum(plant => plant.Rows.Count) > 1)
            {
                import.Remark("capacity = … // without it, each source gives whatever is asked");
            }
        }
    }

    /// <summary>With no layer of outfalls, they are where the sewers end.</summary>
    private string? Outfalls(ComposedModel? trial)
    {
        if (!isSewer || plants is not [] || trial?.Network is not { } network)
        {
            return null;
        }

        var last = LooseEnds(network);
        var lines = last.Index().Select(end => $"receiver {Outfall(end.Index)}\n"
            + $"connect node {Quoting.Quote(network.Names[end.Item])} -> {Outfall(end.Index)}");
        return last.Count is 0 or > MostOutfalls
            ? null
            : "// GUESSED: an outfall wherever sewers end and none goes on. A gap in the drawing looks the same.\n"
                + string.Join('\n', lines);

        string Outfall(int index) => last.Count == 1 ? "outfall" : $"outfall_{index + 1}";
    }

    /// <summary>The nodes where sewers end. Of many, those that drain nearly all sewers between them.</summary>
    private static List<int> LooseEnds(Network network)
    {
        var drains = network.Links.Select(link => link.From).ToHashSet();
        var ends = network.Links.Where(link => link.From < network.SegmentCount && !drains.Contains(link.To))
            .Select(link => link.To).Distinct().ToList();
        if (ends.Count <= FewOutfalls)
        {
            return ends;
        }

        var (above, seen) = (network.Links.ToLookup(link => link.To, link => link.From), new HashSet<int>());
        var largest = ends.Select(end => (End: end, Sewers: Upstream(end))).OrderByDescending(end => end.Sewers);
        var left = NearlyAll * network.SegmentCount;
        return [.. largest.TakeWhile(end => (left -= end.Sewers) + end.Sewers > 0).Select(end => end.End)];

        int Upstream(int end)
        {
            var (sewers, pending) = (0, new Stack<int>([end]));
            while (pending.TryPop(out var element))
            {
                sewers += element < network.SegmentCount ? 1 : 0;
                above[element].Where(seen.Add).ToList().ForEach(pending.Push);
            }

            return sewers;
        }
    }

    /// <summary>With no layer of what drains into the sewers, each has an inflow of its own.</summary>
    private string? Inflows() => !isSewer || customers is not [] ? null
        : inflowsAt is { } id ? mains.Import.Alike("sources", import => Fill(import, id, isPipe: true))
        : mains.Import.Sets("from")
            ? mains.Import.Alike("sources", import => Fill(import, import.Layer.Ends!.First, isPipe: false))
        : null;

    private void Fill(ImportDraft import, ColumnProfile id, bool isPipe)
    {
        var sewer = id.Keys.Count == import.Rows.Count ? import.Read(id) : import.Call("unique", id);
        import.Set("name", $"\"into \" + {sewer}");
        import.Set("at", isPipe ? sewer : import.Read(id));
        import.Set("attach", isPipe ? "pipe" : "node");
        import.Set(
            "flow",
            People is null ? "0.1 L/s" : $"max({import.Read(People)}, 1) * 150 L/d",
            People is null ? "ASSUMED: the same into every sewer" : "ASSUMED: for each person");
    }

    private string WhatIsMissing(bool hasEnds)
    {
        var layer = mains.Import.Layer;
        var rows = mains.Import.Rows;
        if (!layer.IsConnected)
        {
            return "// The mains have no ends or lines, so this is a register: it is not asked who is supplied.";
        }

        var (source, receiver) = layer.Ends is var (from, to) && rows is not []
            ? (Spell(from.Column[rows[0]]), Spell(to.Column[rows[^1]]))
            : ("plant { x = …; y = … }", "school { x = …; y = … }");
        string[] examples =
        [
            .. (isSewer ? customers is [] : !hasEnds) ? new[] { $"source {source}" } : [],
            .. (isSewer ? !hasEnds : customers is []) ? new[] { $"receiver {receiver}" } : [],
        ];
        return Comments.Of(
                "The files do not say both where supply comes from and where it goes, so for now this is a register of "
                + "pipes. To learn who is cut off and for how long, name or import what is missing"
                + (plants.Count + customers.Count + valves.Count > 0 ? ", and unmark the imports below:" : ":"))
            + "\n" + Comments.Out(string.Join('\n', examples));
    }

    private static string Spell(ReadOnlySpan<char> cell) =>
        Quoting.Spell(Comments.OneLine(CellText.Id(cell).ToString()));

    /// <summary>The one node at which no main ends, if the mains are too many for that to be chance.</summary>
    private static string? RootOf(ImportDraft mains)
    {
        var (from, to) = mains.Layer.Ends!;
        var fed = DataLayer.KeysOf(to.Column, mains.Rows);
        return mains.Rows.Count >= ModelSurvey.LeastMains
            && DataLayer.Values(from.Column, mains.Rows).FindAll(node => !fed.Contains(CellText.Key(node.Text)))
                is [var (only, _)] ? only : null;
    }
}
