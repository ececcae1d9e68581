using LangPipe.Backend.Core;
using LangPipe.Backend.Crews;
using LangPipe.Backend.Fitting;
using LangPipe.Backend.Lifetimes;
using LangPipe.Backend.Optimisation;
using LangPipe.Model;

namespace LangPipe.Backend.Runs;

/// <summary>A model with its rates settled: laws fitted, the policy chosen, and any wait for a crew added to repairs.</summary>
internal sealed record Prepared(ComposedModel Model, Policy Policy)
{
    public Rates Rates => Rates.Of(Model, Policy.FailureRates);

    /// <summary>For the model without its dependent events; null for a register.</summary>
    public IAvailabilityEngine? PlainEngine { get; init; }

    public LifetimeFit? Fit { get; init; }

    public StationaryPlan? Optimum { get; init; }

    public CrewSizing? Crews { get; init; }

    public bool WaitsForCrews => Model is { Crews.Count: not null, Kind: not NetworkKind.Register } && Crews?.Wait > 0;

    /// <summary>What may still be claimed for a method that worked from these rates.</summary>
    public Method Qualify(Method method)
    {
        if (Fit is not null)
        {
            method = method.Weakened(Guarantee.Estimate, "The rates are fitted to a failure log, and share its uncertainty.");
        }

        return WaitsForCrews
            ? method.Weakened(Guarantee.Estimate, "The mean wait for a crew is added to every repair time, which approximates the queue.")
            : method;
    }
}

internal static class Preparation
{
    public static Outcome<Prepared> Of(ComposedModel model, SolveOptions options)
    {
        var fitted = model.FailureLog is null
            ? new Prepared(model, new Policy([], []))
            : LifetimeFit.ForRun(model, options).Then<Prepared>(fit => new Prepared(fit.Model, new Policy([], [])) { Fit = fit });
        return fitted
            .Then(prepared => WithEngine(prepared, options))
            .Then(prepared => WithPolicy(prepared, options))
            .Then(prepared => WithCrews(prepared, options));
    }

    private static Outcome<Prepared> WithEngine(Prepared prepared, SolveOptions options) => prepared.Model.Kind == NetworkKind.Register
        ? prepared
        : Engines.Plain(prepared.Model, options).Then<Prepared>(engine => prepared with { PlainEngine = engine });

    private static Outcome<Prepared> WithPolicy(Prepared prepared, SolveOptions options)
    {
        var model = prepared.Model;
        if (model.Strategy is not StationaryStrategy strategy)
        {
            return Checked(prepared with { Policy = AsItStands(model, prepared.Fit?.RecordFactors) });
        }

        // The optimiser takes the rates of the segments that it leaves alone on trust.
        var fixedRates = Array.ConvertAll(model.Segments, segment =>
            segment.Law.WearsOut && segment.Pinned is null ? 0 : FailureRates.AsItStands(segment, model.Assumptions.Ageing));
        return RefusalOf(model, fixedRates)
            ?? StationaryOptimiser.Optimise(Engines.WithoutDependentEvents(model), strategy, prepared.PlainEngine, options).Then(plan =>
                Checked(prepared with { Policy = plan.Policy, Optimum = model.HasDependentEvents ? Unproven(plan) : plan }));
    }

    private static Outcome<Prepared> WithCrews(Prepared prepared, SolveOptions options)
    {
        if (prepared.Model.Crews is not { } question)
        {
            return prepared;
        }

        var sized = Size(prepared);
        if (sized.IsRefused || !sized.Value.WaitsForCrews)
        {
            return sized;
        }

        // Longer repairs favour more replacement, which shortens the queue again. One more round catches most of that.
        if (prepared.Optimum is not null)
        {
            sized = WithPolicy(Waiting(sized.Value), options)
                .Then(again => Size(again with { Model = prepared.Model, Optimum = Unproven(again.Optimum!) }));
        }

        return sized.Then<Prepared>(final => Waiting(final));

        Outcome<Prepared> Size(Prepared at) => CrewSizing.Of(question, at.Rates).Then<Prepared>(crews => at with { Crews = crews });
    }

    private static Prepared Waiting(Prepared prepared)
    {
        var model = prepared.Model;
        return prepared with
        {
            Model = model with
            {
                Segments = Array.ConvertAll(model.Segments, segment => segment with { RepairRate = Slowed(segment.RepairRate) }),
                Valves = Array.ConvertAll(model.Valves, valve => valve with { RepairRate = Slowed(valve.RepairRate) }),
                Pipes = Array.ConvertAll(model.Pipes, pipe => pipe.RepairRate is { } rate ? pipe with { RepairRate = Slowed(rate) } : pipe),
            },
        };

        double Slowed(double repairRate) => repairRate / (1 + (repairRate * prepared.Crews!.Wait));
    }

    private static StationaryPlan Unproven(StationaryPlan plan) => plan with { GapPerYear = null };

    private static Policy AsItStands(ComposedModel model, double[]? recordFactors) => new(
        Array.ConvertAll(model.Segments, segment => segment.Pinned ?? 0),
        [
            .. model.Segments.Select((segment, index) => FailureRates.AsItStands(segment, model.Assumptions.Ageing)
                * (segment.Pinned is null ? recordFactors?[index] ?? 1 : 1)),
        ]);

    private static Outcome<Prepared> Checked(Prepared prepared) =>
        RefusalOf(prepared.Model, prepared.Policy.FailureRates) is { } refusal ? refusal : prepared;

    private static Refusal? RefusalOf(ComposedModel model, double[] failureRates) =>
        Array.FindIndex(failureRates, rate => !(rate <= RunRefusals.HighestRate)) is >= 0 and var segment
            ? RunRefusals.EndlessRate(model, segment)
            : null;
}
