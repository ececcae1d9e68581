using LangPipe.Semantics.Imports.Surveys;
using LangPipe.Semantics.Starters.Layers;
using LangPipe.Semantics.Starters.Roles;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Starters.Drafts;

/// <summary>
/// The imports of what stands on the mains. Each is tied to them by a column of node names if it has one, else by where
/// it lies.
/// </summary>
/// <param name="mains">What they stand on.</param>
/// <param name="nodes">The ends of the mains that are imported; none if those join by their lines.</param>
/// <param name="systems">Where the layers lie.</param>
internal sealed class PointDrafts(MainsIndex mains, HashSet<string> nodes, SystemGuesses systems)
{
    /// <summary>
    /// What closes gaps between the mains and never fails, as in a hydraulic model. A pump carries supply one way.
    /// </summary>
    public ImportDraft Links(DataLayer layer)
    {
        var import = new ImportDraft("segments", layer);
        if (MainsIndex.IdsOf(layer).FirstOrDefault() is { } id)
        {
            import.NameBy(id, LinkPrefix(layer, id));
        }

        if (nodes.Count > 0 && layer.Ends is var (from, to))
        {
            import.Set("from", import.Read(from));
            import.Set("to", import.Read(to));
            nodes.UnionWith(from.Keys.Concat(to.Keys));
            if (LayerNames.RoleOf(layer) == LayerRole.Pumps)
            {
                import.Set("directed", "true");
            }
        }
        else
        {
            import.Set("snap", FormattableString.Invariant($"{MainsChoice.Touching} m"));
        }

        if (layer.HasLines)
        {
            import.Place(systems, isNeeded: false);
        }

        import.Set("length", "0 m");
        import.Set("failure_rate", "0 /yr", "ASSUMED");
        return import;
    }

    /// <summary>Null unless each row is another node.</summary>
    public ImportDraft? Junctions(DataLayer layer)
    {
        if (mains.Nodes.In(layer) is not var (name, prefix) || name.Keys.Count < layer.Rows.Length)
        {
            return null;
        }

        var import = new ImportDraft("junctions", layer);
        import.NameBy(name, prefix);
        import.Place(systems, isNeeded: false);
        return import;
    }

    /// <summary>The sources of a network that supplies, or the outfalls of one that collects.</summary>
    public ImportDraft Plants(DataLayer layer)
    {
        var import = new ImportDraft(mains.IsSewer ? "receivers" : "sources", layer);
        import.LeaveOutUnused();
        var kind = layer.Columns.Named(ColumnWords.Kind)
            .FirstOrDefault(column => column is { Kinds.Count: > 1, Filled: > 0.5 });

        // Where some of a layer of tanks are of the kind "tank", those that are of no such kind are something else.
        if (kind is not null && !kind.Name.Say(LayerWords.Sources) && RowStates.Cells(kind, IsSource) is not [])
        {
            import.LeaveOut(kind, RowStates.Cells(
                kind, cell => !IsSource(cell) && !new NameWords(cell).Words.All(LayerWords.AroundSources.AreIn)));
        }

        Tie(import, LayerWords.Sources, toPipe: false);
        if (kind is not null)
        {
            import.DoubtKinds(kind, _ => true, $"count as {(mains.IsSewer ? "outfalls" : "sources")}");
        }

        return import;

        static bool IsSource(string cell) => LayerNames.RoleOf(cell) == LayerRole.Sources;
    }

    /// <summary>A hydraulic model's wells are nodes whose demands are below 0. Null if there are none.</summary>
    public ImportDraft? Inflows(DataLayer layer)
    {
        var import = new ImportDraft("sources", layer);
        var demand = layer.Columns.Demand!;
        var amount = demand.Amounts();
        import.KeepOnly(
            row => amount(row) < 0,
            () => $"{import.Has(demand)} and {import.Read(demand)} < 0",
            "that feed nothing in");
        Tie(import, LayerWords.Sources, toPipe: false);
        import.Doubt("its nodes whose demands are below 0 are taken for sources");
        return import.Rows is [] ? null : import;
    }

    public ImportDraft Customers(DataLayer layer)
    {
        var import = new ImportDraft(mains.IsSewer ? "sources" : "receivers", layer);
        import.LeaveOutUnused();
        ReadDemand(import, mains.IsSewer ? "flow" : "demand");
        Tie(import, LayerWords.Customers, toPipe: mains.First.HasLines);
        if (mains.IsSewer && !import.Sets("flow"))
        {
            import.Set("flow", "0.5 m3/d", "ASSUMED");
        }

        if (!mains.IsSewer && layer.Columns.Customers is { } count && import.HoldsAmounts(count, inEveryRow: true))
        {
            import.Set("customers", import.Read(count));
        }

        if (!mains.IsSewer && !import.Sets("demand") && !import.Sets("design_load") && !import.Sets("customers")
            && layer.Columns.LikeLengths.Except(layer.Places.Properties.Select(place => place.Column))
                .FirstOrDefault(column => !column.Name.Say(ColumnWords.Id)) is { } amount)
        {
            import.Doubt($"all customers count alike, since nothing says that `{amount.Column.Header}` or "
                + "another column is their demand");
        }

        import.Keep([layer.Columns.Street]);
        return import;
    }

