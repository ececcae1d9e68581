using LangPipe.Backend.Availability;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Availability.Trees;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Planning.Stationary.Problem;
using LangPipe.Backend.Planning.Stationary.Proof;
using LangPipe.Backend.Planning.Stationary.Search;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Stationary;

/// <summary>
/// Chooses the metres of each segment to replace every year, and bounds how far that is from the best.
/// </summary>
internal sealed class StationaryOptimiser
{
    private readonly ComposedModel model;
    private readonly IAvailabilityEngine? engine;
    private readonly CutTree? cutTree;
    private readonly ProblemBuilder builder;
    private readonly ReplacementProblem problem;
    private readonly Evaluator evaluator;

    private StationaryOptimiser(
        ComposedModel model, StationaryStrategy strategy, IAvailabilityEngine? engine, SolveOptions options)
    {
        this.model = model;
        this.engine = engine;
        builder = new ProblemBuilder(model, strategy);
        cutTree = engine is null or TreeEngine ? null : new CutTree(model);
        var coupling = cutTree is not null ? Coupling.Mesh
            : model.Assumptions.Failures == FailureMode.Interrupted ? Coupling.InterruptedTree
            : Coupling.IndependentTree;
        problem = builder.Build(cutTree?.Tree ?? (engine as TreeEngine)?.Tree ?? new([-1], [-1], []), coupling);
        evaluator = new Evaluator(problem, engine, options);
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

        var optimiser = new StationaryOptimiser(
            model, strategy, engine is null ? null : costs?.Priced(engine) ?? engine, options);
        var plan = optimiser.Plan();
        return optimiser.evaluator.Refusal ?? plan;
    }

    private Outcome<StationaryPlan> Plan()
    {
        var infeasibility = new Infeasibility(model, evaluator);
        if (infeasibility.OfLimits() is { } refusal)
        {
            return refusal;
        }

        return problem.Ceilings is null
            ? PlanOf(PolicySearch.Solve(evaluator))
            : infeasibility.OfFloors() ?? PlanWithFloors(infeasibility);
    }

    private Outcome<StationaryPlan> PlanWithFloors(Infeasibility infeasibility)
    {
        var free = PolicySearch.Solve(evaluator.For(problem with { Ceilings = null }));
        var optimum = problem.BelowFloors(free.Trial.Unavailability).Any()
            ? PolicySearch.Solve(evaluator, free.Solution)
            : free;
        if (!optimum.Trial.IsFeasible)
        {
            var cheapest = infeasibility.CheapestThatMeetsFloors(free.Trial);
            if (!evaluator.IsWithinBudget(cheapest.Outlay.Spend))
            {
                return infeasibility.OfFloorsWithinBudget(free.Trial, cheapest.Outlay.Spend);
            }

            optimum = PolicySearch.Solve(evaluator, new Solution(cheapest, default));
        }

        var plan = PlanOf(optimum with { LowerBound = Math.Max(optimum.LowerBound, free.LowerBound) });
        return plan with { FloorsCost = Math.Max(0, optimum.Trial.Cost - free.Trial.Cost) };
    }

    private StationaryPlan PlanOf(Optimum optimum)
    {
        var (trial, tree, segments) = (optimum.Trial, problem.Tree, model.Segments);
        var worksShare = WorksShare(trial);
        var policy = new Policy(BySegment(trial.Policy), BySegment(trial.Outlay.FailureRates), worksShare);
        var atLongest =
            Enumerable.Range(0, problem.Count).Where(place => problem.IsLongestCycle(place, trial.Policy[place]));
        var gap = HighestCost(trial, worksShare) - optimum.LowerBound;
        return new StationaryPlan(policy, gap <= 1e-11 * trial.Cost ? 0 : gap)
        {
            BudgetPrice = BudgetPrice(optimum.Solution),
            BindingFloors = [.. BindingFloors(optimum.Solution)],
            Candidates = CycleCandidates.Of(evaluator, trial),
            NotWearing = [.. Enumerable.Range(0, segments.Length).Where(DoesNotWear)],
            Unpriced = [.. builder.Unpriced.Order()],
            AtLongestCycle = [.. atLongest.Select(place => tree.Component[place]).Order()],
        };

        bool DoesNotWear(int segment) =>
            segments[segment] is { Law.WearsOut: false, Pinned: null } && policy.FailureRates[segment] > 0;
    }

    private double[] BySegment(double[] byPlace)
    {
        var values = problem.Tree.Scatter(byPlace);
        Array.Resize(ref values, model.Segments.Length);
        return values;
    }

    private double[]? WorksShare(Trial trial)
    {
        if (trial.Outlay.SeasonLost is not { } byPlace)
        {
            return null;
        }

        var lost = cutTree is { IsComplete: false }
            ? cutTree.SeasonLost(problem, trial.Policy)
            : problem.Tree.AtCustomers(byPlace);
        return Array.ConvertAll(lost, share => Math.Min(1, share));
    }

    /// <summary>What the policy costs at most; null where the engine does not vouch for that.</summary>
    private double? HighestCost(Trial trial, double[]? worksShare)
    {
        var solved = trial.IsExact ? null : engine!.Solve(evaluator.RatesOf(trial.Outlay)).Value;
        if (!trial.IsExact && solved is not { Method.Guarantee: not Guarantee.Estimate })
        {
            return null;
        }

        var cost = trial.Cost;
        for (var customer = 0; customer < problem.Benefits.Length; customer++)
        {
            var down = trial.Unavailability[customer];
            var lost = Math.Min(1, trial.Outlay.SeasonLost?[problem.Tree.PlaceOfCustomer[customer]] ?? 0);
            var moreDown = (solved?.Bounds?[customer].High ?? down) - down;
            var moreLost = (worksShare?[customer] ?? 0) - lost;
            cost += problem.Benefits[customer] * ((moreDown * (1 - lost)) + (moreLost * (1 - down)));
        }

        return cost;
    }

    /// <summary>
    /// A budget that ends on a corner has a range of prices; a trace more of it finds what more would gain.
    /// </summary>
    private double? BudgetPrice(Solution solution)
    {
        if (problem.Budget is null || solution.Multipliers.Budget == 0 || !problem.IsSmall
            || solution.Multipliers.Floors is not null)
        {
            return problem.Budget is null ? null : solution.Multipliers.Budget;
        }

        var richer = evaluator.For(problem with { Budget = problem.Budget * (1 + 1e-7) });
        return new Descent(richer, problem.Limits).Step(solution.Trial, solution.Multipliers).Multipliers.Budget;
    }

    /// <summary>Averaged prices linger on floors that no longer bind, so the floor must be close as well.</summary>
    private IEnumerable<BindingFloor> BindingFloors(Solution solution) =>
        from floor in (solution.Multipliers.Floors ?? []).Select((price, customer) => new BindingFloor(customer, price))
        let down = solution.Trial.Unavailability[floor.Customer]
        where floor.Price > 0 && down >= 0.99 * problem.Ceilings![floor.Customer]
        select floor;
}
