using LangPipe.Backend.Availability.Durations;
using LangPipe.Backend.Planning.Schedules.Paths;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules.Outages;

/// <summary>Some customers' floors in one year, added up and made linear at some plan.</summary>
/// <param name="Loss">Their outages, each as a multiple of what its floor allows, and averaged.</param>
/// <param name="Level">That the plane of this loss is 1 at most.</param>
internal sealed record FloorCut(YearlyLoss Loss, Level Level)
{
    public double Multiplier { get; set; }
}

/// <summary>
/// Holds <c>min_availability</c> and <c>min_no_long_interruption</c> by cutting planes. For each year in which a plan
/// leaves customers below their floors, the worst of them and all of them together become levels of the linear problem.
/// Floors are numbered as the figures of a <see cref="LongLimitEngine"/>: one of the first kind for each customer, and
/// then one of the second.
/// </summary>
internal sealed class Floors(ComposedModel model, NetworkSolutions solutions)
{
    /// <summary>Beyond this many cuts, those with no multiplier are dropped, oldest first.</summary>
    private const int MostCuts = 150;

    /// <summary>
    /// Cuts aim this far inside a floor. Otherwise each plan could miss it by a little less, without end.
    /// </summary>
    private const double Margin = 1e-7;

    /// <summary>A floor of 1 allows this much, which keeps the sums finite.</summary>
    private const double LeastAllowed = 1e-15;

    private readonly Dictionary<string, YearlyLoss> losses = [];

    /// <summary>By floor, the most that its figure may be.</summary>
    private readonly double[] allowed =
    [
        .. model.Customers.Select(customer => 1 - customer.MinAvailability)
            .Concat(model.Customers.Select(one => one.Needs?.MostLongInterruptions ?? double.PositiveInfinity))
            .Select(most => Math.Max(LeastAllowed, most)),
    ];

    public List<FloorCut> Cuts { get; private set; } = [];

    public static bool AreSetIn(ComposedModel model) =>
        model.HasLongLimits || model.Customers.Any(customer => customer.MinAvailability > 0);

    /// <summary>The floors that are missed, the farthest first.</summary>
    public int[] Below(double[] figures) =>
    [
        .. Enumerable.Range(0, figures.Length).Where(floor => figures[floor] > allowed[floor])
            .OrderByDescending(floor => figures[floor] / allowed[floor]),
    ];

    /// <summary>0 where every floor is kept. A halving counts alike near a floor and far from it.</summary>
    public double Shortfall(double[] figures) => Below(figures).Sum(floor => Math.Log(figures[floor] / allowed[floor]));

    /// <summary>A floor as the model gives it, and the chance that a figure comes to.</summary>
    public (int Customer, string Name, double Level, double Reached) InWords(int floor, double figure) =>
        floor - model.Customers.Length is >= 0 and var customer
            ? (customer, "min_no_long_interruption", Math.Exp(-allowed[floor]), Math.Exp(-figure))
            : (floor, "min_availability", model.Customers[floor].MinAvailability, 1 - figure);

    public YearlyLoss LossOf(params int[] floors)
    {
        var key = string.Join(',', floors.Order());
        if (!losses.TryGetValue(key, out var loss))
        {
            var weights = new double[(floors.Max() < model.Customers.Length ? 1 : 2) * model.Customers.Length];
            Array.ForEach(floors, floor => weights[floor] = 1 / allowed[floor] / floors.Length);
            losses[key] = loss = new YearlyLoss(solutions, weights, model.Segments.Length);
        }

        return loss;
    }

    /// <summary>Adds cuts that this plan breaks.</summary>
    public void CutOff(PlanEvaluation plan, LossPlane[] years)
    {
        var spare = Cuts.Count - MostCuts;
        Cuts.RemoveAll(cut => cut.Multiplier == 0 && spare-- > 0);
        Cuts.AddRange(CutsAt(
            plan,
            from year in Enumerable.Range(0, plan.Problem.Strategy.Horizon)
            let below = Below(years[year].Unavailability!)
            where below is not []
            from loss in new[] { LossOf(below[0]), LossOf(below) }.Distinct()
            select (year, loss, 0.0)));
    }

    /// <summary>
    /// Takes every cut afresh at a plan, since one that was taken far away may bar good plans near it.
    /// </summary>
    public void Recentre(PlanEvaluation plan) => Cuts = CutsAt(
        plan,
        Cuts.GroupBy(cut => (cut.Level.Year, cut.Loss))
            .Select(same => (same.Key.Year, same.Key.Loss, same.Sum(cut => cut.Multiplier))));

    public static Level LevelOf(PlanningProblem problem, int year, LossPlane plane, double limit = 1) =>
        Level.OnDowntime(problem.Lots, year, plane.PerDowntime, limit - plane.Loss + plane.OfSegments);

    private static List<FloorCut> CutsAt(
        PlanEvaluation plan, IEnumerable<(int Year, YearlyLoss Loss, double Multiplier)> wanted)
    {
        var cuts = wanted.ToArray();
        var rates = cuts.Select(cut => cut.Year).Distinct().ToDictionary(year => year, plan.RatesIn);
        return
        [
            .. cuts.Zip(YearlyLoss.At([.. cuts.Select(cut => (cut.Loss, rates[cut.Year]))]), (cut, plane) =>
                new FloorCut(cut.Loss, LevelOf(plan.Problem, cut.Year, plane, plane.Loss > 1 ? 1 - Margin : 1))
                {
                    Multiplier = cut.Multiplier,
                }),
        ];
    }
}
