using LangPipe.Backend.Chains.Networks;
using LangPipe.Backend.Core;

namespace LangPipe.Backend.Chains.Routes;

/// <summary>
/// The states with few components down at once. They are solved for the model and for the plain model, and the
/// difference is applied to the plain model's exact answer, so what the cut loses is only a part of that difference.
/// </summary>
internal sealed class TruncatedChain(PlainModel plain, Rates rates, NetworkChain chain, SolveOptions options) : Route
{
    /// <summary>Two chains are solved, and the last states add little, so each gets this share of the limits.</summary>
    private const double ShareOfLimits = 0.25;

    private readonly CutOffSets cutOffs = new(plain.Of);

    public override double Work => double.PositiveInfinity;

    private ChainService Own => field ??= new ChainService(chain, cutOffs);

    public static Outcome<Route> Of(PlainModel plain, NetworkDynamics dynamics, SolveOptions options)
    {
        var states = Math.Min(options.MaxStates, ShareOfLimits * Math.Max(options.MaxStates, SolveOptions.DefaultMaxStates));
        var scope = new Scope(dynamics, dynamics.Failing).Truncated(
            Math.Min(states, Steps(options) / dynamics.Model.Network.Count),
            ShareOfLimits * ChainBuilder.TransitionLimit(options));
        if (scope.Depth == 0 && dynamics.Model.Dependencies.Length > 0)
        {
            return ChainRefusals.TooLargeForDependencies(options.MaxStates);
        }

        return NetworkExplorer.Explore(dynamics, scope, options)
            .Then<Route>(chain => new TruncatedChain(plain, dynamics.Rates, chain, options));
    }

    protected override Outcome<Service> At(double years)
    {
        var plainRates = PlainModel.Standing(rates, years);
        var dynamics = new NetworkDynamics(plain.Model, plainRates);
        var scope = chain.Scope with { JointFactors = [1] };
        return plain.ServiceAt(plainRates).Then(exact => Own.At(years, options).Then(own =>
            NetworkExplorer.Explore(dynamics, scope, options)
                .Then(cut => new ChainService(cut, cutOffs).At(double.PositiveInfinity, options))
                .Then<Service>(cut => exact.With(
                    own,
                    party => exact.Parties[party].ChangedAs(cut.Parties[party], own.Parties[party]),
                    exact.AllWorking * own.AllWorking / cut.AllWorking))));
    }

    protected override Method Describe(Service service) => new("truncated-chain", Guarantee.Estimate, chain.Scope.Depth == 0
        ? $"The network is too large for any Markov chain, so the figures are those of {plain.Description}."
        : $"The whole Markov chain is too large, so it was cut to the {chain.StateCount:N0} states with at most "
            + $"{chain.Scope.Depth} {(chain.Scope.Depth == 1 ? "failure" : "failures")} under repair at once; the probability at the cut "
            + $"is {service.ProbabilityAtCut ?? 0:0.0#e0}. What those states change was applied to the figures of "
            + $"{plain.Description}, which need no chain.");
}
