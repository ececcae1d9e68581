using LangPipe.Backend.Planning.Schedules.Paths;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Backend.Planning.Schedules.Proof;
using LangPipe.Backend.Planning.Schedules.Search;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules.Outages;

/// <param name="Gap">No plan is better by more than this; null where nothing can be proven.</param>
/// <param name="Suggested">A plan that the proof came upon, to search on from. It may break a rule or a level.</param>
internal readonly record struct PlanGap(double? Gap, Timeline[]? Suggested = null);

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

    /// <summary>Those planes rest on failures that are independent or interrupted, and on exact derivatives.</summary>
    private bool HasScaledTangents => assessor.Loss is { SolvesEveryYear: true, Solutions.HasEstimates: false }
        && !assessor.Model.HasDependentEvents
        && assessor.Model is not { IsMeshed: true, Assumptions.Failures: FailureMode.Interrupted };

    public PlanGap Find()
    {
        var cuts = assessor.Floors?.Cuts ?? [];
        var years = assessor.WeighsLoss ? Problem.Horizon : 0;
        (YearlyLoss Loss, int Year)[] asked =
        [
            .. Enumerable.Range(0, years).Select(year => (assessor.Loss!, year)),
            .. cuts.Select(cut => (cut.Loss, cut.Level.Year)),
        ];
        var kinds = asked is [] ? [[]] : KindsOfPlanes(asked, years);
        if (kinds is [])
        {
            return new(null);
        }

        var best = new PlanGap(double.PositiveInfinity);
        foreach (var planes in kinds.OrderBy(planes => LinearisationGap(planes[..years]))
            .TakeWhile(planes => best.Gap > Math.Max(0, LinearisationGap(planes[..years]))))
        {
            var levels = cuts.Zip(planes[years..], (cut, plane) => Floors.LevelOf(Problem, cut.Level.Year, plane));
            var found = ByRelaxation(planes[..years], levels);
            best = found.Gap < best.Gap ? found : best;
        }

        if (Problem.IsSeparable && Problem.Strategy.Budgets is not null && assessor.WeighsLoss && HasScaledTangents)
        {
            best = best with { Gap = Math.Min(best.Gap!.Value, ByBeamSearch(kinds[0][..years])) };
        }

        return best.Gap > Rounding * Math.Abs(plan.Value) ? best : new(0);
    }

    /// <summary>
    /// Each kind has a plane for every loss that is asked about. Those from the least downtimes go first.
    /// </summary>
    private List<LossPlane[]> KindsOfPlanes((YearlyLoss Loss, int Year)[] asked, int years)
    {
        var kinds = new List<LossPlane[]>();
        if (HasScaledTangents)
        {
            var pairs = Array.ConvertAll(asked, one => minorants.Of(one.Loss, one.Year));
            kinds.AddRange(Array.ConvertAll(pairs, pair => pair[0]), Array.ConvertAll(pairs, pair => pair[1]));
        }

        // An engine has planes for every year or for none.
        var first = years > 0 ? ByCuts(0) : null;
        if (years > 0 && first is null)
        {
            return kinds;
        }

        // 0 is below any loss. On a large mesh it serves for the many floors that have no multiplier.
        var zeros = new double[assessor.Model.Segments.Length];
        var byCuts = asked[0].Loss.Solutions.Map(asked.Length, index => index == 0 && first is not null ? first
            : index >= years && multipliers[^(asked.Length - index)] == 0 && asked[index].Loss.Solutions.IsPrepared
                ? null
                : ByCuts(index));
        return [.. kinds, Array.ConvertAll(byCuts, plane => plane ?? new(0, zeros, zeros))];

        LossPlane? ByCuts(int index) => minorants.ByCuts(asked[index].Loss, asked[index].Year, plan.Evaluation);
    }

    /// <summary>The true loss less its linear lower bound, at this plan.</summary>
    private double LinearisationGap(LossPlane[] planes) => planes
        .Select((plane, year) =>
            Problem.Discount[year] * (plan.Years![year].Loss - plane.At(plan.Years[year].Downtime)))
        .Sum();

    private PlanGap ByRelaxation(LossPlane[] planes, IEnumerable<Level> ofFloors)
    {
        var weights = assessor.WeightsAt(planes.Select(plane => plane.PerDowntime));
        Level[] yearly = [.. assessor.YearlyLevels];
        var first = Problem.Horizon + yearly.Length;

        // A floor that no segment counts for is left out.
        var floors = ofFloors.Zip(multipliers[first..], (level, multiplier) =>
            CoefficientReduction.Of(level, level.PerDowntime is [] ? 0 : multiplier, Problem.Lots, plan.Plan))
            .ToArray();
        var linear = new LinearProblem(Problem, weights, [.. yearly, .. floors.Select(floor => floor.Level)]);
        var bound = new LagrangianBound(linear, cancellation);
        var gap = bound.GapOf(new(plan.Plan, [.. multipliers[..first], .. floors.Select(floor => floor.Multiplier)]));
        return new(LinearisationGap(planes) + gap, bound.Suggested);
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
