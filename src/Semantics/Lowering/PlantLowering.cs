using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Hydraulics;
using LangPipe.Semantics.Properties;
using static LangPipe.Semantics.Properties.NodeProperties;

namespace LangPipe.Semantics.Lowering;

/// <summary>The sources that have a <c>capacity</c>.</summary>
internal sealed class PlantLowering(BindingContext context, ComposedModel model, Settings assumed)
{
    private readonly Liquid liquid = Liquid.Of(assumed);

    /// <param name="elements">Of the model.</param>
    /// <param name="demand">One customer's, which tells the kind of all; null if they do not all have one.</param>
    /// <param name="designLoad">In the base unit of that kind.</param>
    public Plant[] Lower(ElementDraft[] elements, Setting? demand, double designLoad)
    {
        var plants = new List<Plant>();
        var isSound = context is { IsWhole: true, HasFailedImport: false, Diagnostics.ErrorCount: 0 };
        foreach (var source in isSound ? NetworkLowering.OfKind(elements, model.Network.Kinds, ElementKind.Source) : [])
        {
            if (source.Own[Capacity] is not { Property: var property } capacity)
            {
                continue;
            }

            var amount = demand is { } kind ? InUnitOf(kind, capacity) : null;
            if (model.Kind != NetworkKind.Distribution)
            {
                context.Diagnostics.WarnIfSet(capacity, "only a source that supplies receivers can run short");
            }
            else if (source.Own[Storage] is not null || amount is null)
            {
                context.Diagnostics.AddAlike(property, () => source.Own[Storage] is not null
                    ? CustomerErrors.CapacityOfTank(property.Span, source.Name)
                    : CustomerErrors.CapacityWithoutDemands(property, demand?.Property));
            }
            else
            {
                plants.Add(new Plant(source.Index, amount.Value / designLoad));
            }
        }

        return [.. plants];
    }

    private double? InUnitOf(Setting demand, Setting capacity) =>
        Liquid.DimensionOf(demand) == Liquid.DimensionOf(capacity) || capacity.Value.Number == 0
            ? capacity.Value.Number
            : demand.Value.Number * liquid.FlowOf(capacity) / liquid.FlowOf(demand);
}
