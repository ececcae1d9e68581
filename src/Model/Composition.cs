using LangPipe.Model.Graphs;
using LangPipe.Model.Topology;

namespace LangPipe.Model;

/// <summary>A network as one template instance a component, and what drives the <c>fed</c> port of each.</summary>
internal sealed class Composition
{
    /// <summary>The port is left open, at 1.</summary>
    private const int AlwaysFed = -1;

    /// <summary>
    /// The port follows whether flow from a source reaches the component, which is asked of each state.
    /// </summary>
    private const int FedByConnectivity = -2;

    private readonly ComposedModel model;
    private readonly int[] feeders;

    public Composition(ComposedModel model)
    {
        this.model = model;
        var interrupted = model.Assumptions.Failures == FailureMode.Interrupted;
        IsWired = model is { Tree: not null, Valves: [], Assumptions.Isolation: IsolationMode.Segment }
            && (model.Kind == NetworkKind.Distribution || !interrupted);
        feeders = new int[model.Network.Count];
        Array.Fill(feeders, interrupted ? FedByConnectivity : AlwaysFed);
        var tree = IsWired ? model.Tree!.Order : [];
        foreach (var element in tree)
        {
            var parent = model.Tree!.Parent[element];
            feeders[element] = parent < 0 ? AlwaysFed : parent < Count ? parent : feeders[parent];
        }

        WiringOrder = [.. tree.Where(element => element < Count)];
    }

    public int Count => model.Network.ComponentCount;

    public IEnumerable<int> Components => Enumerable.Range(0, Count);

    /// <summary>Supply travels from port to port. It cannot in a mesh, where a ring would keep itself fed.</summary>
    public bool IsWired { get; }

    /// <summary>The instances that are wired to a source, each after the one that feeds it.</summary>
    public int[] WiringOrder { get; }

    /// <summary>The instance whose <c>feeds</c> port supplies an element; negative if no wire does.</summary>
    public int FeederOf(int element) => feeders[element];

    public bool IsFedByConnectivity(int component) => feeders[component] == FedByConnectivity;

    public GraphModel TemplateOf(int component)
    {
        var templates = model.Graphs.Templates.Value;
        if (model.Assumptions.Failures == FailureMode.Independent)
        {
            return templates.Independent;
        }

        return (IsWired ? model.Roles[component] : Role.None) switch
        {
            Role.Main when feeders[component] == AlwaysFed => templates.Main,
            Role.Terminal => templates.Terminal,
            _ => templates.Transitory,
        };
    }
}
