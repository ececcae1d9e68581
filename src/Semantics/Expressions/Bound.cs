namespace LangPipe.Semantics.Expressions;

/// <summary>
/// A type-checked expression, ready to evaluate. One that is not constant reads something that its scope moves on,
/// such as the row of a table or the year of a schedule.
/// </summary>
internal sealed record Bound(DataType Type, Func<Value> Evaluate, bool IsConstant = false)
{
    public static Bound Error { get; } = Constant(default, default);

    /// <summary>Set on a cell, which is text until it is wanted as a plain number, a date or a truth.</summary>
    public Func<DataType, Bound>? ReadAs { get; init; }

    public bool IsError => Type.Kind == DataKind.Error;

    public static Bound Constant(DataType type, Value value) => new(type, () => value, IsConstant: true);

    /// <summary>Evaluated now if all its <paramref name="parts"/> are constant.</summary>
    public static Bound From(DataType type, Func<Value> evaluate, params IEnumerable<Bound> parts) =>
        parts.All(part => part.IsConstant) ? Constant(type, evaluate()) : new Bound(type, evaluate);

    public static Bound Combine(DataType type, Bound left, Bound right, Func<Value, Value, Value> combine) => From(
        type,
        () => left.Evaluate() is var a && a.Fault is not null ? a
            : right.Evaluate() is var b && b.Fault is not null ? b
            : combine(a, b),
        left,
        right);

    public static Bound Combine(DataType type, IReadOnlyList<Bound> parts, Func<Value[], Value> combine) => From(
        type,
        () =>
        {
            var values = parts.Select(part => part.Evaluate()).ToArray();
            return values.Select(value => value.Fault).FirstOrDefault(fault => fault is not null) ?? combine(values);
        },
        parts);

    public Bound Map(DataType type, Func<Value, Value> map) =>
        From(type, () => Evaluate() is var value && value.Fault is not null ? value : map(value), this);
}
