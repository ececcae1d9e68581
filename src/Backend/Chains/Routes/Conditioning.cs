using LangPipe.Backend.Chains.Networks;
using LangPipe.Backend.Core;

namespace LangPipe.Backend.Chains.Routes;

/// <summary>
/// Clusters in a mesh. The network is solved once for each state of a cluster, with its members held up or down and
/// the other clusters' members at their own odds, and the answers are weighted by the chain.
/// </summary>
internal static class Conditioning
{
    /// <summary>At these rates a component is all but always down, and all but never changes.</summary>
    private const double HeldFailure = 1e-100;
    private const double HeldRepair = 1e-200;

    /// <summary>In <paramref name="others"/> the members of the chains never fail.</summary>
    public static Outcome<Service> Of(
        PlainModel plain, Rates others, NetworkChain[] chains, double years, SolveOptions options) =>
        Outcomes.All(chains, chain => chain.At(years, options)).Then(distributions =>
        {
            var apart = others with { Failure = [.. others.Failure] };
            foreach (var (chain, probabilities) in chains.Zip(distributions))
            {
                MatchOdds(chain, probabilities, apart);
            }

            var allWorking = others.Failure.Zip(others.Repair, (failure, repair) => failure > 0 ? repair / (failure + repair) : 1)
                .Concat(distributions.Select(probabilities => probabilities[0]))
                .Aggregate(1.0, (product, chance) => product * chance);
            return plain.ServiceAt(apart).Then(unlinked =>
                Outcomes.All(chains.Zip(distributions), pair => Linked(plain, apart, pair.First, pair.Second, options))
                    .Then<Service>(linked => linked.Aggregate(unlinked, (soFar, one) => soFar.With(
                        one, party => soFar.Parties[party].ChangedAs(unlinked.Parties[party], one.Parties[party]), allWorking))));
        });

    /// <summary>Gives each member the failure rate at which, alone, it would be down as much as in its chain.</summary>
    private static void MatchOdds(NetworkChain chain, double[] probabilities, Rates rates)
    {
        foreach (var member in chain.Scope.Members)
        {
            var (down, up) = (0.0, 0.0);
            for (var state = 0; state < probabilities.Length; state++)
            {
                (chain.UnderRepair(state).Contains(member) ? ref down : ref up) += probabilities[state];
            }

            rates.Failure[member] = rates.Repair[member] * down / up;
        }
    }

    private static Outcome<Service> Linked(
        PlainModel plain, Rates apart, NetworkChain chain, double[] probabilities, SolveOptions options) =>
        Outcomes.All(Enumerable.Range(0, chain.StateCount), state =>
        {
            options.Progress($"solving the mesh for each state of a cluster: {state + 1} of {chain.StateCount}");
            return plain.ServiceAt(Held(apart, chain, state));
        }).Then<Service>(given => given.MaxBy(service => (service.IsApproximate, service.GroupsAreApproximate))! with
        {
            Parties = [.. given[0].Parties.Select((_, party) => Mix(chain, probabilities, state => given[state].Parties[party]))],
        });

    private static Rates Held(Rates apart, NetworkChain chain, int state)
    {
        var held = new Rates([.. apart.Failure], [.. apart.Repair]);
        foreach (var member in chain.Scope.Members)
        {
            held.Failure[member] = 0;
        }

        foreach (var member in chain.UnderRepair(state))
        {
            (held.Failure[member], held.Repair[member]) = (HeldFailure, HeldRepair);
        }

        return held;
    }

    /// <summary>The cluster's own failures interrupt a party as often as they raise its chance of being cut off.</summary>
    private static Supply Mix(NetworkChain chain, double[] probabilities, Func<int, Supply> given)
    {
        var mixed = default(Supply);
        for (var state = 0; state < probabilities.Length; state++)
        {
            var supply = given(state);
            var targets = chain.Chain.Generator.Targets(state);
            var interruptions = supply.Interruptions;
            for (var i = 0; i < targets.Length; i++)
            {
                interruptions += chain.Chain.Generator.Rates(state)[i] * Math.Max(0, given(targets[i]).Down - supply.Down);
            }

            mixed = mixed.Plus(probabilities[state], supply with { Interruptions = interruptions });
        }

        return mixed;
    }
}
