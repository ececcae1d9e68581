using LangPipe.Semantics.Expressions;

namespace LangPipe.Semantics.Graphs;

/// <summary>The members of an array of instances. One whose mistake has been reported is null.</summary>
internal sealed class InstanceArray(string name, InstanceScope?[] members)
{
    public string Name => name;

    public InstanceScope?[] Members => members;
}

/// <summary>The names inside one instance of a graph. They hide the model's parameters.</summary>
internal sealed class InstanceScope(SystemBuilder system, string prefix, int index, int depth)
    : Scope(system.Binder.Scope)
{
    public SystemBuilder System => system;

    /// <summary>Its path and a dot; empty at the root.</summary>
    public string Prefix => prefix;

    /// <summary>Among the system's instances; −1 at the root.</summary>
    public int Index => index;

    public int Depth => depth;

    /// <summary>Where the expressions of this instance are bound.</summary>
    public PathScope Paths => field ??= new PathScope(this);

    public Dictionary<string, Bound> Parameters { get; } = [];

    public Dictionary<string, Signal> Signals { get; } = [];

    public HashSet<string> RuleNames { get; } = [];

    /// <summary>Null for an instance whose mistake has been reported.</summary>
    public Dictionary<string, InstanceScope?> Children { get; } = [];

    public Dictionary<string, InstanceArray> Arrays { get; } = [];

    /// <summary>A measure may share its name with a variable, which the name then means.</summary>
    public Dictionary<string, Bound> Measures { get; } = [];

    /// <summary>By call, a sum over an array that the copies of one rule have in common.</summary>
    public Dictionary<TextSpan, Bound> SharedAggregates { get; } = [];

    public IEnumerable<string> ValueNames => Signals.Keys.Concat(Parameters.Keys).Concat(Measures.Keys);

    protected override IEnumerable<string> OwnNames => ValueNames;

    public override Bound? Resolve(Name name) => Own(name.Text) ?? base.Resolve(name);

    public Bound? Own(string name) =>
        Signals.GetValueOrDefault(name)?.Reading ?? Parameters.GetValueOrDefault(name)
        ?? Measures.GetValueOrDefault(name);
}
