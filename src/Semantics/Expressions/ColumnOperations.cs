namespace LangPipe.Semantics.Expressions;

/// <summary>
/// Writes an expression's number for each row of a table. It reports nothing: a row that has a fault or a blank, or
/// whose value is no number, gets NaN and must be evaluated on its own.
/// </summary>
internal delegate void ColumnEvaluator(Span<double> byRow);

/// <summary>The operations of <see cref="Bound"/> on whole columns. Each is null unless its operands run so.</summary>
internal static class ColumnOperations
{
    public static ColumnEvaluator? Map(Bound operand, Func<Value, Value> map) => !Suit(operand) ? null : byRow =>
    {
        operand.EvaluateInto(byRow);
        foreach (ref var number in byRow)
        {
            number = double.IsNaN(number) ? number : NumberOf(map(number));
        }
    };

    public static ColumnEvaluator? Combine(Bound left, Bound right, Func<Value, Value, Value> combine) =>
        !Suit(left, right) ? null : byRow =>
        {
            left.EvaluateInto(byRow);
            var second = ColumnOf(right, byRow.Length);
            for (var row = 0; row < byRow.Length; row++)
            {
                var areKnown = !double.IsNaN(byRow[row]) && !double.IsNaN(second[row]);
                byRow[row] = areKnown ? NumberOf(combine(byRow[row], second[row])) : double.NaN;
            }
        };

    public static ColumnEvaluator? Choose(Bound condition, Bound then, Bound otherwise) =>
        !Suit(condition, then, otherwise) ? null : byRow =>
        {
            condition.EvaluateInto(byRow);
            var (ifTrue, ifFalse) = (ColumnOf(then, byRow.Length), ColumnOf(otherwise, byRow.Length));
            for (var row = 0; row < byRow.Length; row++)
            {
                byRow[row] = byRow[row] switch
                {
                    double.NaN => double.NaN,
                    0 => ifFalse[row],
                    _ => ifTrue[row],
                };
            }
        };

    private static bool Suit(params Bound[] operands) =>
        Array.Exists(operands, one => one.ByColumn is not null) && Array.TrueForAll(operands, one => one.RunsByColumn);

    private static double NumberOf(Value value) => value.Content is null ? value.Number : double.NaN;

    private static double[] ColumnOf(Bound bound, int rows)
    {
        var column = GC.AllocateUninitializedArray<double>(rows);
        bound.EvaluateInto(column);
        return column;
    }
}
