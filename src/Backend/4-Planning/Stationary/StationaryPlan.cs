using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Planning.Stationary;

/// <summary>
/// A floor that holds the policy back, and what raising it would cost a year per unit of availability.
/// </summary>
internal readonly record struct BindingFloor(int Customer, double Price);

/// <summary><paramref name="GapPerYear"/> is null where no bound is known.</summary>
internal sealed record StationaryPlan(Policy Policy, double? GapPerYear)
{
    public bool IsProven => GapPerYear is not null;

    /// <summary>Whether it was chosen for independent failures, although the model's are interrupted.</summary>
    public bool AssumesIndependence { get; init; }

    /// <summary>What one more unit of budget would take off the total cost; null without a budget.</summary>
    public double? BudgetPrice { get; init; }

    /// <summary>The total cost a year beyond that of the best policy without floors; null without floors.</summary>
    public double? FloorsCost { get; init; }

    public BindingFloor[] BindingFloors { get; init; } = [];

    /// <summary>Null where no segment's policy is chosen.</summary>
    public CycleCandidates? Candidates { get; init; }

    /// <summary>Segments that fail but do not wear out, and so keep their present rate.</summary>
    public int[] NotWearing { get; init; } = [];

    /// <summary>Segments that wear out but whose failures cost nothing, which also keep their present rate.</summary>
    public int[] Unpriced { get; init; } = [];

    /// <summary>Segments that stand at the longest cycle that is considered.</summary>
    public int[] AtLongestCycle { get; init; } = [];
}
