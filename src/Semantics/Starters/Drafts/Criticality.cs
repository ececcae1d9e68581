using LangPipe.Data.Cells;
using LangPipe.Semantics.Starters.Layers;

namespace LangPipe.Semantics.Starters.Drafts;

/// <summary>Turns a utility's own rating of how much a main matters into the damage that its failure does.</summary>
internal static class Criticality
{
    /// <summary>The parameter that holds the damage of the most critical mains.</summary>
    public const string Price = "critical_damage";

    /// <summary>False unless a column has ratings: numbers, words such as "high", or yes and no.</summary>
    public static bool Read(ImportDraft import)
    {
        foreach (var column in import.Columns.Named(ColumnWords.Criticality).Where(column => column.Distinct > 1))
        {
            if ((column.IsNumeric ? ByNumber(import, column) : ByWord(import, column)) is var (damage, how))
            {
                import.Set("damage", damage, "ASSUMED");
                import.Doubt($"`{column.Column.Header}` sets an assumed damage, {how}; the plan puts such mains first");
                return true;
            }
        }

        return false;
    }

    // A rating below 0 stands for "not rated".
    private static (string, string)? ByNumber(ImportDraft import, ColumnProfile column)
    {
        var cells = import.Layer.Numbers(column.Column, import.Rows);
        var most = cells.Select(cell => cell.Value).DefaultIfEmpty().Max();
        return most > 0 && cells.TrueForAll(cell => cell.Reading == CellOutcome.Read)
            ? ($"{Price} * max({import.Read(column)}, 0) / {most}", $"in proportion, with {most} as the most critical")
            : null;
    }

    private static (string, string)? ByWord(ImportDraft import, ColumnProfile column)
    {
        var high = RowStates.Cells(column, cell => CellText.Truth(cell) == true
            || (ColumnWords.High.AreIn(cell) && !ColumnWords.Not.AreIn(cell)));
        var tests = high.Select(cell => $"{import.Read(column)} == {Comments.Quote(cell)}");
        return high is []
            ? null
            : ($"if {string.Join(" or ", tests)} then {Price} else 0 * {Price}", $"for {string.Join(" and ", high)}");
    }
}
