using LangPipe.Backend.Chains.Networks;
using LangPipe.Backend.Core;
using LangPipe.Model;

namespace LangPipe.Backend.Chains.Routes;

/// <summary>One way from a network's dynamics to its service, at any time after a start with all working.</summary>
internal abstract class Route
{
    /// <summary>A chain this small is quicker to solve whole than to take apart.</summary>
    private const int SmallChain = 256;

    /// <summary>Each state costs a walk over the network; this many steps are allowed for each state of the limit.</summary>
    private const int StepsPerState = 100;

    /// <summary>What it takes to find and solve, roughly, in units of one transition of a chain.</summary>
    public abstract double Work { get; }

    /// <summary>The exact way if there is one, and otherwise the closest estimate.</summary>
    public static Outcome<Route> Choose(PlainModel plain, Rates rates, SolveOptions options)
    {
        var dynamics = new NetworkDynamics(plain.Of, rates);
        var whole = new Scope(dynamics, dynamics.Failing);
        if (dynamics.Fault is { } fault)
        {
            return fault;
        }

        if (options.Engine == EngineChoice.Chain || whole.StateCount <= Math.Min(SmallChain, options.MaxStates))
        {
            return WholeChain.Of(dynamics, options);
        }

        var wholeFits = whole.StateCount <= options.MaxStates
            && whole.TransitionCount <= ChainBuilder.TransitionLimit(options)
            && whole.StateCount * plain.Of.Network.Count <= Steps(options);
        var clusters = plain.Of.Assumptions.Failures == FailureMode.Independent ? ClusterPlan.Of(dynamics, options) : null;
        return clusters is not null && (clusters.IsExact || !wholeFits) ? ClusterRoute.Of(plain, dynamics, clusters, options)
            : wholeFits ? WholeChain.Of(dynamics, options)
            : TruncatedChain.Of(plain, dynamics, options);
    }

    /// <summary>Infinity is the steady state.</summary>
    public Outcome<Availability> AvailabilityAt(ComposedModel model, double years) => At(years).Then<Availability>(
        service => service.ToAvailability(model, service.IsApproximate
            ? Describe(service).Weakened(Guarantee.Estimate, "The plain model's answer, on which it builds, is not exact.")
            : Describe(service)));

    protected static double Steps(SolveOptions options) =>
        (double)StepsPerState * Math.Max(options.MaxStates, SolveOptions.DefaultMaxStates);

    protected abstract Outcome<Service> At(double years);

    protected abstract Method Describe(Service service);
}
