using LangPipe.Backend.Core;
using LangPipe.Model;
using LangPipe.Model.Graphs;

namespace LangPipe.Reports.Stages;

/// <summary>The composed model as every output of it needs it: templates once, then instances and their wiring.</summary>
internal sealed class GraphView
{
    public GraphView(ComposedModel model, Rates rates)
    {
        (Model, Rates, Composition) = (model, rates, new Composition(model));
        var components = Enumerable.Range(0, Composition.Count);
        Templates = [.. components.Select(Composition.TemplateOf).Distinct<GraphModel>(ReferenceEqualityComparer.Instance)];
        var fed = Composition.WiringOrder.Order().Concat(model.Customers.Select(customer => customer.Element));
        Wires = !Composition.IsWired ? [] : [.. fed.Select(to => (From: Composition.FeederOf(to), To: to)).Where(wire => wire.From >= 0)];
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

    public string NameOf(int element) => Model.Network.Names[element];

    public string OutputOf(int component) => $"{NameOf(component)}.{SegmentTemplates.Feeds}";

    public string InputOf(int element) => element < Composition.Count ? $"{NameOf(element)}.{SegmentTemplates.Fed}" : NameOf(element);
}
