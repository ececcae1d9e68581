using LangPipe.Backend.Chains.Networks;
using LangPipe.Backend.Core;
using LangPipe.Model;

namespace LangPipe.Backend.Chains.Routes;

/// <summary>Every state of the network.</summary>
internal sealed class WholeChain(ComposedModel model, NetworkChain chain, SolveOptions options) : Route
{
    private readonly ChainService service = new(chain, new CutOffSets(model));

    public override double Work => chain.Work + ((1 + (chain.StateCount / 20.0)) * model.Network.Count);

    public static Outcome<Route> Of(NetworkDynamics dynamics, SolveOptions options) =>
        NetworkChain.Whole(dynamics, options).Then<Route>(chain => new WholeChain(dynamics.Model, chain, options));

    protected override Outcome<Service> At(double years) => service.At(years, options);

    protected override Method Describe(Service service) => new(
        "chain",
        Guarantee.Exact,
        $"Availability comes from the whole Markov chain, of {Wording.Count(chain.StateCount, "state")}, "
            + $"solved {chain.Steady.How}.");
}
