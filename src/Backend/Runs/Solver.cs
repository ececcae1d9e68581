using LangPipe.Backend.Availability;
using LangPipe.Backend.Availability.Chains;
using LangPipe.Backend.Availability.Collectors;
using LangPipe.Backend.Availability.Durations;
using LangPipe.Backend.Availability.Meshes;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Availability.Shortages;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Prediction;
using LangPipe.Backend.Planning.Funding;
using LangPipe.Backend.Planning.Inspections;
using LangPipe.Backend.Planning.Reinforcement;
using LangPipe.Backend.Planning.Schedules;
using LangPipe.Backend.Planning.Uncertainty;
using LangPipe.Model;

namespace LangPipe.Backend.Runs;

/// <summary>Answers all that a model asks, each part by its own back end.</summary>
internal static class Solver
{
    private static readonly Method ByRates =
        new("rates", Exactness.Exact, "Failure rates follow directly from each segment's law.");

    public static Outcome<PreparedModel> Prepare(ComposedModel model, SolveOptions options) =>
        Preparation.Of(model, options);

    public static Outcome<SolvedModel> Run(ComposedModel model, SolveOptions options)
    {
        if (!HasNetwork(model) && model.Crews is null && !GraphMeasures.AreAskedOf(model))
        {
            return RunRefusals.NothingAsked();
        }

        return Prepare(model, options).Then(prepared => prepared.PlainEngine switch
        {
            null => Finite(ResultOf(prepared, null)).Then(result => WithTheRest(result, prepared.Costs, null, options)),
            var plain when options.Engine == EngineChoice.Auto && !model.HasDependentEvents =>
                Run(prepared, plain, plain, options),
            var plain => Engines.For(prepared.Model, options).Then(engine => Run(prepared, engine, plain, options)),
        });
    }

    /// <summary>The result for an availability however it was found; null for a model without customers.</summary>
    public static SolvedModel ResultOf(
        PreparedModel prepared, AvailabilityResult? availability, Interruptions? interruptions = null)
    {
        var model = prepared.Model;
        var rates = prepared.Rates;
        if (model.Harm.PricesBeyondReserve && interruptions?.BeyondReserve is { } beyond)
        {
            availability = availability! with
            {
                Priced = [.. availability.Unavailability.Select((down, customer) =>
                    model.Customers[customer].Needs?.HasReserve == true
                        ? beyond.YearsBeyond[customer] / model.Assumptions.Season
                        : down)],
            };
        }

        var method = availability?.Method ?? (HasNetwork(model) ? null : prepared.Crews?.Method) ?? ByRates;
        var summary = Summary.Of(model, prepared.Policy, availability);
        var result = new SolvedModel(model, prepared.Qualify(method), prepared.Policy, rates, summary)
        {
            Availability = availability,
            IsCorrected = !prepared.Costs.GoByPaths,
            Interruptions = interruptions,
            Hydraulics = prepared.Costs.Hydraulics,
            ShortStates = prepared.Costs.PartSupply?.States,
            Optimum = prepared.Optimum,
            Fit = prepared.Fit,
            Grades = prepared.Grades,
            Systems = prepared.Systems,
            Crews = prepared.Crews,
            Isolation = availability is null ? null : Isolation.Of(model, rates),
            Folding = Folding.Of(model, prepared.RatesInSeason),
        };
        return availability is not null && prepared.Costs.Sticking is { } sticking
            ? result with { Valves = ValveRanking.Of(result, availability, sticking) }
            : result;
    }

    private static Outcome<SolvedModel> Run(
        PreparedModel prepared, IAvailabilityEngine engine, IAvailabilityEngine plain, SolveOptions options)
    {
        options.Progress("Solving for availability");
        var costs = prepared.Costs;
        return Solve(engine, prepared.Model, prepared, options)
            .Then(found =>
                new InterruptionAnalysis(prepared.Model, prepared.RatesInSeason, found, costs.GoByPaths, options)
                    .With(costs.Corrected(engine), costs.BeyondReserve(engine))
                    .Then(interruptions => Finite(ResultOf(prepared, found, interruptions))))
            .Then(result => BirnbaumImportance.Of(result, engine, costs, options)
                .Map(ranks => result with { Importance = ranks }))
            .Then(result => LimitBlame.AddTo(result, engine, costs, options))
            .Map(result => result with { Plants = PlantLosses.Of(result.Model, costs.Hydraulics, options) })
            .Then(result => WithPlainModel(result, prepared, plain, options))
            .Then(result =>
                WithTheRest(result, costs, prepared.Model.HasDependentEvents ? engine : plain, options));
    }

    /// <summary>Adds all that is not the network's steady state.</summary>
    private static Outcome<SolvedModel> WithTheRest(
        SolvedModel steady, OutageCosts costs, IAvailabilityEngine? paths, SolveOptions options)
    {
        var (priced, lost) = paths is null ? default : costs.ForYears(paths);
        return WithTransient(steady with { UnderYearMean = AgeingEffect.Of(steady, priced) }, options)
            .Then(result => WithMeasures(result, options))
            .Map(result => WithSelfTest(result, options))
            .Then(result => WithPlans(result, costs, priced, lost, options));
    }