    /// <summary>Null in the reading that does without valves, which is tried if they leave a zone too large.</summary>
    public ImportDraft? Valves(DataLayer layer, Reading reading, bool mayGo, bool hasEpanet)
    {
        // Where valves are drawn right on their pipes, those beside a main are on the pipes to hydrants and houses.
        var near = mains.Within(layer, LayerRoles.AtNode);
        var reach = mains.Within(layer, LayerRoles.Snapped / 5) > 0.5 * near ? LayerRoles.Snapped
            : near > mains.Within(layer, LayerRoles.OnMain) + 0.1 ? LayerRoles.AtNode
            : LayerRoles.OnMain;
        if (reading.Pick<double>(Suspect.Valves, mayGo ? [reach, 0] : [reach]) is not (> 0 and var snap))
        {
            return null;
        }

        var import = new ImportDraft("valves", layer);
        import.LeaveOutUnused();
        import.LeaveOutKinds(ColumnWords.OfIsolation, LayerWords.NoIsolation);
        var segment = mains.ByMain(layer)?.Column;
        var node = segment is null ? null : mains.Nodes.In(layer, except: segment);
        if (!layer.HasLines && mains.AreLinkedBy(layer) && MainsIndex.IdsOf(layer).FirstOrDefault() is { } link)
        {
            import.Set("segment", $"{Comments.Quote(LinkPrefix(layer, link))} + {import.Read(link)}");
            import.Set("at", import.Read(layer.Ends!.First));
        }
        else if (node is not null && !layer.HasLines)
        {
            import.Set("segment", import.Read(segment!));
            import.Set("at", import.Read(node));
        }
        else
        {
            import.Place(systems, isNeeded: true);
            var within = FormattableString.Invariant($"{snap} m");
            import.Set("snap", within, "ASSUMED: a valve is on the nearest main within this");
            if (mains.Within(layer, snap) is < Copies.Whole and var share)
            {
                import.Doubt($"only the {100 * share:0}% of its points that lie within {within} of a main count");
            }
        }

        // Valves and segments share one set of names.
        if (NamesOf(layer, LayerWords.Valves)
            .FirstOrDefault(id => node is null || (id != node.Column && id != segment)) is { } name)
        {
            import.NameBy(name, hasEpanet || name.Keys.Overlaps(mains.Ids) ? "valve-" : "");
        }

        import.ReadClosed();
        return import;
    }

    /// <summary>Segments and valves share one set of names.</summary>
    private string LinkPrefix(DataLayer layer, ColumnProfile id) =>
        id.IsCounter || id.Keys.Overlaps(mains.Ids) || LayerNames.RoleOf(layer) != LayerRole.Pumps
            ? $"{layer.Name}-"
            : "";

    private static IEnumerable<ColumnProfile> NamesOf(DataLayer layer, Stems thing) =>
        layer.Columns.Ids(thing).Where(id => id.Variety == 1 && id.Keys.Count == layer.Rows.Length);

    private static void ReadDemand(ImportDraft import, string property)
    {
        if (import.Columns.Demand is not { } column)
        {
            return;
        }

        Dimension[] kinds = property == "flow" ? [Dimension.VolumeFlow] : [Dimension.VolumeFlow, Dimension.Power];
        var unit = ColumnGuesses.UnitOf(column, kinds);
        var readIn = unit ?? (kinds is [_, _] && column.Name.Say(ColumnWords.OfHeat) ? "kW" : "L/s");
        import.NeedAmount(column);
        if (import.ReadOrUsual(column, readIn, mayBeEmpty: true, mayBeNegative: true) is not { } cell)
        {
            import.Suggest(property, column, readIn, "many cells are no amounts");
            return;
        }

        var amount = column.Amounts();
        import.KeepOnly(
            row => amount(row) is not <= 0,
            () => $"{(cell == import.Read(column, readIn) ? cell : $"({cell})")} > 0",
            $"with no {property}");
        var isPeak = column.Name.Say(ColumnWords.Peak) && ColumnGuesses.UnitOf(column, Dimension.Power) is not null;
        import.Set(isPeak && property == "demand" ? "design_load" : property, cell, unit is null
            ? "the unit is ASSUMED; it only weighs the customers" : null);
    }

    private void Tie(ImportDraft import, Stems thing, bool toPipe)
    {
        var layer = import.Layer;
        var named = nodes.Count > 0 ? NodeOf(layer) : null;
        var node = named?.Column;
        if (node is not null)
        {
            import.Need(node);
            import.LeaveOutSlips(node, node.Keys.Where(key => !nodes.Contains(named!.KeyOf(key))));
        }

        // Two layers may both count from 1, and nodes share one set of names.
        var name = NamesOf(layer, thing)
            .OrderBy(column => column == node ? 1 : node is null || column.Name.Say(ColumnWords.Id) ? 0 : 2)
            .FirstOrDefault();
        if (name is not null)
        {
            var isNumbered = import.Kind == "sources" && name.IsNumeric;
            import.NameBy(name, name == node ? named!.Prefix : isNumbered ? $"{layer.Name}-" : "");
        }

        if (node is not null && name != node)
        {
            import.Set("at", import.Read(named!));
            if (name is null && node.Keys.Count < layer.Rows.Length)
            {
                import.Set("name", import.Call("unique", node));
            }
        }

        if (layer.Places.Sample is not [])
        {
            import.Place(systems, isNeeded: node is null);
        }

        if (node is null)
        {
            if (toPipe)
            {
                import.Set("attach", "pipe");
            }

            import.Set("snap", $"{LayerMap.Reach} m",
                $"ASSUMED: each is on the nearest {(toPipe ? "main" : "node")} within this");
        }
    }

    /// <summary>
    /// A plant or substation has a node on the flow and one on the return, and only the first is left.
    /// </summary>
    private NodeColumn? NodeOf(DataLayer layer) =>
        layer.Ends is { } ends
            && new[] { ends.First, ends.Second }.FirstOrDefault(end => nodes.IsSupersetOf(end.Keys)) is { } node
            ? new(node)
            : mains.Nodes.In(layer);
}
