using LangPipe.Data.Cells;
using LangPipe.Data.Spatial;
using LangPipe.Semantics.Starters.Layers;

namespace LangPipe.Semantics.Starters.Roles;

/// <summary>Parts a table that holds pipes, plants and customers together, by a column of kinds or by shape.</summary>
internal static class LayerParts
{
    public static IEnumerable<DataLayer> Of(DataLayer layer)
    {
        // Where rows have lengths and sizes but no places, a kind such as "well" says what the pipe is for.
        if (LayerNames.RoleOf(layer) is not (LayerRole.Unknown or LayerRole.Mains or LayerRole.Nodes)
            || (layer is { Places.Kind: ShapeKind.None, Ends: null } && layer.Columns.AreOfPipes))
        {
            return [layer];
        }

        var isMixed = layer.Table.Layer is not null && layer.Rows.Any(IsLine)
            && layer.Rows.Any(row => layer.Places.At(row).Kind is ShapeKind.Points or ShapeKind.Outline);

        // Mains have kinds of their own, such as "service connection", but none of those is a plant.
        var best = layer.Columns.All.Where(column => column is { Filled: > 0.9, IsNumeric: false })
            .Where(column => column != layer.Ends?.First && column != layer.Ends?.Second)
            .Select(column => (Column: column, Roles: RolesIn(column))).Where(one => one.Roles.Count > 0)
            .Where(one => (one.Roles.Count > 1 && (isMixed || one.Roles.Contains(LayerRole.Sources)))
                || (!layer.IsConnected && one.Column.Name.Say(ColumnWords.Kind)
                    && one.Roles.Overlaps([LayerRole.Sources, LayerRole.Outfalls]))
                || (layer.HasPoints && !one.Roles.Overlaps([LayerRole.Breaks, LayerRole.Mains])
                    && one.Column.Share(cell => LayerNames.RoleOf(cell) == LayerRole.Valves) is > 0.1 and < 1))
            .OrderByDescending(one => one.Roles.Count).Select(one => one.Column).FirstOrDefault();
        if (best is not { Column: var kinds })
        {
            return !isMixed ? [layer] : layer.Rows.GroupBy(row => layer.Places.At(row).Kind).Select(alike =>
                Part(new RowKinds(null, [.. alike.Select(row => layer.Places.At(row).Word).Distinct()]), alike));
        }

        // Flow and return are one network, and nodes of no kind that matters are one layer.
        var rows = layer.Rows.ToLookup(row => DataLayer.KeyAt(kinds, row));
        return
            from kind in best.Kinds.Select(kind => kind.Text).Append("")
            let own = rows[CellText.Key(kind)]
            where own.Any()
            let isPipe = IsLine(own.First())
                && LayerNames.RoleOf(kind)
                    is not (LayerRole.Sources or LayerRole.Customers or LayerRole.Valves or LayerRole.Other)
            let isNode = LayerNames.RoleOf(layer) == LayerRole.Nodes
                && LayerNames.RoleOf(kind) is LayerRole.Unknown or LayerRole.Nodes
            group (Kind: kind, Rows: own) by isPipe || isNode ? null : kind into alike
            select Part(
                new RowKinds(kinds, [.. alike.Select(one => one.Kind)]), alike.SelectMany(one => one.Rows).Order());

        bool IsLine(int row) => layer.Places.At(row).Kind == ShapeKind.Lines
            || (layer is { Places.Kind: ShapeKind.None, Ends: { } ends } && DataLayer.Has(ends.Second.Column, row));

        DataLayer Part(RowKinds which, IEnumerable<int> some) =>
            new(layer.Path, layer.File, layer.Table, layer.ThisYear, which, [.. some]);
    }

    private static HashSet<LayerRole> RolesIn(ColumnProfile column) =>
        [.. column.Kinds.Select(kind => LayerNames.RoleOf(kind.Text)).Where(role => role > LayerRole.Other)];
}
