using LangPipe.Backend.Availability.Chains.Networks;
using LangPipe.Backend.Availability.GraphModels;
using LangPipe.Backend.Availability.Shortages;
using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Availability.Simulation;

/// <summary>What all runs of a network share.</summary>
internal sealed class SimulatedNetwork
{
    public SimulatedNetwork(ComposedModel model, Rates rates, PartSupply? partSupply = null)
    {
        Model = model;
        Laws = rates.Laws ?? [];
        PartSupply = partSupply;
        Flat = new FlatNetwork(model, rates);
        Events = new DependentEvents(model, rates);
        var composition = Flat.Composition;
        FedByConnectivity = [.. composition.Components.Where(composition.IsFedByConnectivity)];
        WiringRank = new int[composition.Count];
        foreach (var (rank, component) in composition.WiringOrder.Index())
        {
            WiringRank[component] = rank;
        }
    }

    public ComposedModel Model { get; }

    /// <summary>By component; none where all are exponential.</summary>
    public RepairLaw[] Laws { get; }

    public PartSupply? PartSupply { get; }

    public FlatNetwork Flat { get; }

    public DependentEvents Events { get; }

    public int[] FedByConnectivity { get; }

    /// <summary>By component; higher downstream, and 0 where there are no wires.</summary>
    public int[] WiringRank { get; }

    public int OwnerOf(int indicator) => Flat.Graph.Indicators[indicator].Owner;
}
