using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Properties;

/// <summary>
/// A <c>repair_time</c> that is worked out for each segment, once the network is known. It is also the scope that it is
/// written in. A parameter hides a segment's measure of the same name.
/// </summary>
internal sealed class RepairFormula(Scope outer) : Scope(outer)
{
    public const string Diameter = "diameter";
    public const string DrainedLength = "drained_length";

    private readonly Dictionary<string, double> measures = [];
    private Bound bound = Bound.Error;
    private bool readsRow;

    public bool NeedsDiameter => measures.ContainsKey(Diameter);

    protected override IEnumerable<string> OwnNames => [Diameter, DrainedLength];

    public override Bound? Resolve(Name name) =>
        base.Resolve(name) ?? (OwnNames.Contains(name.Text) ? Measure(name.Text) : null);

    public override Bound? Call(CallExpression call, ExpressionBinder binder)
    {
        var found = base.Call(call, binder);
        readsRow |= found is { IsConstant: false };
        return found;
    }

    /// <summary>What was bound in this scope, or this formula in its place if it reads a segment's measures.</summary>
    public Bound Holding(Bound value, TextSpan at, ExpressionBinder binder)
    {
        bound = value;
        return value.IsError || measures.Count == 0 ? value
            : readsRow ? binder.Report(CustomerErrors.FormulaWithColumn(at))
            : Bound.Constant(DataType.RepairTime, new Value(double.NaN, this));
    }

    public Value For(double diameter, double drainedLength)
    {
        foreach (var name in measures.Keys)
        {
            measures[name] = name == Diameter ? diameter : drainedLength;
        }

        return bound.Evaluate();
    }

    private Bound Measure(string name)
    {
        measures[name] = double.NaN;
        return new Bound(Dimension.Length, () => measures[name]);
    }
}
