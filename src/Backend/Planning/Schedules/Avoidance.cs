using LangPipe.Backend.Planning.Schedules.Problem;

namespace LangPipe.Backend.Planning.Schedules;

/// <summary>What a plan buys within its horizon, beyond doing nothing. Nothing here is discounted.</summary>
/// <param name="Failures">That it avoids.</param>
/// <param name="Spend">On its works.</param>
internal readonly record struct Avoidance(double Failures, double Spend)
{
    /// <summary>Null where it avoids none.</summary>
    public double? CostOfEach => Failures > 0 ? Spend / Failures : null;

    public static Avoidance Of(PlanEvaluation plan, PlanEvaluation idle)
    {
        var avoided = idle.Failures.Sum() - plan.Failures.Sum();
        var isRounding = Math.Abs(avoided) <= PlanningProblem.Rounding * idle.Failures.Sum();
        return new(isRounding ? 0 : avoided, plan.Spend.Sum() - idle.Spend.Sum());
    }
}
