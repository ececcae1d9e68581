using System.Runtime.InteropServices;
using LangPipe.Backend.Availability.Chains.Networks;
using LangPipe.Backend.Availability.GraphModels;
using LangPipe.Backend.Availability.Meshes.Outages;
using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Availability.Simulation;

/// <summary>One run of a composed network. Around the interpreter it adds what wires cannot carry.</summary>
internal sealed class NetworkRun
{
    private readonly SimulatedNetwork network;
    private readonly InstanceLayout[] layouts;
    private readonly Interpreter interpreter;
    private readonly Machine machine;
    private readonly JointEvents? joint;
    private readonly OutageWatch watch;
    private readonly CutOffFinder? flow;
    private readonly Func<int, bool> canFail;
    private readonly bool[] isDown;
    private readonly List<int> underRepair = [];
    private readonly List<int> affected = [];
    private readonly List<int> fallen = [];

    private NetworkRun(SimulatedNetwork network, Replication run)
    {
        this.network = network;
        layouts = network.Flat.Layouts;
        var model = network.Model;
        interpreter = new Interpreter(network.Flat.Graph, run);
        foreach (var (component, law) in network.Laws.Index().Where(law => !law.Item.IsExponential))
        {
            interpreter.SetLaw(layouts[component].RepairClock, law);
        }

        machine = interpreter.Machine;
        canFail = component => WouldAct(layouts[component].FailureClock);
        joint = model.Assumptions.Simultaneous > 1 ? new JointEvents(model, network.Events, canFail, run.Random) : null;
        watch = new OutageWatch(model, network.Flat, network.PartSupply, run);
        flow = network.FedByConnectivity is [] ? null : NetworkDynamics.AlongFlow(model);
        isDown = new bool[layouts.Length];
        interpreter.Settle();
        DriveOpenPorts();
        for (var component = 0; component < layouts.Length; component++)
        {
            Offer(component);
        }
    }

    public static Outcome<OutageWatch> Of(SimulatedNetwork network, Replication run)
    {
        var state = new NetworkRun(network, run);
        for (var events = 1L; state.Step(run.Period.End); events++)
        {
            if (run.AfterEvent(events, state.interpreter.Now) is { } refusal)
            {
                return refusal;
            }
        }

        state.watch.Finish(run.Period.End);
        return state.watch;
    }

    private bool Step(double end)
    {
        var single = interpreter.NextMoment;
        var several = joint is null ? double.PositiveInfinity : interpreter.Now + joint.Wait();
        if (Math.Min(single, several) > end)
        {
            return false;
        }

        interpreter.AdvanceTo(Math.Min(single, several));
        affected.Clear();
        if (several < single)
        {
            joint!.Draw().ForEach(happening => Affect(happening.Component));
        }
        else if (interpreter.TakeNext() is var clock && WouldAct(clock))
        {
            Affect(network.OwnerOf(machine.Graph.Interactions[clock].Target));
        }
        else
        {
            // The failure clock of an idle segment runs out, to no effect.
            interpreter.End(clock);
            return interpreter.Settle();
        }

        EndClocks();
        FollowUp();
        return true;
    }

    private bool WouldAct(int clock)
    {
        ref readonly var interaction = ref machine.Graph.Interactions[clock];
        return machine.Running[clock] && machine.Marking[interaction.Target] != interaction.Sets;
    }

    private int ClockOf(int component) =>
        isDown[component] ? layouts[component].RepairClock : layouts[component].FailureClock;

    /// <summary>A repair with a law of its own ends when it is due, and not together with other events.</summary>
    private void Offer(int component) => joint?.Update(new NetworkEvent(
        component,
        ClockOf(component) is var clock && WouldAct(clock) && interpreter.IsExponential(clock)
            ? interpreter.RateOf(clock)
            : 0,
        !isDown[component]));

    /// <summary>Adds a component to those that change at this moment, with all that its failure takes down.</summary>
    private void Affect(int component)
    {
        network.Events.ListFallen(component, isDown[component] ? _ => false : canFail, fallen);
        foreach (var other in fallen)
        {
            if (!affected.Contains(other))
            {
                affected.Add(other);
            }
        }
    }

    /// <summary>Downstream first, so that no event of the moment takes away the supply that another needs.</summary>
    private void EndClocks()
    {
        if (affected.Count > 1)
        {
            var rank = network.WiringRank;
            affected.Sort((first, second) => (rank[second], second).CompareTo((rank[first], first)));
        }

        foreach (var component in affected)
        {
            interpreter.End(ClockOf(component));
            interpreter.Settle();
            isDown[component] = machine.Marking[layouts[component].Broken];
            underRepair.Remove(component);
            if (isDown[component])
            {
                underRepair.Add(component);
            }
        }
    }

    private void FollowUp()
    {
        DriveOpenPorts();
        foreach (var component in affected)
        {
            foreach (var dependant in network.Events.Dependants(component))
            {
                interpreter.SetRate(layouts[dependant].FailureClock, network.Events.FailureRate(dependant, isDown));
                interpreter.SetRate(layouts[dependant].RepairClock, network.Events.RepairRate(dependant, isDown));
                Offer(dependant);
            }
        }

        foreach (var indicator in joint is null ? [] : CollectionsMarshal.AsSpan(machine.Changed))
        {
            Offer(network.OwnerOf(indicator));
        }

        watch.Update(machine, CollectionsMarshal.AsSpan(underRepair), interpreter.Now);
    }

    private void DriveOpenPorts()
    {
        flow?.TakeOut([], CollectionsMarshal.AsSpan(underRepair));
        foreach (var component in network.FedByConnectivity)
        {
            var fed = isDown[component] ? flow!.IsFed(component) : flow!.IsSupplied(component);
            machine.Drive(layouts[component].Fed, fed);
        }

        interpreter.Settle();
    }
}
