using System.Collections.Immutable;
using LangPipe.Model.Graphs;
using LangPipe.Semantics.Expressions;

namespace LangPipe.Semantics.Graphs;

/// <summary>Collects what the instances of one system declare, and lays it out as a flat graph.</summary>
/// <param name="binder">In the scope of the model's parameters.</param>
/// <param name="findGraph">Null once the reason has been reported.</param>
/// <param name="mayBeLost">
/// Whether a name's declaration may have been lost to a mistake that is already reported.
/// </param>
internal sealed class SystemBuilder(
    ExpressionBinder binder, Func<Name, GraphDeclaration?> findGraph, Func<Name, bool> mayBeLost)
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
        CheckWiredPorts();
        var indicators = signals.FindAll(signal => signal.Wire is null);
        foreach (var (index, signal) in indicators.Index())
        {
            signal.Index = index;
        }

        var ports = signals.FindAll(signal => signal.Wire is not null);
        ports.ForEach(port => port.Index = port.Source.Index);
        return new GraphModel(
            name,
            [.. indicators.Select(signal => new Indicator(signal.Path, signal.Initial ?? false, signal.Owner))],
            [.. interactions.Select(one => one.Kind with { Trigger = one.Trigger.Index, Target = one.Target.Index })])
        {
            Instances = [.. instances],
            Wires = [.. ports.Select(port => new Wire(port.Wire!.Value.From.Path, port.Path, port.Index))],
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

    /// <summary>
    /// Binds one instance inside another, whose scope gives the values of the block. Null after a mistake.
    /// </summary>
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
        InstanceBinder.Bind(
            this, scope, graph.Members, [.. declaration.Body.Properties.Select(property => (property, parent))]);
        return scope;
    }

    /// <summary>A graph cannot know which of its ports will be wired, so this waits for the whole system.</summary>
    private void CheckWiredPorts()
    {
        foreach (var (_, target, _, at) in interactions)
        {
            if (target.Wire is var (_, wire))
            {
                binder.Report(GraphErrors.ChangesWiredPort(at, wire));
            }
        }

        foreach (var port in signals)
        {
            if (port is { Wire: var (_, wire), Initial: { } own } && own != (port.Source.Initial ?? false))
            {
                binder.Report(GraphErrors.StartsOtherwise(wire, own));
            }
        }
    }
}
