using System.Collections.Immutable;
using LangPipe.Model.Graphs;
using LangPipe.Semantics.Expressions;

namespace LangPipe.Semantics.Graphs;

/// <summary>An indicator or a port of one instance. Once wired it is only another name for its source.</summary>
internal sealed class Signal(string path, IndicatorKeyword keyword, int owner)
{
    public string Path => path;

    public IndicatorKeyword Keyword => keyword;

    public int Owner => owner;

    /// <summary>Null where the model gives none, which is false.</summary>
    public bool? Initial { get; set; }

    public (Signal From, TextSpan At)? Wire { get; set; }

    /// <summary>Its indicator in the flat graph, once that is built.</summary>
    public int Index { get; set; }

    public Signal Source
    {
        get
        {
            var source = this;
            while (source.Wire is var (from, _))
            {
                source = from;
            }

            return source;
        }
    }
}

/// <summary>Collects what the instances of one system declare, and lays it out as a flat graph.</summary>
/// <param name="binder">In the scope of the model's parameters.</param>
/// <param name="findGraph">Null once the reason has been reported.</param>
/// <param name="mayBeLost">Whether a name's declaration may have been lost to a mistake that is already reported.</param>
internal sealed class SystemBuilder(ExpressionBinder binder, Func<Name, GraphDeclaration?> findGraph, Func<Name, bool> mayBeLost)
{
    public const int MaxDepth = 64;
    public const int MaxMembers = 200_000;

    private readonly List<Signal> signals = [];
    private readonly List<(Signal Trigger, Signal Target, Interaction Kind, TextSpan TargetAt)> interactions = [];
    private readonly List<Instance> instances = [];
    private int memberCount;
    private bool isTooLarge;

    public ExpressionBinder Binder => binder;

    public Func<Name, bool> MayBeLost => mayBeLost;

    public MeasureTable Measures { get; } = new();

    public GraphModel Build(string name, ImmutableArray<Declaration> members)
    {
        InstanceBinder.Bind(this, new InstanceScope(this, "", -1, 0), members, []);
        foreach (var (_, target, _, at) in interactions.Where(interaction => interaction.Target.Wire is not null))
        {
            binder.Report(GraphErrors.ChangesWiredPort(at, target.Wire!.Value.At));
        }

        foreach (var port in signals.Where(signal => signal.Initial is { } own && own != (signal.Source.Initial ?? false)))
        {
            binder.Report(GraphErrors.StartsOtherwise(port.Wire!.Value.At, port.Initial!.Value));
        }

        var indicators = signals.Where(signal => signal.Wire is null).ToList();
        foreach (var (index, signal) in indicators.Index())
        {
            signal.Index = index;
        }

        signals.ForEach(signal => signal.Index = signal.Source.Index);
        return new GraphModel(
            name,
            [.. indicators.Select(signal => new Indicator(signal.Path, signal.Initial ?? false, signal.Owner))],
            [.. interactions.Select(found => found.Kind with { Trigger = found.Trigger.Index, Target = found.Target.Index })])
        {
            Instances = [.. instances],
            Wires = [.. signals.Where(s => s.Wire is not null).Select(s => new Wire(s.Wire!.Value.From.Path, s.Path, s.Index))],
            Measures = Measures.InDeclarationOrder(),
            Evaluate = Measures.Evaluate,
        };
    }

    public Signal Add(Signal signal)
    {
        signals.Add(signal);
        return signal;
    }

    public void Add(Signal trigger, Signal target, Interaction kind, TextSpan targetAt) =>
        interactions.Add((trigger, target, kind, targetAt));

    /// <summary>Binds one instance inside another, whose scope gives the values of the block. Null after a mistake.</summary>
    public InstanceScope? Instantiate(InstanceScope parent, Name name, InstanceDeclaration declaration)
    {
        if (isTooLarge || findGraph(declaration.Graph) is not { } graph)
        {
            return null;
        }

        memberCount += 1 + graph.Members.Sum(member => member is IndicatorDeclaration many ? many.Names.Length : 1);
        isTooLarge = parent.Depth == MaxDepth || memberCount > MaxMembers;
        if (isTooLarge)
        {
            binder.Report(GraphErrors.TooLarge(name));
            return null;
        }

        instances.Add(new Instance(parent.Prefix + name.Text, graph.Name.Text));
        var scope = new InstanceScope(this, $"{parent.Prefix}{name.Text}.", instances.Count - 1, parent.Depth + 1);
        InstanceBinder.Bind(this, scope, graph.Members, [.. declaration.Body.Properties.Select(property => (property, parent))]);
        return scope;
    }
}
