using LangPipe.Backend.Availability.Hydraulics.Outages;
using LangPipe.Backend.Availability.Hydraulics.Periods;
using LangPipe.Backend.Foundations;
using LangPipe.Model;
using LangPipe.Model.Hydraulics;

namespace LangPipe.Backend.Availability.Shortages;

/// <summary>One hydraulic network in which nothing changes with time, and what its customers get.</summary>
internal sealed class SteadySupply
{
    /// <summary>A share that lacks less than this is within the error of a solve.</summary>
    private const double LeastLack = 2e-4;

    private readonly Baseline baseline;
    private readonly Closures closures;
    private readonly OutageRunner runner;
    private readonly int[] nodeOf;

    private SteadySupply(ComposedModel model, Baseline baseline, CancellationToken cancellation)
    {
        this.baseline = baseline;
        closures = new Closures(baseline.Layout, model.Network.Count);
        runner = new OutageRunner(baseline, null, cancellation);
        var nodeAt = baseline.Layout.Nodes.Index().Where(node => node.Item.Element >= 0)
            .ToDictionary(node => node.Item.Element, node => node.Index);
        nodeOf = Array.ConvertAll(model.Customers, customer => nodeAt[customer.Element]);
    }

    /// <summary>By customer, the share of its demand that it gets while all works.</summary>
    public double[] Shares
    {
        get
        {
            var shares = baseline.Moments[0].Shortages.Where(one => 1 - one.Share >= LeastLack).ToDictionary();
            return Array.ConvertAll(nodeOf, node => shares.GetValueOrDefault(node, 1));
        }
    }

    /// <summary>Null if it does not converge.</summary>
    public static SteadySupply? Of(ComposedModel model, HydraulicNetwork network, CancellationToken cancellation) =>
        Baseline.Of(model with { Hydraulics = network }, 1, 1, new SolveOptions { Cancellation = cancellation })
            .Map(baseline => new SteadySupply(model, baseline, cancellation)).Value;

    /// <summary>What a source gives while all works, as a share of all demand.</summary>
    public double OutputOf(int source) =>
        runner.Simulate(closures.Of([]), 0, 1) ? Array.Find(runner.Outputs(), one => one.Source == source).Share : 0;

    /// <summary>By customer, the share of its intact supply that it lacks; null if that does not converge.</summary>
    public double[]? LacksWithout(IEnumerable<int> elements)
    {
        var closure = closures.Of(elements);
        if (!runner.Simulate(closure, 0, 1))
        {
            return null;
        }

        runner.Account.Clear();
        runner.Account.Add(runner.Deficits, new TimeWeights(0, 1));
        runner.Account.Strand(closure.Stranded);
        return Array.ConvertAll(nodeOf, node => runner.Account.ShareLost(node) is >= LeastLack and var lack ? lack : 0);
    }
}