    /// <summary>
    /// A schedule is searched for on one core, so what does not rest on it is found meanwhile. Checking a
    /// reinforcement asks the same corrections as a plan does, and those serve one caller at a time.
    /// </summary>
    private static Outcome<SolvedModel> WithPlans(
        SolvedModel result, OutageCosts costs, IAvailabilityEngine? priced, IAvailabilityEngine? lost,
        SolveOptions options)
    {
        var inTurn = options.OneMessageAtATime();
        if (result.Model.Strategy is not ScheduleStrategy || options.Reuse is not null
            || DeliveryCheck.AppliesTo(costs))
        {
            return Years().Map(all => With(all, ReinforcedFigures.PlanFor(result, costs, options)));
        }

        var (years, upgrades) = Cores.Both(Years, () =>
        {
            _ = result.SelfTest?.Value;
            return ReinforcedFigures.PlanFor(result, costs, inTurn);
        });
        return years.Map(all => With(all, upgrades));

        Outcome<SolvedModel> Years() =>
            WithYears(result, priced, lost, inTurn).Map(WithCondition).Then(one => WithFunding(one, inTurn));

        static SolvedModel With(SolvedModel all, ReinforcementPlan? plan) =>
            plan is null ? all : all with { Reinforcement = new(all, plan) };
    }

    private static SolvedModel WithSelfTest(SolvedModel result, SolveOptions options) =>
        result.Fit is { Log: { Register.HasFitted: true } log }
            ? result with { SelfTest = new(() => options.Once(log.Model, _ => SelfTest.Of(log))) }
            : result;

    private static Outcome<AvailabilityResult> Solve(
        IAvailabilityEngine engine, ComposedModel model, PreparedModel prepared, SolveOptions options)
    {
        var rates = prepared.RatesInSeason;
        return engine.Solve(rates)
            .Map(found => prepared.Costs.Correct(JointSupply.Complete(found, model, rates, options), rates));
    }

    private static Outcome<SolvedModel> Finite(SolvedModel result)
    {
        double?[] totals = [result.Summary.UndeliveredShare, result.Summary.TotalCost, result.Summary.PresentValue];
        return totals.All(total => double.IsFinite(total ?? 0)) ? result : RunRefusals.OutOfRange();
    }

    private static Outcome<SolvedModel> WithPlainModel(
        SolvedModel result, PreparedModel prepared, IAvailabilityEngine plain, SolveOptions options)
    {
        if (!result.Model.HasDependentEvents)
        {
            return result;
        }

        return Solve(plain, Engines.WithoutDependentEvents(result.Model), prepared, options)
            .Map(availability => result with { WithoutDependentEvents = availability });
    }

    private static Outcome<SolvedModel> WithTransient(SolvedModel result, SolveOptions options)
    {
        // The measures of graphs are given at those times by their own back end.
        if (options.Times.Count == 0 || (result.Availability is null && GraphMeasures.AreAskedOf(result.Model)))
        {
            return result;
        }

        return result.Availability is null
            ? RunRefusals.TransientWithoutCustomers()
            : Transient.Of(result.Model, result.Rates.InSeasonOf(result.Model), options)
                .Map(transient => result with { Transient = transient });
    }

    private static Outcome<SolvedModel> WithMeasures(SolvedModel result, SolveOptions options)
    {
        if (!GraphMeasures.AreAskedOf(result.Model))
        {
            return result;
        }

        return GraphMeasures.Of(result.Model, options).Map(measures => result with
        {
            Measures = measures,
            Method = HasNetwork(result.Model)
                ? result.Method.Weakened(measures.Method.Guarantee, measures.Method.Description)
                : measures.Method,
        });
    }

    private static Outcome<SolvedModel> WithYears(
        SolvedModel result, IAvailabilityEngine? priced, IAvailabilityEngine? lost, SolveOptions options)
    {
        var (model, fit) = (result.Model, result.Fit);
        return model.Strategy switch
        {
            ScheduleStrategy strategy => Schedule.Of(model, strategy, fit, priced, options, lost)
                .Map(schedule => result with { Schedule = schedule, Doubt = ForecastDoubt.Of(model, fit, schedule) }),
            null when Forecast.AppliesTo(model) => Forecast.Of(model, fit, priced, options)
                .Map(forecast => result with { Forecast = forecast, Doubt = ForecastDoubt.Of(model, fit, forecast) }),
            _ => result,
        };
    }

    private static SolvedModel WithCondition(SolvedModel result) => result.Grades is { } fit
        ? result with { Condition = ConditionOutlook.Of(fit, result.Schedule, result.Importance?.OutageCostPerFailure) }
        : result;

    private static Outcome<SolvedModel> WithFunding(SolvedModel result, SolveOptions options) =>
        result.Model.Funding is { } question
            ? FundingNeed.Of(result.Model, question, result.Fit, result.Grades, result.Schedule, options)
                .Map(need => result with { Funding = need })
            : result;

    private static bool HasNetwork(ComposedModel model) => model.Network.ComponentCount + model.Customers.Length > 0;
}
