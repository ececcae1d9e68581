using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes;
using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Graphs;

namespace LangPipe.Backend.Tests;

/// <summary>Builds a composed model by name, without the front end.</summary>
internal sealed class ModelSketch
{
    private readonly List<(string Name, ElementKind Kind, bool Closed)> elements = [];
    private readonly List<Segment> segments = [];
    private readonly List<Valve> valves = [];
    private readonly Dictionary<string, Customer> customers = [];
    private readonly List<(string From, string To, bool TwoWay)> links = [];

    public static Rates RatesOf(ComposedModel model) =>
        Rates.Of(model, model.Segments.Select(s => FailureRates.AsItStands(s, model.Assumptions.Ageing)).ToArray());

    public ModelSketch Segment(string name, Segment segment, bool closed = false)
    {
        segments.Add(segment);
        return Add(name, ElementKind.Segment, closed);
    }

    public ModelSketch Segment(string name, double failureRate, double repairRate, bool closed = false) =>
        Segment(
            name,
            new Segment { Length = 100, Law = FailureLaw.Constant(failureRate), RepairRate = repairRate },
            closed);

    public ModelSketch Valve(string name, Valve valve = default, bool closed = false)
    {
        valves.Add(valve);
        return Add(name, ElementKind.Valve, closed);
    }

    public ModelSketch Source(string name, double benefit = 0, double flow = 1) =>
        AddCustomer(name, ElementKind.Source, new Customer(0, benefit, flow));

    public ModelSketch Receiver(string name, double benefit = 0, double demand = 1, double minAvailability = 0) =>
        AddCustomer(name, ElementKind.Receiver, new Customer(0, benefit, demand, minAvailability));

    public ModelSketch Junction(string name) => Add(name, ElementKind.Junction, false);

    public ModelSketch OneWay(params string[] chain) => Connect(chain, false);

    public ModelSketch BothWays(params string[] chain) => Connect(chain, true);

    /// <summary>Customers that nothing supplies are left out, as under <c>unsupplied = ignore</c>.</summary>
    public ComposedModel Build(Assumptions? assumptions = null, NetworkKind kind = NetworkKind.Distribution)
    {
        var ordered = elements.OrderBy(element => Math.Min((int)element.Kind, (int)ElementKind.Source)).ToArray();
        var index = ordered.Index().ToDictionary(pair => pair.Item.Name, pair => pair.Index);
        var network = new Network
        {
            Names = [.. ordered.Select(element => element.Name)],
            Kinds = [.. ordered.Select(element => element.Kind)],
            Closed = [.. ordered.Select(element => element.Closed)],
            Links = [.. links.Select(link => new Link(index[link.From], index[link.To], link.TwoWay))],
            SegmentCount = segments.Count,
            ValveCount = valves.Count,
        };
        var supply = SupplyGraph.Of(network, kind);
        var tree = SupplyTree.Of(supply);
        var reached = supply.Next.Reach(supply.Origins);
        var customerKind = kind == NetworkKind.Collecting ? ElementKind.Source : ElementKind.Receiver;
        var served = ordered.Where(element => element.Kind == customerKind && reached[index[element.Name]])
            .Select(element => customers[element.Name] with { Element = index[element.Name] }).ToArray();
        var weight = served.Sum(customer => customer.Weight);
        return new ComposedModel
        {
            Name = "sketch",
            Kind = kind,
            Network = network,
            Supply = supply,
            Tree = tree,
            Segments = [.. segments],
            Roles = SegmentRoles.Of(network, kind, supply, tree),
            Valves = [.. valves],
            Customers = [.. served.Select(customer => customer with { Weight = customer.Weight / weight })],
            Assumptions = assumptions ?? new Assumptions(),
            Currency = "USD",
            Graphs = Prelude.Library,
        };
    }

    private ModelSketch AddCustomer(string name, ElementKind kind, Customer customer)
    {
        customers[name] = customer;
        return Add(name, kind, false);
    }

    private ModelSketch Add(string name, ElementKind kind, bool closed)
    {
        elements.Add((name, kind, closed));
        return this;
    }

    private ModelSketch Connect(string[] chain, bool twoWay)
    {
        links.AddRange(chain.Zip(chain.Skip(1), (from, to) => (from, to, twoWay)));
        return this;
    }
}
