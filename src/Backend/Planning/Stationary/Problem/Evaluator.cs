using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Availability.Trees;
using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Planning.Stationary.Problem;

/// <summary>A policy as the availability engine judges it, leaving aside works on backups.</summary>
/// <param name="Effects">The policy.</param>
/// <param name="Unavailability">By customer.</param>
/// <param name="Cost">The total a year.</param>
/// <param name="Gradient">Of the Lagrangian, at the floors' multipliers that were asked for.</param>
/// <param name="MeetsBudget">Whether it keeps to the budget.</param>
/// <param name="MeetsFloors">Whether it keeps to every floor.</param>
/// <param name="IsExact">Whether the engine vouches for the availabilities and their derivatives.</param>
internal sealed record EvaluatedPolicy(
    PolicyEffects Effects,
    double[] Unavailability,
    double Cost,
    Gradient Gradient,
    bool MeetsBudget,
    bool MeetsFloors,
    bool IsExact)
{
    /// <summary>Two costs that differ by less than this share are the same sum in another order.</summary>
    private const double SameCost = 1e-13;

    public double[] Policy => Effects.Policy;

    public bool IsFeasible => MeetsBudget && MeetsFloors;

    /// <summary>Feasible, and cheaper by more than rounding if the other is too.</summary>
    public bool IsBetterThan(EvaluatedPolicy other) =>
        IsFeasible && (!other.IsFeasible || Cost < other.Cost * (1 - SameCost));
}

/// <summary>
/// Puts policies to the engines, which are null for a register. <paramref name="lost"/> differentiates the supply that
/// is lost, which the constraints limit, and <paramref name="priced"/> the part of it that is paid for.
/// </summary>
internal sealed class Evaluator(
    ReplacementProblem problem, IAvailabilityEngine? lost, IAvailabilityEngine? priced, SolveOptions options)
{
    /// <summary>The share by which a sum may pass the budget through rounding.</summary>
    public const double Rounding = 1e-12;

    // Effort is in units of one place of a subproblem. These are about what other steps take, by measurement.
    private const int EffortOfAnyStep = 20;
    private const int EffortPerPlaceOfTree = 8;
    private const int EffortPerPlaceOfMesh = 40;
    private const int MultiplicationsPerEffort = 64;
    private const int PlacesOfAnyCall = 5;

    private Findings findings = new();

    public ReplacementProblem Problem => problem;

    public SolveOptions Options => options;

    /// <summary>The first refusal from an engine. Later figures mean nothing, and only let the search end.</summary>
    public Refusal? Refusal => findings.Refusal;

    /// <summary>Whether some search, of this problem or a variant, ended because its work was used up.</summary>
    public bool StoppedAtLimit { get => findings.StoppedAtLimit; set => findings.StoppedAtLimit = value; }

    /// <summary>Places handled so far: the measure by which searches stop, since the clock must not matter.</summary>
    public long Effort { get; private set; }

    public Evaluator For(ReplacementProblem variant) => new(variant, lost, priced, options) { findings = findings };

    public void Count(long places)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        Effort += places + EffortOfAnyStep;
    }

    public bool IsWithinBudget(double spend) => !(spend > problem.Budget * (1 + Rounding));

    /// <summary>
    /// Only a proof passes <paramref name="floorMultipliers"/>, and it runs only where every loss is priced.
    /// </summary>
    public EvaluatedPolicy Try(double[] policy, double[]? floorMultipliers = null)
    {
        var effects = problem.EffectsOf(policy);
        var found = Differentiate(RatesOf(effects.FailureRates), problem.Stakes(effects.SeasonLost, floorMultipliers));
        var perFailure = problem.Tree.Gather(found.ByFailureRate);
        var cost = effects.Spend;
        for (var place = 1; place < problem.Count; place++)
        {
            perFailure[place] += problem.Assets[place].RepairCost;
            cost += problem.Assets[place].RepairCost * effects.FailureRates[place];
        }

        var perSeasonLost = effects.SeasonLost is null ? null : new double[problem.Count];
        var meetsFloors = true;
        for (var customer = 0; customer < problem.Benefits.Length; customer++)
        {
            var place = problem.Tree.PlaceOfCustomer[customer];
            var down = found.Priced[customer];
            var shut = Math.Min(1, effects.SeasonLost?[place] ?? 0);
            cost += problem.Benefits[customer] * (down + (shut * (1 - down)));
            perSeasonLost?[place] += shut < 1 ? problem.Benefits[customer] * (1 - down) : 0;
            meetsFloors &= !(found.Unavailability[customer] > problem.MaxUnavailability?[customer]);
        }

        return new EvaluatedPolicy(
            effects,
            found.Unavailability,
            cost,
            new Gradient(perFailure, perSeasonLost),
            IsWithinBudget(effects.Spend),
            meetsFloors,
            IsExact: found.Guarantee == Exactness.Exact);
    }

    /// <summary>By place, the derivative of one customer's unavailability by the failure rate.</summary>
    public double[] Slopes(PolicyEffects effects, int customer)
    {
        var weights = new double[problem.Benefits.Length];
        weights[customer] = 1;
        return problem.Tree.Gather(Ask(lost, RatesOf(effects.FailureRates), weights).ByFailureRate);
    }

    /// <summary>From failure rates by place.</summary>
    public Rates RatesOf(double[] failureRates) =>
        new(problem.Tree.Scatter(failureRates), problem.RepairRates) { Laws = problem.RepairLaws };

    public Sensitivity Differentiate(Rates rates, double[] weights) => Ask(priced, rates, weights);

    /// <summary>By component, with weights both on what is paid for and on all that is lost.</summary>
    public double[] Differentiate(Rates rates, double[] onPriced, double[] onLost) => priced == lost
        ? Ask(lost, rates, [.. onPriced.Zip(onLost, (first, second) => first + second)]).ByFailureRate
        : [.. Ask(priced, rates, onPriced).ByFailureRate.Zip(Ask(lost, rates, onLost).ByFailureRate, (a, b) => a + b)];

    /// <summary>Counts the effort and keeps any refusal.</summary>
    public Sensitivity Ask(IAvailabilityEngine? engine, Rates rates, double[] weights)
    {
        var perPlace = engine is TreeEngine tree
            ? EffortPerPlaceOfTree + (tree.GridSize * tree.GridSize / MultiplicationsPerEffort)
            : EffortPerPlaceOfMesh;
        Count((long)perPlace * (problem.Count + PlacesOfAnyCall));
        if (engine is not null && Refusal is null)
        {
            var outcome = engine.Differentiate(rates, weights);
            if (!outcome.IsRefused)
            {
                return outcome.Value;
            }

            findings.Refusal = outcome.Refusal;
        }

        return new Sensitivity(new double[weights.Length], new double[problem.Count - 1], Exactness.Exact);
    }

    private sealed class Findings
    {
        public Refusal? Refusal { get; set; }

        public bool StoppedAtLimit { get; set; }
    }
}
