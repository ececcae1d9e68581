using LangPipe.Backend.Chains.Networks;
using LangPipe.Backend.Core;

namespace LangPipe.Backend.Chains.Routes;

/// <summary>Every state of the network.</summary>
internal sealed class WholeChain(NetworkChain chain, ChainService service, SolveOptions options) : Route
{
    public static Outcome<Route> Of(NetworkDynamics dynamics, SolveOptions options) =>
        NetworkChain.Whole(dynamics, options)
            .Then<Route>(chain => new WholeChain(chain, new ChainService(chain, new CutOffSets(dynamics.Model)), options));

    protected override Outcome<Service> At(double years) => service.At(years, options);

    protected override Method Describe(Service service) => new(
        "chain",
        Guarantee.Exact,
        $"Availability comes from the whole Markov chain, of {chain.StateCount:N0} {(chain.StateCount == 1 ? "state" : "states")}, "
        + $"solved {chain.Steady.How}.");
}
