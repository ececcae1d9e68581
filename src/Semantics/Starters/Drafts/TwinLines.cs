using LangPipe.Semantics.Starters.Layers;
using LangPipe.Semantics.Starters.Roles;

namespace LangPipe.Semantics.Starters.Drafts;

/// <summary>
/// Looks into a layer in which most lines have another right beside them. They are flow and return, or two drawings of
/// one network, and a column that differs between each line and its twin says which is which.
/// </summary>
internal static class TwinLines
{
    /// <summary>Metres. Lines this near share a trench.</summary>
    private const double Trench = 2;

    /// <summary>Metres. Two sewers or water mains are not laid closer than this.</summary>
    private const double SamePipe = 0.75;

    private const int FewestPairs = 10;

    public static void Read(ImportDraft import, SystemGuesses systems)
    {
        var layer = import.Layer;
        var lines = new LayerMap(layer, systems).Near(layer).Where(near => near.EndGap > Trench).ToList();
        var pairs = lines.FindAll(near => near.NextGap <= Trench);
        if (pairs.Count < Math.Max(FewestPairs, 0.5 * lines.Count))
        {
            return;
        }

        var mayBeHeat = LayerNames.MayCarryHeat(layer);
        var areOne = pairs.Count(near => near.NextGap < SamePipe) > 0.5 * pairs.Count;
        var column = layer.Columns.All.FirstOrDefault(column => column is { Kinds.Count: 2, Filled: > 0.95 }
            && pairs.Count(near => Key(column, near.Row) != Key(column, near.NextRow)) > Copies.Whole * pairs.Count);
        if (column is null || !(mayBeHeat || areOne))
        {
            import.Doubt("most of its lines have another right beside them, and both count as mains. " + (mayBeHeat
                ? "If they are flow and return, mark one of each pair with `return` before asking who is supplied"
                : "If that is one pipe drawn twice, leave one out with `where`"));
            return;
        }

        var second = column.Kinds[1].Text;
        var which = $"those with `{second}` in {column.Column.Header}";
        if (mayBeHeat)
        {
            import.Set("return", $"{import.Read(column)} == {Comments.Quote(second)}", "GUESSED");
        }
        else
        {
            import.LeaveOut(column, [second]);
        }

        import.Doubt($"most of its lines have another right beside them, so {which} are "
            + (mayBeHeat ? "taken for return pipes" : "left out as a second drawing of the same pipes"));

        static string Key(ColumnProfile column, int row) => DataLayer.KeyAt(column.Column, row);
    }
}
