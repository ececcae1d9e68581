using LangPipe.Semantics.Starters.Layers;
using LangPipe.Semantics.Starters.Roles;

namespace LangPipe.Semantics.Starters.Drafts;

/// <summary>
/// Points out laterals that no known word marks. The rows with one code are short and lead nowhere, unlike the rest.
/// </summary>
internal static class CodedLaterals
{
    private const int FewestRows = 10;

    public static void Doubt(ImportDraft import, Func<int, double> metresOf)
    {
        var layer = import.Layer;
        var ends = import.Rows.SelectMany(row => layer.Places.At(row).Corners is [var start, .., var end]
            ? new[] { (Row: row, At: start), (Row: row, At: end) }
            : []).ToLookup(end => end.At, end => end.Row);
        var stubs = ends.Where(rows => rows.Count() == 1).Select(rows => rows.First())
            .Where(row => metresOf(row) < MainsChoice.LongLateral).ToHashSet();
        var least = LeftPipes.Matters * import.Rows.Sum(metresOf);
        var marked =
            from column in stubs.Count < FewestRows ? [] : layer.Columns.All
            where column.Kinds.Count > 1
            from rows in import.Rows.GroupBy(row => DataLayer.KeyAt(column.Column, row))
            let own = rows.Count(stubs.Contains)
            where rows.Key != "" && own > 0.8 * rows.Count() && own > 0.7 * stubs.Count
                && rows.Count() < 0.9 * import.Rows.Count && rows.Sum(metresOf) > least
            orderby own - rows.Count() descending
            select $"the {rows.Count():N0} rows with `{column.Column.Shown(rows.First()).ToString()}` in "
                + $"{column.Column.Header} ({LeftPipes.Length(rows.Sum(metresOf))}) are short and lead nowhere, "
                + "as the pipes to houses do. They count as mains unless `where` leaves them out";
        marked.Take(1).ToList().ForEach(import.Doubt);
    }
}
