using LangPipe.Data.Cells;

namespace LangPipe.Semantics.Starters.Layers;

/// <summary>
/// A column whose cells are found among the ids of another table, more often than chance would have it.
/// </summary>
/// <param name="Column">It names things of the other table.</param>
/// <param name="Share">Of its cells with a value.</param>
/// <param name="Strength">Of several, the strongest is taken.</param>
internal sealed record KeyMatch(ColumnProfile Column, double Share, double Strength)
{
    /// <summary>A share that is this far above chance needs no header to vouch for it.</summary>
    private const double BeyondChance = 0.25;

    /// <summary>Among many columns, some have a few numbers that are ids by chance.</summary>
    private const int LeastNumbers = 5;

    /// <param name="layer">Whose columns are tried.</param>
    /// <param name="ids">As <see cref="CellText.Key"/> spells them.</param>
    /// <param name="leastShare">Less is no match.</param>
    /// <param name="isNamedSo">The column's header says that it holds such ids.</param>
    public static IEnumerable<KeyMatch> All(
        DataLayer layer, IReadOnlySet<string> ids, double leastShare, Func<ColumnProfile, bool> isNamedSo) =>
        from column in layer.Columns.All
        where isNamedSo(column) ? column.Cells is not [] : column.IsKey && !layer.Columns.IsMeasure(column)
        let share = column.Share(cell => ids.Contains(CellText.Key(cell)))
        where share >= leastShare
        let chance = Chance(column, ids)
        where isNamedSo(column) || (IsVaried(column, ids) && (share - chance >= BeyondChance || IsSpread(column, ids)))
        let match = new KeyMatch(column, share, (column.Filled * share) - (chance / 4) + (isNamedSo(column) ? 0.2 : 0))
        orderby match.Strength descending
        select match;

    /// <summary>
    /// Where ids run 1, 2, 3, any small number is one. So the numbers next to the column's own are looked up too.
    /// </summary>
    private static double Chance(ColumnProfile column, IReadOnlySet<string> ids) =>
        column.IsWhole ? column.ShareOfNumbers(number => ids.Contains($"{number + 1:F0}")) : 0;

    private static bool IsVaried(ColumnProfile column, IReadOnlySet<string> ids) =>
        column.Cells.Distinct().Count(cell => ids.Contains(CellText.Key(cell))) >= (column.IsWhole
            ? Math.Max(LeastNumbers, 0.1 * Math.Min(column.Cells.Length, ids.Count))
            : Math.Min(2, column.Cells.Length));

    /// <summary>
    /// Its numbers fill the range of the ids and stay within it, and do not merely count its own rows.
    /// </summary>
    private static bool IsSpread(ColumnProfile column, IReadOnlySet<string> ids) => column.IsWhole
        && !column.IsCounter && column.Variety < 1 && column.Distinct >= 10
        && column.Numbers[^1] - column.Numbers[0] >= 0.7 * ids.Count
        && column.ShareOfNumbers(number => ids.Contains($"{number:F0}")) > 0.9;
}
