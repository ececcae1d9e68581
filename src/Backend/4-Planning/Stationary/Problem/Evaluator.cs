using System.Runtime.CompilerServices;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Availability.Trees;
using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Planning.Stationary.Problem;

/// <summary>A policy as the availability engine judges it.</summary>
/// <param name="Outlay">The policy.</param>
/// <param name="Unavailability">By customer.</param>
/// <param name="Cost">The total a year.</param>
/// <param name="Prices">The derivatives of the cost, and of the floors at the prices that were asked for.</param>
/// <param name="MeetsBudget">Whether it keeps to the budget.</param>
/// <param name="MeetsFloors">Whether it keeps to every floor.</param>
/// <param name="IsExact">Whether the engine vouches for the availabilities and their derivatives.</param>
internal sealed record Trial(
    Outlay Outlay,
    double[] Unavailability,
    double Cost,
    Prices Prices,
    bool MeetsBudget,
    bool MeetsFloors,
    bool IsExact)
{
    public double[] Policy => Outlay.Policy;

    public bool IsFeasible => MeetsBudget && MeetsFloors;

    /// <summary>Feasible, and cheaper by more than rounding if the other is too.</summary>
    public bool IsBetterThan(Trial other) => IsFeasible && (!other.IsFeasible || Cost < other.Cost * (1 - 1e-13));
}

/// <summary>Puts policies to an engine, which is null for a register.</summary>
internal sealed class Evaluator(ReplacementProblem problem, IAvailabilityEngine? engine, SolveOptions options)
{
    /// <summary>The share by which a sum may pass the budget through rounding.</summary>
    private const double Rounding = 1e-12;

    private const int LargeEnoughToCollect = 400_000;

    private readonly double[] repairRates = problem.Tree.Scatter(Array.ConvertAll(problem.Assets, a => a.RepairRate));

    private StrongBox<Refusal?> refusal = new();
    private long nextCollection;

    public ReplacementProblem Problem => problem;

    public SolveOptions Options => options;

    /// <summary>The first that the engine gave. Trials then mean nothing, but let a search run to its end.</summary>
    public Refusal? Refusal => refusal.Value;

    /// <summary>Places handled so far: the measure by which searches stop, since the clock must not matter.</summary>
    public long Effort { get; private set; }

    public Evaluator For(ReplacementProblem variant) => new(variant, engine, options) { refusal = refusal };

    /// <summary>Adds a step to the effort, with a little for what any step costs.</summary>
    public void Count(long places)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        Effort += places + 20;

        // Each pass drops a few long arrays. Left to itself the runtime lets them pile up to twice the live heap.
        if (problem.Count >= LargeEnoughToCollect && GC.GetAllocatedBytesForCurrentThread() >= nextCollection)
        {
            GC.Collect();
            nextCollection = GC.GetAllocatedBytesForCurrentThread() + (400L * problem.Count);
        }
    }

    public bool IsWithinBudget(double spend) => !(spend > problem.Budget * (1 + Rounding));

    public Trial Try(double[] policy, double[]? floorPrices = null)
    {
        var outlay = problem.OutlayOf(policy);
        var found = Differentiate(outlay, problem.Stakes(outlay.SeasonLost, floorPrices));
        var perFailure = problem.Tree.Gather(found.ByFailureRate);
        var cost = outlay.Spend;
        for (var place = 1; place < problem.Count; place++)
        {
            perFailure[place] += problem.Assets[place].RepairCost;
            cost += problem.Assets[place].RepairCost * outlay.FailureRates[place];
        }

        var perSeasonLost = outlay.SeasonLost is null ? null : new double[problem.Count];
        var meetsFloors = true;
        for (var customer = 0; customer < problem.Benefits.Length; customer++)
        {
            var (place, down) = (problem.Tree.PlaceOfCustomer[customer], found.Unavailability[customer]);
            var lost = Math.Min(1, outlay.SeasonLost?[place] ?? 0);
            cost += problem.Benefits[customer] * (down + (lost * (1 - down)));
            perSeasonLost?[place] += lost < 1 ? problem.Benefits[customer] * (1 - down) : 0;
            meetsFloors &= !(down > problem.Ceilings?[customer]);
        }

        var (prices, isExact) = (new Prices(perFailure, perSeasonLost), found.Guarantee == Guarantee.Exact);
        return new Trial(
            outlay, found.Unavailability, cost, prices, IsWithinBudget(outlay.Spend), meetsFloors, isExact);
    }

    /// <summary>By place, the derivative of one customer's unavailability by the failure rate.</summary>
    public double[] Slopes(Outlay outlay, int customer)
    {
        var weights = new double[problem.Benefits.Length];
        weights[customer] = 1;
        return problem.Tree.Gather(Differentiate(outlay, weights).ByFailureRate);
    }

    public Rates RatesOf(Outlay outlay) => new(problem.Tree.Scatter(outlay.FailureRates), repairRates);

    private Sensitivity Differentiate(Outlay outlay, double[] weights)
    {
        var perPlace = engine is TreeEngine tree ? 8L + (tree.GridSize * tree.GridSize / 64) : 40;
        Count(perPlace * (problem.Count + 5));
        if (engine is not null && Refusal is null)
        {
            var outcome = engine.Differentiate(RatesOf(outlay), weights);
            if (!outcome.IsRefused)
            {
                return outcome.Value;
            }

            refusal.Value = outcome.Refusal;
        }

        return new Sensitivity(new double[weights.Length], new double[repairRates.Length], Guarantee.Exact);
    }
}
