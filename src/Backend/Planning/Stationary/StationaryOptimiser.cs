using LangPipe.Backend.Availability;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Availability.Trees;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Planning.Stationary.Backups;
using LangPipe.Backend.Planning.Stationary.Problem;
using LangPipe.Backend.Planning.Stationary.Proof;
using LangPipe.Backend.Planning.Stationary.Search;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Stationary;

/// <summary>
/// Chooses the metres of each segment to replace every year, and bounds how far that is from the best. It solves first
/// without the customers' floors and limits, which gives their cost, and then with them.
/// </summary>
internal sealed class StationaryOptimiser
{
    private readonly ComposedModel model;
    private readonly ReplacementProblem problem;
    private readonly Evaluator evaluator;
    private readonly PlanWriter writer;

    private StationaryOptimiser(
        ComposedModel model,
        StationaryStrategy strategy,
        IAvailabilityEngine? paths,
        OutageCosts costs,
        SolveOptions options)
    {
        this.model = model;
        var lost = paths is null ? null : costs.Lost(paths);
        var priced = paths is null ? null : costs.Priced(paths) ?? lost;
        var singlePoints = priced is null or TreeEngine ? null : new SinglePointTree(model);
        var coupling = singlePoints is not null ? Coupling.Mesh
            : model.Assumptions.Failures == FailureMode.Interrupted ? Coupling.InterruptedTree
            : Coupling.IndependentTree;
        var builder = new ReplacementProblemBuilder(model, strategy);
        problem = builder.Build(singlePoints?.Tree ?? (paths as TreeEngine)?.Tree ?? new([-1], [-1], []), coupling);
        evaluator = new Evaluator(problem.Relaxed, lost, priced, options);
        if (lost is not null && problem.Works != Works.Summer && (model.IsMeshed || !costs.GoByPaths))
        {
            // Works can shut a component that never fails, and the usual engine leaves such components out.
            var suits =
                model.Assumptions.Failures == FailureMode.Independent && model.Segments.All(s => s.RepairRate > 0);
            var engine =
                suits ? lost : costs.Lost(Engines.Plain(Engines.WithIndependentFailures(model), options).Value!);
            var backups = new BackupExposure(model, (at, weights) => evaluator.Ask(engine, at, weights));
            problem = problem with { Backups = backups };
        }

        writer = new PlanWriter(model, evaluator.For(problem), singlePoints, builder.Unpriced)
        {
            Engine = priced == paths ? paths : null,
            IsProvable = priced == paths,
        };
    }

    /// <summary><paramref name="engine"/> is null for a register. The model has no dependent events.</summary>
    public static Outcome<StationaryPlan> Optimise(
        ComposedModel model,
        StationaryStrategy strategy,
        IAvailabilityEngine? engine,
        SolveOptions options,
        OutageCosts? costs = null)
    {
        if (engine is not (null or TreeEngine) && model.Assumptions.Failures == FailureMode.Interrupted)
        {
            // Only the Markov chain covers this, and it is too slow to search with.
            var independent = Engines.WithIndependentFailures(model);
            return Engines.Plain(independent, options)
                .Then(quick => Optimise(independent, strategy, quick, options, costs))
                .Then<StationaryPlan>(guess => guess with { GapPerYear = null, AssumesIndependence = true });
        }

        var optimiser = new StationaryOptimiser(model, strategy, engine, costs ?? OutageCosts.ByPaths(model), options);
        var plan = optimiser.Plan();
        return optimiser.evaluator.Refusal ?? plan;
    }

    private Outcome<StationaryPlan> Plan()
    {
        var infeasibility = new Infeasibility(model, evaluator);
        if ((infeasibility.OfLimits() ?? infeasibility.OfFloors()) is { } refusal)
        {
            return refusal;
        }

        var unconstrained = problem with { MaxUnavailability = null, MaxOutage = null };
        var relaxed = PolicySearch.Solve(evaluator.For(unconstrained.Relaxed));
        var free = new Refinement(model, evaluator.For(unconstrained)).Of(relaxed);
        if (problem is { MaxUnavailability: null, MaxOutage: null })
        {
            return writer.PlanOf(free, null);
        }

        return WithFloors(relaxed, infeasibility).Then<StationaryPlan>(floored =>
        {
            var whole = evaluator.For(problem);
            var best = new Refinement(model, whole).Of(floored);
            return best.IsFeasible ? writer.PlanOf(best, free) : new OutageLimitRefusal(model, whole).For(best);
        });
    }

    private Outcome<Optimum> WithFloors(Optimum free, Infeasibility infeasibility)
    {
        var optimum = problem.BelowFloors(free.Evaluated.Unavailability).Any()
            ? PolicySearch.Solve(evaluator, free.Solution)
            : free;
        if (!optimum.Evaluated.IsFeasible)
        {
            var cheapest = infeasibility.CheapestThatMeetsFloors(free.Evaluated);
            if (!evaluator.IsWithinBudget(cheapest.Evaluated.Effects.Spend))
            {
                return infeasibility.OfFloorsWithinBudget(free.Evaluated, cheapest);
            }

            optimum = PolicySearch.Solve(evaluator, new Solution(cheapest.Evaluated, default));
        }

        return optimum with { LowerBound = Math.Max(optimum.LowerBound, free.LowerBound) };
    }
}
