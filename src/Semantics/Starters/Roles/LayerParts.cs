using LangPipe.Data.Cells;
using LangPipe.Data.Spatial;
using LangPipe.Semantics.Starters.Layers;

namespace LangPipe.Semantics.Starters.Roles;

/// <summary>Parts a table that holds pipes, plants and customers together, by a column of kinds or by shape.</summary>
internal static class LayerParts
{
    public static IEnumerable<DataLayer> Of(DataLayer layer)
    {
        if (LayerNames.RoleOf(layer) is not (LayerRole.Unknown or LayerRole.Mains or LayerRole.Nodes))
        {
            return [layer];
        }

        var isMixed = layer.Table.Layer is not null && layer.Rows.Any(IsLine)
            && layer.Rows.Any(row => layer.Places.At(row).Kind is ShapeKind.Points or ShapeKind.Outline);

        // Mains have kinds of their own, such as "service connection", but none of those is a plant.
        var column = layer.Columns.All.Where(column => column is { Filled: > 0.9, IsNumeric: false })
            .Select(column => (column.Column, column.Kinds, Roles: column.Kinds.Select(kind =>
                LayerNames.RoleOf(kind.Text)).Where(role => role > LayerRole.Other).ToHashSet()))
            .Where(column => column.Roles.Count > 1 && (isMixed || column.Roles.Contains(LayerRole.Sources)))
            .OrderByDescending(column => column.Roles.Count).FirstOrDefault();
        if (column.Column is not { } kinds)
        {
            return !isMixed ? [layer] : layer.Rows.GroupBy(row => layer.Places.At(row).Word)
                .Where(shape => shape.Key is "line" or "point" or "outline")
                .Select(shape => Part(new RowKinds(null, [shape.Key]), shape));
        }

        // Flow, return and the valves that are drawn as short lines between them are all one network.
        var rows = layer.Rows.ToLookup(row => DataLayer.KeyAt(kinds, row));
        return column.Kinds.Select(kind => (kind.Text, Rows: rows[CellText.Key(kind.Text)]))
            .GroupBy(kind =>
                LayerNames.RoleOf(kind.Text) is not (LayerRole.Sources or LayerRole.Customers or LayerRole.Other)
                && IsLine(kind.Rows.First()) ? "" : kind.Text)
            .Select(alike => Part(
                new RowKinds(kinds, [.. alike.Select(kind => kind.Text)]), alike.SelectMany(kind => kind.Rows)
                    .Order()));

        bool IsLine(int row) => layer.Places.At(row).Kind == ShapeKind.Lines
            || (layer is { Places.Kind: ShapeKind.None, Ends: { } ends } && DataLayer.Has(ends.Second.Column, row));

        DataLayer Part(RowKinds which, IEnumerable<int> some) =>
            new(layer.Path, layer.File, layer.Table, which, [.. some]);
    }
}
