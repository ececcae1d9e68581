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

    // Variables get their numbers only once every wire is laid, so whatever holds one is made last.
    private readonly List<Func<Interaction>> interactions = [];
    private readonly List<Func<Rule>> rules = [];
    private readonly List<(Signal Target, TextSpan At)> changes = [];
    private readonly List<Instance> instances = [];
    private int memberCount;
    private bool isTooLarge;

    public ExpressionBinder Binder => binder;

    public Func<Name, bool> MayBeLost => mayBeLost;

    public InstanceScope Root => field ??= new InstanceScope(this, "", -1, 0);

    /// <summary>In the order of the report. A place is kept for each before those of its instances are bound.</summary>
    public List<Measure?> Measures { get; } = [];

    public GraphModel Build(string name, ImmutableArray<Declaration> members)
    {
        InstanceBinder.Bind(Root, members, [], Root.Paths.Binder);
        CheckWiredPorts();
        var indicators = signals.FindAll(signal => signal is { Wire: null, IsCounter: false });
        var counters = signals.FindAll(signal => signal.IsCounter);
        foreach (var (index, signal) in indicators.Concat(counters).Index())
        {
            signal.Index = index;
        }

        var ports = signals.FindAll(signal => signal.Wire is not null);
        ports.ForEach(port => port.Index = port.Source.Index);
        return new GraphModel(
            name,
            [.. indicators.Select(signal => new Indicator(signal.Path, signal.Initial == 1, signal.Owner))],
            [.. interactions.Select(make => make())])
        {
            Counters = [.. counters.Select(signal => new Counter(signal.Path, signal.Initial ?? 0, signal.Max))],
            Rules = [.. rules.Select(make => make())],
            Instances = [.. instances],
            Wires = [.. ports.Select(port => new Wire(port.Wire!.Value.From.Path, port.Path, port.Index))],
            Measures = [.. Measures.OfType<Measure>()],
        };
    }

    public Signal Add(Signal signal)
    {
        signals.Add(signal);
        return signal;
    }

    public void Add(Func<Interaction> interaction) => interactions.Add(interaction);

    public void Add(Func<Rule> rule) => rules.Add(rule);

    public void NoteChange(Signal target, TextSpan at) => changes.Add((target, at));

    /// <summary>
    /// Binds one instance inside another, whose scope gives the values of the block. Null after a mistake.
    /// <paramref name="index"/> is given for a member of an array.
    /// </summary>
    public InstanceScope? Instantiate(InstanceScope parent, Name name, InstanceDeclaration declaration, int? index)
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

        var path = parent.Prefix + name.Text + (index is null ? "" : $"[{index}]");
        instances.Add(new Instance(path, graph.Name.Text));
        var scope = new InstanceScope(this, $"{path}.", instances.Count - 1, parent.Depth + 1);
        InstanceBinder.Bind(scope, graph.Members, declaration.Body.Properties, new PathScope(parent, index).Binder);
        return scope;
    }

    /// <summary>A graph cannot know which of its ports will be wired, so this waits for the whole system.</summary>
    private void CheckWiredPorts()
    {
        foreach (var (target, at) in changes)
        {
            if (target.Wire is var (_, wire))
            {
                binder.Report(GraphErrors.ChangesWiredPort(at, wire));
            }
        }

        foreach (var port in signals)
        {
            if (port is { Wire: var (_, wire), Initial: { } own } && own != (port.Source.Initial ?? 0))
            {
                binder.Report(GraphErrors.StartsOtherwise(wire, own == 1));
            }
        }
    }
}
