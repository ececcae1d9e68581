using LangPipe.Semantics.Expressions;

namespace LangPipe.Semantics.Graphs;

/// <summary>The names inside one instance of a graph. They hide the model's parameters.</summary>
internal sealed class InstanceScope(SystemBuilder system, string prefix, int index, int depth)
    : Scope(system.Binder.Scope)
{
    /// <summary>Its path and a dot; empty at the root.</summary>
    public string Prefix => prefix;

    /// <summary>Among the system's instances; −1 at the root.</summary>
    public int Index => index;

    public int Depth => depth;

    public ExpressionBinder Binder => field ??= system.Binder with { Scope = this };

    public Dictionary<string, Bound> Parameters { get; } = [];

    public Dictionary<string, Signal> Signals { get; } = [];

    /// <summary>Null for an instance whose mistake has been reported.</summary>
    public Dictionary<string, InstanceScope?> Children { get; } = [];

    /// <summary>A measure may share its name with an indicator, which the name then means.</summary>
    public Dictionary<string, Bound> Measures { get; } = [];

    protected override IEnumerable<string> OwnNames => Signals.Keys.Concat(Parameters.Keys).Concat(Measures.Keys);

    public override Bound? Resolve(Name name) => Own(name.Text) ?? base.Resolve(name);

    public override Bound Resolve(MemberPath path) =>
        Holder(path) is { } holder ? holder.Own(path.Parts[^1].Text) ?? Unknown(path, holder.OwnNames) : Bound.Error;

    /// <summary><c>count(a, b, …)</c> is how many of its arguments are true.</summary>
    public override Bound? Call(CallExpression call, ExpressionBinder binder)
    {
        if (call.Function.Text != "count")
        {
            return base.Call(call, binder);
        }

        var truths = call.Arguments.Select(argument =>
            binder.Expect(argument.Value, "an argument of `count`", DataType.Boolean)).ToArray();
        return truths.Any(truth => truth.IsError)
            ? Bound.Error
            : Bound.Combine(DataType.PlainNumber, truths, values => (double)values.Count(value => value.IsTrue));
    }

    /// <summary>The indicator that a path names, or null once that is reported.</summary>
    public Signal? FindSignal(MemberPath path)
    {
        if (path.Parts.IsEmpty || Holder(path) is not { } holder)
        {
            return null;
        }

        if (!holder.Signals.TryGetValue(path.Parts[^1].Text, out var signal))
        {
            Unknown(path, holder.Signals.Keys);
        }

        return signal;
    }

    private Bound? Own(string name) => Signals.TryGetValue(name, out var signal)
        ? MeasureTable.Reading(signal)
        : Parameters.GetValueOrDefault(name) ?? Measures.GetValueOrDefault(name);

    private InstanceScope? Holder(MemberPath path)
    {
        var holder = this;
        foreach (var step in path.Parts.SkipLast(1))
        {
            if (!holder.Children.TryGetValue(step.Text, out var child) && !system.MayBeLost(step))
            {
                Binder.Report(GraphErrors.NoSuchInstance(step, holder.Children.Keys));
            }

            if ((holder = child) is null)
            {
                return null;
            }
        }

        return holder;
    }

    private Bound Unknown(MemberPath path, IEnumerable<string> known) =>
        system.MayBeLost(path.Parts[^1]) ? Bound.Error : Binder.Report(GraphErrors.NoSuchIndicator(path, known));
}
