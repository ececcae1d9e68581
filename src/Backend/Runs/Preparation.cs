using LangPipe.Backend.Availability;
using LangPipe.Backend.Availability.Simulation;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes;
using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Backend.Lifetimes.Grades;
using LangPipe.Backend.Planning.Crews;
using LangPipe.Backend.Planning.Stationary;
using LangPipe.Model;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Runs;

/// <summary>Settles the rates that a model is then solved or simulated at.</summary>
internal static class Preparation
{
    public static Outcome<PreparedModel> Of(ComposedModel model, SolveOptions options, Simulator? simulator = null)
    {
        model = model with { Network = options.Reuse?.Shared(model.Network) ?? model.Network };
        return StationRates.Settle(WithSoundHydraulics(model, options), simulator, options)
            .Then(prepared => WithGrades(prepared, options))
            .Then(prepared => WithFit(prepared, options))
            .Then(prepared => WithEngine(prepared, options))
            .Then(prepared => WithPolicy(prepared, options))
            .Then(prepared => WithCrews(prepared, options));
    }

    /// <summary>Hydraulics that nobody asked for gives way to paths where the file does not run.</summary>
    private static ComposedModel WithSoundHydraulics(ComposedModel model, SolveOptions options)
    {
        const string Why = "Pressures and pumps are not solved, since even with nothing shut the file's hydraulics "
            + "fail or leave most receivers short. Tanks run dry, but links keep their state at time 0, and any path "
            + "is taken to have the capacity needed.";
        return model.Hydraulics is { IsAssumed: true } && !OutageCosts.HasSoundHydraulics(model, options)
            ? model with { Hydraulics = null, Caveats = [.. model.Caveats, Why, .. model.Hydraulics.CaveatsByPaths] }
            : model;
    }

    private static Outcome<PreparedModel> WithGrades(PreparedModel prepared, SolveOptions options) =>
        prepared.Model.Grades is null
            ? prepared
            : GradeFit.Of(prepared.Model, options).Map(fit => prepared with { Model = fit.Model, Grades = fit });

    private static Outcome<PreparedModel> WithFit(PreparedModel prepared, SolveOptions options) =>
        prepared.Model.FailureLog is null
            ? prepared
            : LifetimeFit.ForRun(prepared.Model, options).Map(fit => prepared with { Model = fit.Model, Fit = fit });

    private static Outcome<PreparedModel> WithEngine(PreparedModel prepared, SolveOptions options) =>
        prepared.Model.Kind == NetworkKind.Register
            ? prepared
            : Engines.Plain(prepared.Model, options).Then(engine => OutageCosts.Of(prepared.Model, options)
                .Map(costs => prepared with { PlainEngine = engine, Costs = costs }));

    private static Outcome<PreparedModel> WithPolicy(PreparedModel prepared, SolveOptions options)
    {
        var model = prepared.Model;
        if (model.Strategy is not StationaryStrategy strategy)
        {
            return Checked(prepared with { Policy = AsItStands(model, prepared.Fit?.TotalFactors) });
        }

        // The optimiser does not check the rates of the segments that it may not change.
        var plain = WithRecordsOfTheKept(Engines.WithoutDependentEvents(model), prepared.Fit?.TotalFactors);
        var fixedRates = Array.ConvertAll(plain.Segments, segment => segment is { Law.WearsOut: true, Pinned: null }
            ? 0
            : FailureRates.AsItStands(segment, model.Assumptions.Ageing));
        if (EndlessRateIn(model, fixedRates) is { } refusal)
        {
            return refusal;
        }

        return StationaryOptimiser.Optimise(plain, strategy, prepared.PlainEngine, options, prepared.Costs)
            .Map(plan => model.HasDependentEvents ? Unproven(plan) : plan)
            .Then(plan => Checked(prepared with { Policy = plan.Policy, Optimum = plan }));
    }

