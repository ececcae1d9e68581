using LangPipe.Backend.Availability.Chains;
using LangPipe.Backend.Availability.Chains.Building;
using LangPipe.Backend.Availability.Chains.Networks;
using LangPipe.Backend.Availability.GraphModels;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Foundations.Graphs;
using LangPipe.Backend.Runs;
using LangPipe.Model;

namespace LangPipe.Reports.Stages;

/// <summary>A set of states with a name, for a model checker.</summary>
internal sealed record StateLabel(string Name, Func<int, bool> Holds);

/// <summary>The chain of a network or a graph model, in the form that all its outputs use.</summary>
/// <param name="Name">Of what it is the chain.</param>
/// <param name="Chain">Its states and rates.</param>
/// <param name="Probabilities">Null where there is no one steady state.</param>
/// <param name="Subject">What the first bits of a state say of their names: "under repair" or "marked".</param>
/// <param name="Names">Those names. The next bits are clocks.</param>
internal sealed record ChainView(string Name, Chain Chain, double[]? Probabilities, string Subject, string[] Names)
{
    public const string UnderRepair = "under repair";

    public int StateCount => Chain.States.Count;

    /// <summary>Null for the chain of a graph model.</summary>
    public ComposedModel? Network { get; private init; }

    public int ClockCount { get; private init; }

    public string[] Counters { get; private init; } = [];

    /// <summary>By state, the value of each counter.</summary>
    public Func<int, double[]> CountsIn { get; private init; } = _ => [];

    public Lazy<StateLabel[]> Labels { get; private init; } = new([]);

    public CustomerFormula[] Formulas { get; private init; } = [];

    /// <summary>
    /// The chain of the graph model of that name; without one, of the network, or else of the first graph model.
    /// </summary>
    public static Outcome<ChainView> Of(ComposedModel model, string? graphName, SolveOptions options)
    {
        var systems = model.Graphs.Systems;
        if (graphName is null && model.Network.ComponentCount > 0)
        {
            return Solver.Prepare(model, options).Then(prepared =>
                NetworkChain.Whole(new NetworkDynamics(prepared.Model, prepared.Rates), options)
                    .Then<ChainView>(chain => Of(prepared.Model, chain)));
        }

        if (Array.Find(systems, system => system.Name == (graphName ?? system.Name)) is not { } graph)
        {
            return graphName is null ? GraphRefusals.NothingToRun() : GraphRefusals.NoSuchSystem(graphName, systems);
        }

        // The chain of a model that stops, or has several fates, is what its author needs to see.
        return GraphChain.Of(graph, options).Then(chain => chain.Steady(options) switch
        {
            { Refusal: { IsModelFault: false } refusal } => refusal,
            var steady => (Outcome<ChainView>)Of(chain, steady.Value?.Probabilities),
        });
    }

    public bool Has(int state, int bit) => Bits.Has(Chain.States[state], bit);

    public string[] NamesIn(int state) => [.. Names.Where((_, bit) => Has(state, bit))];

    /// <summary>The counts of a state, then its names.</summary>
    public IEnumerable<string> Describe(int state) =>
        Counters.Zip(CountsIn(state), (name, count) => $"{name} = {count}").Concat(NamesIn(state));

    private static ChainView Of(ComposedModel model, NetworkChain chain)
    {
        var names = model.Network.Names;
        var customers = Array.ConvertAll(model.Customers, customer => names[customer.Element]);
        return new ChainView(
            model.Name, chain.Chain, chain.Steady.Probabilities, UnderRepair, Named(chain.Scope.Members))
        {
            Network = model,
            Labels = new(() => SupplyLabels(new ChainService(chain, new CutOffSets(model)), customers)),
            Formulas = [.. PathFormula.Of(model).Select(f =>
                new CustomerFormula(customers[f.Customer], Named(f.Segments), f.Factors))],
        };

        string[] Named(int[] components) => Array.ConvertAll(components, component => names[component]);
    }

    private static ChainView Of(GraphChain chain, double[]? probabilities)
    {
        var names = Array.ConvertAll(chain.Graph.Indicators, indicator => indicator.Name);
        return new ChainView(chain.Graph.Name, chain.Chain, probabilities, "marked", names)
        {
            ClockCount = chain.ClockCount,
            Counters = Array.ConvertAll(chain.Graph.Counters, counter => counter.Name),
            CountsIn = state => chain.Values(state)[names.Length..],
            Labels = new(() => MeasureLabels(chain)),
        };
    }

    private static StateLabel[] SupplyLabels(ChainService service, string[] customers) =>
    [
        new("up", state => !service.CutOffIn(state).ContainsAnyExcept(0UL)),
        .. customers.Select((name, i) => new StateLabel($"up_{name}", state => !Bits.Has(service.CutOffIn(state), i))),
    ];

    private static StateLabel[] MeasureLabels(GraphChain chain) =>
    [
        .. chain.Graph.Measures.Where(measure => measure is { IsTruthValue: true, IsMeanOverTime: true })
            .Select(measure => (measure.Name, Holds: chain.Where(measure.Value)))
            .Select(label => new StateLabel(label.Name, state => label.Holds[state])),
    ];

    /// <summary>
    /// The availability of one customer, as the product of the factors. Its path's segments count from 1.
    /// </summary>
    internal sealed record CustomerFormula(string Customer, string[] Segments, string[] Factors);
}
