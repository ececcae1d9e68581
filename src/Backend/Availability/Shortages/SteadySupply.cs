using LangPipe.Backend.Availability.Hydraulics.Outages;
using LangPipe.Backend.Availability.Hydraulics.Periods;
using LangPipe.Backend.Foundations;
using LangPipe.Model;
using LangPipe.Model.Hydraulics;

namespace LangPipe.Backend.Availability.Shortages;

/// <summary>
/// What customers get in a steady hydraulic network, at each of some loads. Each load lasts a second.
/// </summary>
internal sealed class SteadySupply
{
    /// <summary>A share that lacks less than this is within the error of a solve.</summary>
    private const double LeastLack = 2e-4;

    private readonly Baseline baseline;
    private readonly Closures closures;
    private readonly OutageRunner runner;
    private readonly int[] nodeOf;
    private readonly CancellationToken cancellation;

    private SteadySupply(ComposedModel model, Baseline baseline, CancellationToken cancellation)
    {
        this.baseline = baseline;
        this.cancellation = cancellation;
        closures = new Closures(baseline.Layout, model.Network.Count);
        runner = new OutageRunner(baseline, null, cancellation);
        var nodeAt = baseline.Layout.Nodes.Index().Where(node => node.Item.Element >= 0)
            .ToDictionary(node => node.Item.Element, node => node.Index);
        nodeOf = Array.ConvertAll(model.Customers, customer => nodeAt[customer.Element]);
    }

    /// <summary>By customer, the share of its demand that it gets at the first load while all works.</summary>
    public double[] Shares
    {
        get
        {
            var shares = baseline.Moments[0].Shortages.Where(one => 1 - one.Share >= LeastLack).ToDictionary();
            return Array.ConvertAll(nodeOf, node => shares.GetValueOrDefault(node, 1));
        }
    }

    /// <summary>The loads multiply the network's demands.</summary>
    public static Outcome<SteadySupply> Of(
        ComposedModel model, HydraulicNetwork network, double[] loads, CancellationToken cancellation)
    {
        model = model with { Hydraulics = network.WithDemandsInTurn(loads) };
        return Baseline.Of(model, 1, loads.Length, new SolveOptions { Cancellation = cancellation })
            .Map(baseline => new SteadySupply(model, baseline, cancellation));
    }

    /// <summary>What a source gives while all works, as a share of all demand.</summary>
    public double OutputOf(int source) =>
        runner.Simulate(closures.Of([]), 0, 1) ? Array.Find(runner.Outputs(), one => one.Source == source).Share : 0;

    /// <summary>
    /// By load and customer, the share of its intact supply that it lacks; null where that does not converge. Each
    /// solve starts from the one before.
    /// </summary>
    public IEnumerable<double[]?> LacksWithout(IEnumerable<int> elements)
    {
        var (closure, isSolved) = (closures.Of(elements), false);
        for (var load = 0; load < baseline.End; load++)
        {
            runner.Deficits.Clear();
            isSolved = isSolved
                ? runner.Deficits.Record(runner.Run, load + 1, cancellation)
                : runner.Simulate(closure, load, load + 1);
            yield return isSolved ? Lacks(closure, load) : null;
        }
    }

    private double[] Lacks(Closure closure, int load)
    {
        var account = runner.Account;
        account.Clear();
        account.Add(runner.Deficits, new TimeWeights(load, load + 1));
        account.Strand(closure.Stranded);
        return Array.ConvertAll(nodeOf, node => account.ShareLost(node) is >= LeastLack and var lack ? lack : 0);
    }
}