    /// <summary>A segment that does not wear out is never replaced, so its own record stays with it.</summary>
    private static ComposedModel WithRecordsOfTheKept(ComposedModel model, double[]? totalFactors)
    {
        if (totalFactors is null)
        {
            return model;
        }

        var segments = model.Segments.Zip(totalFactors, (segment, record) =>
            segment is { Law.WearsOut: false, Pinned: null }
                ? segment with { RateFactor = segment.RateFactor * record }
                : segment);
        return model with { Segments = [.. segments] };
    }

    private static Outcome<PreparedModel> WithCrews(PreparedModel prepared, SolveOptions options)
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

        // Longer repairs favour more replacement, which shortens the queue again. A second round catches most of that.
        if (prepared.Optimum is not null)
        {
            sized = Slowed(sized.Value).Then(slowed => WithPolicy(slowed, options))
                .Then(again => Size(again with { Model = prepared.Model, Optimum = Unproven(again.Optimum!) }));
        }

        return sized.Then(Slowed);

        // A tank that outlasts a repair may not outlast the wait for it too.
        Outcome<PreparedModel> Slowed(PreparedModel at) => WithWaits(at) is var slowed
            && at.Costs is { Unsimulated.GoByPaths: true, PartSupply: null }
            ? slowed
            : OutageCosts.Of(slowed.Model, options).Map(costs => slowed with { Costs = costs });

        Outcome<PreparedModel> Size(PreparedModel at) =>
            CrewSizing.Of(question, OfCrewWork(at)).Map(crews => at with { Crews = crews });
    }

    /// <summary>The rates without the stations, which the crews do not repair.</summary>
    private static Rates OfCrewWork(PreparedModel prepared)
    {
        var rates = prepared.Rates;
        var count = prepared.Model.Network.FirstStation;
        return new Rates(rates.Failure[..count], rates.Repair[..count]) { Laws = rates.Laws?[..count] };
    }

    private static PreparedModel WithWaits(PreparedModel prepared)
    {
        var model = prepared.Model;
        var segments = Array.ConvertAll(model.Segments, segment => segment with
        {
            RepairRate = Slow(segment.RepairRate),
            RepairWhenReplaced = Slower(segment.RepairWhenReplaced),
            RepairWhenRelined = Slower(segment.RepairWhenRelined),
        });
        var mended = model.Network.FirstStation - model.Segments.Length;
        Valve[] valves = [.. model.Valves.Select((valve, index) =>
            index < mended ? valve with { RepairRate = Slow(valve.RepairRate) } : valve)];
        var pipes = Array.ConvertAll(model.Pipes, pipe =>
            pipe.RepairRate is { } rate ? pipe with { RepairRate = Slow(rate) } : pipe);
        return prepared with { Model = model with { Segments = segments, Valves = valves, Pipes = pipes } };

        double Slow(double repairRate) => repairRate / (1 + (repairRate * prepared.Crews!.Wait));

        RepairPace? Slower(RepairPace? pace) => pace is { } known ? known with { Rate = Slow(known.Rate) } : null;
    }

    private static StationaryPlan Unproven(StationaryPlan plan) => plan with { GapPerYear = null };

    private static Policy AsItStands(ComposedModel model, double[]? totalFactors)
    {
        var rates = model.Segments.Select((segment, index) =>
        {
            var ownRecord = segment.Pinned is null ? totalFactors?[index] : null;
            return FailureRates.AsItStands(segment, model.Assumptions.Ageing) * (ownRecord ?? 1);
        });
        return new Policy(Array.ConvertAll(model.Segments, segment => segment.Pinned ?? 0), [.. rates]);
    }

    private static Outcome<PreparedModel> Checked(PreparedModel prepared) =>
        EndlessRateIn(prepared.Model, prepared.Policy.FailureRates) is { } refusal ? refusal : prepared;

    private static Refusal? EndlessRateIn(ComposedModel model, double[] failureRates) =>
        Array.FindIndex(failureRates, rate => !(rate <= RateRefusals.HighestRate)) is >= 0 and var segment
            ? RateRefusals.EndlessRate(model, segment)
            : null;
}
