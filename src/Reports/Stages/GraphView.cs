using LangPipe.Backend.Foundations;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Model.Graphs;
using LangPipe.Model.Topology;

namespace LangPipe.Reports.Stages;

/// <summary>
/// The composed model as every output of it needs it: templates once, then instances and their wiring.
/// </summary>
internal sealed class GraphView
{
    private GraphView(ComposedModel model, Rates rates)
    {
        Model = model;
        Rates = rates;
        Composition = new Composition(model);
        Templates = [.. Composition.Components.Select(Composition.TemplateOf).DistinctBy(template => template.Name)];
        var fed = Composition.Components.Concat(model.Customers.Select(customer => customer.Element));
        Wires = [.. fed.Select(to => (From: Composition.FeederOf(to), To: to)).Where(wire => wire.From >= 0)];
        Links = Composition.IsWired ? [] : model.Network.Links;
    }

    public ComposedModel Model { get; }

    public Rates Rates { get; }

    public Composition Composition { get; }

    /// <summary>Those in use.</summary>
    public GraphModel[] Templates { get; }

    /// <summary>From an instance to the instance or customer that it feeds.</summary>
    public (int From, int To)[] Wires { get; }

    /// <summary>Where there are no wires, the connections along which supply is sought in each state.</summary>
    public Link[] Links { get; }

    /// <summary>Each station, with what it belongs to and any condition of a graph model that it stands for.</summary>
    public (int Element, int Host, string? Condition)[] Stations =>
    [
        .. Model.Network.StationHosts.Select((host, station) => (Element: Model.Network.FirstStation + station, host))
            .Select(at => (at.Element, at.host, Model.Graphs.StationAt(at.Element)?.Text)),
    ];

    /// <summary>With the rates of the policy in force.</summary>
    public static Outcome<GraphView> Of(ComposedModel model, SolveOptions options) =>
        Solver.Prepare(model, options).Then<GraphView>(prepared => new GraphView(prepared.Model, prepared.Rates));

    public string NameOf(int element) => Model.Network.Names[element];

    /// <summary>As a model writes it: in quotes unless it is one word.</summary>
    public string Written(int element) =>
        NameOf(element) is [var first, ..] name && !char.IsDigit(first)
            && name.All(c => char.IsLetterOrDigit(c) || c == '_')
            ? name
            : $"\"{NameOf(element).Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    public string OutputOf(int component) => $"{Written(component)}.{SegmentTemplates.Feeds}";

    public string InputOf(int element) =>
        element < Composition.Count ? $"{Written(element)}.{SegmentTemplates.Fed}" : Written(element);
}
