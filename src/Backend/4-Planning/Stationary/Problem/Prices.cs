namespace LangPipe.Backend.Planning.Stationary.Problem;

/// <summary>A linear stand-in for the total cost, which leaves a convex problem that can be solved exactly.</summary>
/// <param name="PerFailure">By place: the repair and the outage.</param>
/// <param name="PerSeasonLost">By place, to the customers whose paths end there; null without works in season.</param>
/// <param name="PerSpend">What a unit of money for replacement costs: more than 1 where the budget binds.</param>
internal sealed record Prices(double[] PerFailure, double[]? PerSeasonLost, double PerSpend = 1);

/// <summary>What the constraints cost at the margin.</summary>
/// <param name="Budget">Per unit of money.</param>
/// <param name="Floors">By customer, per unit of availability; null where no floor binds.</param>
internal readonly record struct Multipliers(double Budget, double[]? Floors);
