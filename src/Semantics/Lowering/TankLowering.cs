using LangPipe.Model;
using LangPipe.Model.Hydraulics;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Hydraulics;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Units;
using static LangPipe.Semantics.Properties.NodeProperties;

namespace LangPipe.Semantics.Lowering;

/// <summary>The sources that have a <c>storage</c>, as supply by paths sees them.</summary>
internal sealed class TankLowering(BindingContext context, ComposedModel model, ElementDraft[] elements)
{
    public StorageTank[] Lower()
    {
        var sources = NetworkLowering.OfKind(elements, model.Network.Kinds, ElementKind.Source);
        var stored = Array.FindAll(sources, source => source.Own[Storage].HasValue);
        if (stored is [] || context.Diagnostics.ErrorCount > 0 || model.Hydraulics is { IsAssumed: false })
        {
            return [];
        }

        if (model.Kind != NetworkKind.Distribution)
        {
            context.Diagnostics.WarnIfSet(stored[0].Own[Storage], "only a source that supplies receivers can run dry");
            return [];
        }

        var endless = OnlySupplies(stored);
        if (endless is not [])
        {
            WarnOfPaths(NetworkErrors.NeverFilled(endless));
        }

        var demand = model.Load is { Commodity: Commodity.Volume } load ? load.PerYear : default(double?);
        return [.. stored.Except(endless).Select(tank => Lower(tank, demand))];
    }

    private StorageTank Lower(ElementDraft tank, double? demand)
    {
        var storage = tank.Own[Storage]!.Value;
        if (storage.Property.Bound.Type == Dimension.Time)
        {
            return new(OriginOf(tank), storage.Value.Number, 0);
        }

        // The model did not ask for a file's tanks, so other demands are no fault.
        if (demand is null && context.EpanetFiles.Find(file => file.Gave(storage)) is { } ofTank)
        {
            var drawn = ofTank.Model.Nodes.Sum(node => Math.Max(0, node.Flow ?? 0)) * HydraulicTimes.Year;
            WarnOfPaths(HydraulicErrors.TanksWithoutVolumes(storage.Property.Span, hasDemands: drawn > 0));
            demand = drawn > 0 ? drawn : null;
        }
        else if (demand is null)
        {
            context.Diagnostics.Add(NetworkErrors.VolumeWithoutDemands(storage.Property.Span));
        }

        return new(OriginOf(tank), 0, storage.Value.Number / demand ?? 0);
    }

    private void WarnOfPaths(Diagnostic warning)
    {
        if (model.Hydraulics is null)
        {
            context.Diagnostics.Add(warning);
        }
        else
        {
            var caveats = context.EpanetFiles[0].CaveatsByPaths;
            caveats.AddRange(Caveats.Of([warning]).Except(caveats).ToList());
        }
    }

    private int OriginOf(ElementDraft tank) => model.Network.StationHosts.IndexOf(tank.Index) is >= 0 and var station
        ? model.Network.FirstStation + station
        : tank.Index;

    /// <summary>The tanks of customers that no true source reaches. Something off the map must fill them.</summary>
    private ElementDraft[] OnlySupplies(ElementDraft[] tanks)
    {
        var supply = model.Supply;
        var filled = supply.Next.Reach(supply.Origins.Except(tanks.Select(OriginOf)));
        return Array.FindAll(tanks, tank => !filled[tank.Index] && supply.Next.Reach([tank.Index]) is var fed
            && Array.Exists(model.Customers, customer => fed[customer.Element] && !filled[customer.Element]));
    }
}
