using LangPipe.Backend.Planning.Schedules.Paths;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Backend.Planning.Schedules.Projects;
using LangPipe.Backend.Planning.Schedules.Proof;
using LangPipe.Backend.Planning.Schedules.Search;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules.Outages;

/// <summary>
/// How much better than a plan any could truly be. Each year's loss, and each floor, is replaced by one of the
/// <see cref="Minorants"/>, which never overstates it, and that linear problem is bounded.
/// </summary>
internal sealed class TrueBound(
    Assessor assessor, Assessment plan, double[] multipliers, CancellationToken cancellation)
{
    /// <summary>A gap within this share of the plan's value is rounding.</summary>
    private const double Rounding = 1e-10;

    private readonly Minorants minorants = new(assessor.Model, assessor.Problem);

    private PlanningProblem Problem => assessor.Problem;

    /// <summary>The planes rest on failures that are independent or interrupted, and on exact derivatives.</summary>
    private bool HasMinorants => assessor.Loss is { SolvesEveryYear: true, Solutions.HasEstimates: false }
        && !assessor.Model.HasDependentEvents
        && assessor.Model is not { IsMeshed: true, Assumptions.Failures: FailureMode.Interrupted };

    /// <summary>Null where nothing can be proven.</summary>
    public double? Gap()
    {
        if (assessor.WeighsLoss && !HasMinorants)
        {
            return null;
        }

        var cuts = HasMinorants ? assessor.Floors?.Cuts ?? [] : [];
        var ofCuts = cuts.ConvertAll(cut => minorants.Of(cut.Loss, cut.Level.Year));
        LossPlane[][] ofYears = assessor.WeighsLoss
            ? [.. Enumerable.Range(0, Problem.Horizon).Select(year => minorants.Of(assessor.Loss!, year))]
            : [];
        var gap = double.PositiveInfinity;
        for (var side = 0; side < (ofYears.Length + cuts.Count > 0 ? 2 : 1); side++)
        {
            var levels = cuts.Zip(ofCuts, (cut, planes) => Floors.LevelOf(cut.Level.Year, planes[side]));
            gap = Math.Min(gap, ByRelaxation([.. ofYears.Select(planes => planes[side])], levels));
        }

        if (Problem.IsSeparable && Problem.Strategy.Budgets is not null && assessor.WeighsLoss)
        {
            gap = Math.Min(gap, ByBeamSearch([.. ofYears.Select(planes => planes[0])]));
        }

        return assessor.WeighsLoss && !HasMinorants ? null : gap > Rounding * Math.Abs(plan.Value) ? gap : 0;
    }

    /// <summary>The true loss less its linear lower bound, at this plan.</summary>
    private double LinearisationGap(LossPlane[] planes) => planes
        .Select((plane, year) =>
            Problem.Discount[year] * (plan.Years![year].Loss - plane.At(plan.Years[year].Downtime)))
        .Sum();

    private double ByRelaxation(LossPlane[] planes, IEnumerable<Level> ofFloors)
    {
        var weights = assessor.WeightsAt(planes.Select(plane => plane.PerDowntime));
        var linear = new LinearProblem(Problem, weights, [.. assessor.YearlyLevels, .. ofFloors]);
        var bound = new LagrangianBound(linear, cancellation);
        return LinearisationGap(planes)
            + bound.GapOf(new LocalOptimum(plan.Plan, multipliers[..linear.Rooms.Length]));
    }

    /// <summary>
    /// The beam allows for whole lots, which a relaxation does not, but needs one slope for all years.
    /// </summary>
    private double ByBeamSearch(LossPlane[] fromLeast)
    {
        double[] slopes =
        [
            .. assessor.FirstSlopes().Select((atFirst, segment) =>
                Math.Min(atFirst, fromLeast.Min(plane => plane.PerDowntime[segment]))),
        ];
        var linear = new LinearProblem(Problem, assessor.WeightsAt(fromLeast.Select(_ => slopes)), []);
        var best = new SeparablePlanner(Problem, linear.Weights, cancellation).Solve();
        return LinearisationGap(Array.ConvertAll(fromLeast, plane => plane with { PerDowntime = slopes }))
            + new PlanState(linear, plan.Plan).Cost - new PlanState(linear, best.Plan).Cost + best.Gap;
    }
}
