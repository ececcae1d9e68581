using LangPipe.Backend.Chains.Networks;
using LangPipe.Backend.Core;

namespace LangPipe.Backend.Chains.Routes;

/// <summary>A chain for each cluster of dependent components, and the plain model's engine for all the others.</summary>
internal sealed class ClusterRoute(
    PlainModel plain, NetworkDynamics dynamics, NetworkChain[] chains, bool isExact, SolveOptions options) : Route
{
    private readonly double eventRate = ClusterPlan.EventRate(dynamics.Rates, dynamics.Failing);

    public override double Work => chains.Sum(chain => chain.Work)
        + (5.0 * plain.Of.Network.Count * (1 + chains.Sum(chain => plain.Of.IsMeshed ? 10.0 * chain.StateCount : 0.1)));

    public static Outcome<Route> Of(PlainModel plain, NetworkDynamics dynamics, ClusterPlan plan, SolveOptions options) =>
        Outcomes.All(plan.Clusters, cluster => NetworkExplorer.Explore(dynamics, cluster, options))
            .Then<Route>(chains => new ClusterRoute(plain, dynamics, chains, plan.IsExact, options));

    protected override Outcome<Service> At(double years)
    {
        // Events at once leave the odds of independent components as they are, but make everything happen sooner.
        var assumptions = plain.Of.Assumptions;
        years *= ClusterPlan.Haste(assumptions, 1, eventRate);
        var standing = PlainModel.Standing(dynamics.Rates, years);
        var others = standing with { Failure = [.. standing.Failure] };
        foreach (var member in chains.SelectMany(chain => chain.Scope.Members))
        {
            others.Failure[member] = 0;
        }

        var service = plain.Of.IsMeshed ? Conditioning.Of(plain, others, chains, years, options) : InSeries(others, years);
        return service.Then<Service>(found => found with { Parties = [.. found.Parties.Select(Hastened)] });

        // A party's own repairs cannot join the failure that cuts it off, and two of its own failures count once.
        Supply Hastened(Supply supply) => supply with
        {
            Interruptions = supply.Interruptions
                * ClusterPlan.Haste(assumptions, 1, Math.Max(0, eventRate - (1.5 * supply.Interruptions))),
        };
    }

    protected override Method Describe(Service service)
    {
        var (model, count) = (plain.Of, chains.Sum(chain => chain.Scope.Members.Length));
        var method = new Method("clusters", Guarantee.Exact, chains is []
            ? "Each component fails and is repaired whatever the others do, so the network needs no Markov chain."
            : $"The {count:N0} components that depend on one another were solved in {chains.Length:N0} Markov "
                + $"{(chains.Length == 1 ? "chain" : "chains")} of their own; all the others are independent of them.");
        (bool Holds, string Reason)[] doubts =
        [
            (service.ProbabilityAtCut is not null,
                $"States with many down at once were left out; the probability at the cut is {service.ProbabilityAtCut:0.0#e0}."),
            (model.IsMeshed && chains.Length > 1, "In this mesh, what two such sets change together is taken from what each changes alone."),
            (model.Assumptions.Simultaneous > 1, "Events that happen at once in different parts of the network enter by their mean rates."),
        ];
        return isExact ? method : method.Weakened(
            Guarantee.Estimate, string.Join(' ', doubts.Where(doubt => doubt.Holds).Select(doubt => doubt.Reason)));
    }

    /// <summary>In a tree a party is supplied while no cluster, and no other component, cuts it off.</summary>
    private Outcome<Service> InSeries(Rates others, double years)
    {
        var cutOffs = new CutOffSets(plain.Of);
        return chains.Aggregate(plain.ServiceAt(others), (soFar, chain) => soFar.Then(rest =>
            new ChainService(chain, cutOffs).At(years, options).Then<Service>(own => rest.With(
                own, party => rest.Parties[party].InSeriesWith(own.Parties[party]), rest.AllWorking * own.AllWorking))));
    }
}
