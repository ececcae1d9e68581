using LangPipe.Backend.Chains.Networks;
using LangPipe.Backend.Core;

namespace LangPipe.Backend.Chains.Routes;

/// <summary>A chain for each cluster of dependent components, and the plain model's engine for the others.</summary>
internal sealed class ClusterRoute(
    PlainModel plain, NetworkDynamics dynamics, NetworkChain[] chains, bool isExact, SolveOptions options) : Route
{
    private readonly double eventRate = ClusterPlan.EventRate(dynamics.Rates, dynamics.Failing);

    public override double Work => chains.Sum(chain => chain.Work)
        + (plain.Of.Network.Count * (5 + chains.Sum(chain => plain.Of.IsMeshed ? 50.0 * chain.StateCount : 0.5)));

    public static Outcome<Route> Of(
        PlainModel plain, NetworkDynamics dynamics, ClusterPlan plan, SolveOptions options) =>
        Outcomes.All(plan.Clusters, cluster => NetworkExplorer.Explore(dynamics, cluster, options))
            .Then<Route>(chains => new ClusterRoute(plain, dynamics, chains, plan.IsExact, options));

    protected override Outcome<Service> At(double years)
    {
        // Events at once leave the odds of independent components as they are, but make everything happen sooner.
        years *= ClusterPlan.Haste(plain.Of.Assumptions, 1, eventRate);
        var standing = PlainModel.Standing(dynamics.Rates, years);
        var others = standing with { Failure = [.. standing.Failure] };
        foreach (var member in chains.SelectMany(chain => chain.Scope.Members))
        {
            others.Failure[member] = 0;
        }

        var service = plain.Of.IsMeshed
            ? new Conditioning(plain, options).Of(others, chains, years)
            : InSeries(others, years);
        return service.Then<Service>(found => found with { Parties = [.. found.Parties.Select(Hastened)] });
    }

    protected override Method Describe(Service service)
    {
        var description = chains is []
            ? "Each component fails and is repaired whatever the others do, so the network needs no Markov chain."
            : $"The {chains.Sum(chain => chain.Scope.Members.Length):N0} components in dependencies were solved in "
                + $"{Wording.Count(chains.Length, "Markov chain")} of their own; the others are independent of them.";
        var method = new Method("clusters", Guarantee.Exact, description);
        return isExact ? method : method.Weakened(Guarantee.Estimate, string.Join(' ', Doubts(service)));
    }

    private IEnumerable<string> Doubts(Service service)
    {
        if (service.ProbabilityAtCut is not null)
        {
            yield return $"States with many down at once were left out; {Wording.AtCut(service.ProbabilityAtCut)}.";
        }

        if (plain.Of.IsMeshed && chains.Length > 1)
        {
            yield return "In a mesh, what two such sets change together is taken from what each changes alone.";
        }

        if (plain.Of.Assumptions.Simultaneous > 1)
        {
            yield return "Events that happen at once in different parts of the network enter by their mean rates.";
        }
    }

    /// <summary>In a tree a party is supplied while no cluster, and no other component, cuts it off.</summary>
    private Outcome<Service> InSeries(Rates others, double years)
    {
        var cutOffs = new CutOffSets(plain.Of);
        return chains.Aggregate(plain.ServiceAt(others), (soFar, chain) => soFar.Then(rest =>
            new ChainService(chain, cutOffs).At(years, options).Then<Service>(own => rest.InSeriesWith(own))));
    }

    /// <summary>A party's own repairs cannot join the failure that cuts it off; two own failures count once.</summary>
    private Supply Hastened(Supply supply)
    {
        var joining = Math.Max(0, eventRate - (1.5 * supply.Interruptions));
        var haste = ClusterPlan.Haste(plain.Of.Assumptions, 1, joining);
        return supply with { Interruptions = haste * supply.Interruptions };
    }
}
