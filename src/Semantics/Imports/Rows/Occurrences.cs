using LangPipe.Data.Cells;
using LangPipe.Semantics.Expressions;

namespace LangPipe.Semantics.Imports.Rows;

/// <summary>One use of <c>first</c> or <c>unique</c>. It counts the cells of the rows for which it is asked.</summary>
internal sealed class Occurrences(RowScope scope, BoundColumn use)
{
    private readonly Dictionary<string, int> counts = [];
    private readonly Dictionary<int, int> numbers = [];

    public Value IsFirst() => Number() == 1;

    /// <summary>
    /// The cell, with "#2" after it in the second row that has it. An empty one is "#1", "#2" and so on.
    /// </summary>
    public Value Unique() => use.AsText() is var cell && cell.Fault is null && (Number() > 1 || cell.Text == "")
        ? $"{cell.Text}#{Number()}"
        : cell;

    private int Number()
    {
        if (!numbers.TryGetValue(scope.Row, out var number))
        {
            var key = CellText.Key(use.Column[scope.Row].ToString());
            numbers[scope.Row] = counts[key] = number = counts.GetValueOrDefault(key) + 1;
        }

        return number;
    }
}
