using LangPipe.Backend.Chains;
using LangPipe.Backend.Collectors;
using LangPipe.Backend.Connectivity;
using LangPipe.Backend.Core;
using LangPipe.Backend.Scheduling;
using LangPipe.Model;

namespace LangPipe.Backend.Runs;

/// <summary>Answers all that a model asks, each part by its own back end.</summary>
internal static class Solver
{
    private static readonly Method ByRates = new("rates", Guarantee.Exact, "Failure rates follow directly from each segment's law.");

    public static Outcome<Prepared> Prepare(ComposedModel model, SolveOptions options) => Preparation.Of(model, options);

    public static Outcome<RunResult> Run(ComposedModel model, SolveOptions options)
    {
        if (model is { Network.ComponentCount: 0, Customers: [], Crews: null } && !GraphMeasures.AreAskedOf(model))
        {
            return RunRefusals.NothingAsked();
        }

        return Prepare(model, options).Then(prepared => SteadyState(prepared, options)
            .Then(result => WithTransient(result, options))
            .Then(result => WithMeasures(result, options))
            .Then(result => WithYears(result, prepared.PlainEngine, options)));
    }

    /// <summary>The result for an availability however it was found; null for a model without customers.</summary>
    public static RunResult ResultOf(Prepared prepared, Availability? availability)
    {
        var (model, rates) = (prepared.Model, prepared.Rates);
        var method = availability?.Method ?? (model.Network.ComponentCount == 0 ? prepared.Crews?.Method : null) ?? ByRates;
        return new RunResult(model, prepared.Qualify(method), prepared.Policy, rates, Totals.Of(model, prepared.Policy, availability))
        {
            Availability = availability,
            Optimum = prepared.Optimum,
            Fit = prepared.Fit,
            Crews = prepared.Crews,
            Isolation = availability is null ? null : Isolation.Of(model, rates),
            Folding = Folding.Of(model, rates),
        };
    }

    private static Outcome<RunResult> SteadyState(Prepared prepared, SolveOptions options)
    {
        if (prepared.PlainEngine is not { } plain)
        {
            return Finite(ResultOf(prepared, null));
        }

        options.Progress("Solving for availability");
        var (model, rates) = (prepared.Model, prepared.Rates);
        var isPlain = options.Engine == EngineChoice.Auto && !model.HasDependentEvents;
        return (isPlain ? new Outcome<IAvailabilityEngine>(plain) : Engines.For(model, options)).Then(engine => engine.Solve(rates)
            .Then(found => Finite(ResultOf(prepared, JointSupply.Complete(found, model, rates, options))))
            .Then(result => Ranking.Of(result, engine, options).Then<RunResult>(importance => result with { Importance = importance }))
            .Then(result => !model.HasDependentEvents ? result : plain.Solve(rates).Then<RunResult>(without => result with
            {
                WithoutDependentEvents = JointSupply.Complete(without, Engines.WithoutDependentEvents(model), rates, options),
            })));
    }

    private static Outcome<RunResult> Finite(RunResult result) =>
        double.IsFinite((result.Summary.UndeliveredShare ?? 0) + (result.Summary.TotalCost ?? 0) + (result.Summary.PresentValue ?? 0))
            ? result
            : RunRefusals.OutOfRange();

    private static Outcome<RunResult> WithTransient(RunResult result, SolveOptions options) =>
        options.Times.Count == 0 ? result
        : result.Availability is null ? RunRefusals.TransientWithoutCustomers()
        : Transient.Of(result.Model, result.Rates, options).Then<RunResult>(transient => result with { Transient = transient });

    private static Outcome<RunResult> WithMeasures(RunResult result, SolveOptions options) => !GraphMeasures.AreAskedOf(result.Model)
        ? result
        : GraphMeasures.Of(result.Model, options).Then<RunResult>(measures => result with
        {
            Measures = measures,
            Method = result.Model is { Network.ComponentCount: 0, Customers: [] }
                ? measures.Method
                : result.Method.Weakened(measures.Method.Guarantee, measures.Method.Description),
        });

    private static Outcome<RunResult> WithYears(RunResult result, IAvailabilityEngine? engine, SolveOptions options) => result.Model.Strategy switch
    {
        ScheduleStrategy strategy => Schedule.Of(result.Model, strategy, result.Fit, engine, options)
            .Then<RunResult>(schedule => result with { Schedule = schedule }),
        null when Forecast.AppliesTo(result.Model) => Forecast.Of(result.Model, result.Fit, engine, options)
            .Then<RunResult>(forecast => result with { Forecast = forecast }),
        _ => result,
    };
}
