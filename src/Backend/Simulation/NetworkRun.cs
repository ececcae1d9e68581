using System.Runtime.InteropServices;
using LangPipe.Backend.Chains.Networks;
using LangPipe.Backend.Connectivity;
using LangPipe.Backend.Core;
using LangPipe.Backend.Graphs;
using LangPipe.Model;
using LangPipe.Model.Graphs;

namespace LangPipe.Backend.Simulation;

/// <summary>One run of a composed network. Around the interpreter it adds what wires cannot carry.</summary>
internal sealed class NetworkRun
{
    private readonly FlatNetwork network;
    private readonly Interpreter interpreter;
    private readonly DependentEvents events;
    private readonly JointEvents? joint;
    private readonly OutageWatch watch;
    private readonly SupplyProbe? flow;
    private readonly int[] fedByConnectivity;
    private readonly int[] componentOfClock;
    private readonly int[] wiringRank;
    private readonly bool[] isDown;
    private readonly List<int> underRepair = [];
    private readonly List<int> affected = [];
    private readonly List<int> fallen = [];
    private readonly Func<int, bool> canFail;

    private NetworkRun(ComposedModel model, Rates rates, FlatNetwork network, Stretch stretch, Random random, StepObserver? observer)
    {
        this.network = network;
        var composition = network.Composition;
        interpreter = new Interpreter(network.Graph, random, observer);
        events = new DependentEvents(model, rates);
        canFail = component => WouldAct(network.Layouts[component].FailureClock);
        joint = model.Assumptions.Simultaneous > 1 ? new JointEvents(model, events, canFail, random) : null;
        watch = new OutageWatch(model, network, stretch);
        fedByConnectivity =
            [.. Enumerable.Range(0, composition.Count).Where(c => composition.FeederOf(c) == Composition.FedByConnectivity)];
        flow = fedByConnectivity is [] ? null : NetworkDynamics.FlowProbe(model);
        componentOfClock = [.. network.Graph.Interactions.Select(i => network.Graph.Indicators[i.Target].Owner)];
        wiringRank = new int[composition.Count];
        foreach (var (rank, component) in composition.WiringOrder.Index())
        {
            wiringRank[component] = rank;
        }

        isDown = new bool[composition.Count];
    }

    /// <summary>The tally is of outages: by customer, then by group, and last of any component at all.</summary>
    public static Tally Of(
        ComposedModel model, Rates rates, FlatNetwork network, Stretch stretch, Random random, StepObserver? observer, CancellationToken cancellation)
    {
        var run = new NetworkRun(model, rates, network, stretch, random, observer);
        run.interpreter.Settle();
        run.DriveOpenPorts();
        for (var component = 0; component < network.Layouts.Length; component++)
        {
            run.Offer(component);
        }

        while (run.Step(stretch.End))
        {
            cancellation.ThrowIfCancellationRequested();
        }

        return run.watch.Tally;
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
            Affect(componentOfClock[clock]);
        }
        else
        {
            // The failure clock of an idle segment runs out, to no effect.
            interpreter.End(clock);
            return interpreter.Settle();
        }

        Happen();
        return true;
    }

    private bool WouldAct(int clock)
    {
        ref readonly var interaction = ref network.Graph.Interactions[clock];
        return interpreter.Machine.Running[clock] && interpreter.Machine.Marking[interaction.Target] != interaction.Sets;
    }

    private int ClockOf(int component) =>
        isDown[component] ? network.Layouts[component].RepairClock : network.Layouts[component].FailureClock;

    private void Offer(int component) => joint?.Update(new Happening(
        component, WouldAct(ClockOf(component)) ? interpreter.RateOf(ClockOf(component)) : 0, !isDown[component]));

    private void Affect(int component)
    {
        events.ListFallen(component, isDown[component] ? _ => false : canFail, fallen);
        foreach (var other in fallen)
        {
            if (!affected.Contains(other))
            {
                affected.Add(other);
            }
        }
    }

    /// <summary>Downstream first, so that no event of the moment takes away the supply that another needs.</summary>
    private void Happen()
    {
        if (affected.Count > 1)
        {
            affected.Sort((first, second) => (wiringRank[second], second).CompareTo((wiringRank[first], first)));
        }

        foreach (var component in affected)
        {
            interpreter.End(ClockOf(component));
            interpreter.Settle();
            isDown[component] = interpreter.Machine.Marking[network.Layouts[component].Broken];
            underRepair.Remove(component);
            if (isDown[component])
            {
                underRepair.Add(component);
            }
        }

        DriveOpenPorts();
        affected.ForEach(AdjustDependants);
        foreach (var indicator in joint is null ? [] : CollectionsMarshal.AsSpan(interpreter.Machine.Changed))
        {
            Offer(network.Graph.Indicators[indicator].Owner);
        }

        watch.Update(interpreter.Machine, CollectionsMarshal.AsSpan(underRepair), interpreter.Now);
    }

    private void AdjustDependants(int component)
    {
        foreach (var dependant in events.HasDependants(component) ? events.Dependants(component) : [])
        {
            interpreter.SetRate(network.Layouts[dependant].FailureClock, events.FailureRate(dependant, isDown));
            interpreter.SetRate(network.Layouts[dependant].RepairClock, events.RepairRate(dependant, isDown));
            Offer(dependant);
        }
    }

    private void DriveOpenPorts()
    {
        flow?.Evaluate(CollectionsMarshal.AsSpan(underRepair));
        foreach (var component in fedByConnectivity)
        {
            var fed = isDown[component] ? flow!.IsFed(component) : flow!.IsSupplied(component);
            interpreter.Machine.Drive(network.Layouts[component].Fed, fed);
        }

        interpreter.Settle();
    }
}
