using LangPipe.Data.Cells;
using LangPipe.Semantics.Starters.Layers;

namespace LangPipe.Semantics.Starters.Drafts;

/// <summary>
/// Reads which rows are in use, of the wanted kind and open, from columns with a few different cells.
/// </summary>
internal static class RowStates
{
    /// <summary>A column with more values, and no header to say so, is no status.</summary>
    private const int MostStates = 6;

    /// <summary>Leaves out what is abandoned or only planned. A status that is not understood is pointed out.</summary>
    public static void LeaveOutUnused(this ImportDraft import, ColumnProfile? unlessItHas = null)
    {
        foreach (var column in import.Columns.All.Where(column => !column.IsDated))
        {
            var isNamed = column.Name.Say(ColumnWords.Status);
            var unused = Cells(
                column, cell => ColumnWords.NotInUse.AreIn(cell) || (isNamed && ColumnWords.NotInUseCodes.AreIn(cell)));
            if (unused is not [] && (isNamed || IsOfStates(column) || column.Name.Say(ColumnWords.Kind)))
            {
                import.LeaveOut(import.Columns.Take(column, "a status", ColumnWords.Status), unused, unlessItHas);
            }

            // A column of yes and no has the status in its header.
            var marks = column.Name.Say(ColumnWords.NotInUse) ? true
                : column.Name.Say(ColumnWords.ActiveFlag) ? (bool?)false
                : null;
            if (marks is not null && column.Kinds.Count <= 3)
            {
                import.LeaveOut(column, Cells(column, cell => CellText.Truth(cell) == marks), unlessItHas);
            }

            import.DoubtKinds(column, cell => isNamed || unused.Contains(cell));
        }
    }

    /// <summary>Leaves out the kinds that are not wanted, in a column that says of other rows what they are.</summary>
    /// <param name="import">Of breaks or valves.</param>
    /// <param name="wanted">In such a column's header or some of its cells.</param>
    /// <param name="unwanted">In the cells of the rows that go.</param>
    public static void LeaveOutKinds(this ImportDraft import, Stems wanted, Stems unwanted)
    {
        foreach (var column in import.Columns.All.Where(
            column => !column.Name.Say(ColumnWords.Status) && !column.Name.Say(ColumnWords.Afterwards)))
        {
            var others = Cells(column, cell =>
                unwanted.AreIn(cell) && !ColumnWords.ActiveFlag.AreIn(cell) && !ColumnWords.NotInUse.AreIn(cell));
            var isNamed = column.Name.Words.All(
                word => wanted.AreIn(word) || ColumnWords.Kind.AreIn(word) || word is "asset" or "of");
            if (others is not [] && column.Name.Words is not []
                && (isNamed || Cells(column, wanted.AreIn).Except(others).Any()))
            {
                import.LeaveOut(column, others);
            }

            import.DoubtKinds(column, cell => isNamed && column.Name.Words is not [] && !wanted.AreIn(cell));
        }
    }

    /// <summary>Every cell is true or false, and some are true.</summary>
    public static bool IsFlag(this ImportDraft import, ColumnProfile column) =>
        import.Rows.TrueForAll(row => CellText.Truth(column.Column[row]) is not null)
        && import.Rows.Exists(row => CellText.Truth(column.Column[row]) == true);

    public static void KeepIfTrue(this ImportDraft import, ColumnProfile flag, string whichGo) =>
        import.KeepOnly(row => CellText.Truth(flag.Column[row]) == true, () => import.Read(flag), whichGo);

    public static void ReadClosed(this ImportDraft import)
    {
        foreach (var column in import.Columns.All)
        {
            var closed = Cells(column, ColumnWords.Closed.AreIn);
            var isPosition = column.Name.Say(ColumnWords.Position)
                || (IsOfStates(column) && Cells(column, cell => CellText.Same(cell, "open")) is not []);
            if (closed is [var cell, ..] && isPosition)
            {
                import.Columns.Take(column, "what is closed", ColumnWords.Position);
                import.Set("closed", $"{import.Read(column)} == {Comments.Quote(cell)}");
            }
            else if (column.Name.Say(ColumnWords.Closed) && column.Cells is not []
                && column.Share(cell => CellText.Truth(cell) is not null) == 1)
            {
                import.Set("closed", $"{import.Has(column)} and {import.Read(column)}");
            }
            else if (column.Name.Joined is "normallyopen" or "normallyop" && import.IsFlag(column))
            {
                import.Set("closed", $"not {import.Read(column)}");
            }
        }
    }

    public static List<string> Cells(ColumnProfile column, Func<string, bool> test) =>
        [.. column.Kinds.Select(kind => kind.Text).Where(test)];

    /// <summary>Every row has one of a few short words, and not a note.</summary>
    private static bool IsOfStates(ColumnProfile column) => column is { Filled: > 0.9, Kinds.Count: <= MostStates }
        && column.Kinds.TrueForAll(kind => new NameWords(kind.Text).Words.Length <= 3);
}
