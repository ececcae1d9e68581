using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Backend.Planning.Schedules.Outages;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Model;
using static LangPipe.Backend.Foundations.Numerics.Products;

namespace LangPipe.Backend.Planning.Schedules;

/// <summary>
/// What all plans for one model share, whatever their budget: its laws, its sites and its solved networks.
/// </summary>
internal sealed class PlanSetting
{
    /// <summary>Years are planned past the horizon until money is worth this share of what it is there.</summary>
    private const double WorthAtFarEnd = 0.05;
    private const int MostYearsAfter = 150;

    /// <summary>
    /// The share of the present cost by which first-year outage costs may misjudge what follows the horizon.
    /// </summary>
    private const double ToleratedError = 0.005;

    /// <summary>
    /// In the units of <see cref="NetworkSolutions.Work"/>, for one plan with all its years after the horizon.
    /// </summary>
    private const double MostWorkOfLongPlan = 5e4;

    private readonly Sites sites;
    private readonly NetworkSolutions? lostSupply;
    private readonly double[] shares;

    public PlanSetting(
        ComposedModel model,
        LifetimeFit? fit,
        IAvailabilityEngine? priced,
        IAvailabilityEngine? lost,
        SolveOptions options)
    {
        Model = model;
        Fit = fit;
        Options = options;
        sites = new Sites(model);
        shares = Array.ConvertAll(model.Customers, customer => customer.Weight);
        var solutions = Solutions = shares is [] || priced is null ? null : new(model, priced, options);
        lostSupply = solutions is null || lost == priced ? solutions : new NetworkSolutions(model, lost!, options);
        var benefits = Array.ConvertAll(model.Customers, customer => customer.Benefit);
        OutageCosts =
            solutions is not null && benefits.Any(benefit => benefit > 0) ? LossOf(solutions, benefits) : null;
    }

    public ComposedModel Model { get; }

    public LifetimeFit? Fit { get; }

    public SolveOptions Options { get; }

    /// <summary>Null where nobody is supplied.</summary>
    public NetworkSolutions? Solutions { get; }

    /// <summary>Null where no outage has a price.</summary>
    public YearlyLoss? OutageCosts { get; }

    /// <summary>Why the network could not be solved at some rates, if it could not.</summary>
    public Refusal? Refusal => Solutions?.Refusal ?? lostSupply?.Refusal;

    public FailureCurves LivesOver(ScheduleStrategy strategy, int years) => new(Model, Fit, strategy.Start, years);

    private Outcome<Rates> RatesAtStart(ScheduleStrategy strategy) => LivesOver(strategy, 1).OfSegments()
        .Map(standing => Rates.Of(Model, Array.ConvertAll(standing, life => life[0])));

    /// <summary>The problem that a strategy poses, and what judges its plans.</summary>
    public Outcome<Assessor> Pose(ScheduleStrategy strategy, bool holdsFloors)
    {
        if (strategy.Goal == PlanGoal.Outages && Solutions is null)
        {
            return ScheduleRefusals.NobodyToSupply();
        }

        var floors =
            holdsFloors && lostSupply is not null && Floors.AreSetIn(Model) ? new Floors(Model, lostSupply) : null;
        var loss = strategy.WeighsMoney && OutageCosts is not null ? OutageCosts
            : strategy.Goal == PlanGoal.Outages || floors is not null ? LossOf(lostSupply!, shares)
            : null;
        return RatesAtStart(strategy).Then(rates => ProblemOf(strategy, rates)).Map(Prepared)
            .Map(problem => new Assessor(Model, problem, loss, floors));
    }

    /// <summary>
    /// Rates only rise with age, so the worst that the last year can bring caps every year of every plan.
    /// </summary>
    private PlanningProblem Prepared(PlanningProblem problem)
    {
        foreach (var solutions in new[] { Solutions, lostSupply })
        {
            solutions?.CapAt(() => new Minorants(Model, problem).RatesIn(problem.Horizon - 1).Most);
        }

        return problem;
    }

    private YearlyLoss LossOf(NetworkSolutions solutions, double[] weights) =>
        new(solutions, weights, Model.Segments.Length) { InsistsOnEveryYear = Floors.AreSetIn(Model) };

    /// <summary>
    /// After the horizon each segment is valued alone, at its first-year outage cost. Where mains back each other up
    /// that can be far out, and the plan then runs on, with no budget, until what is left hardly counts.
    /// </summary>
    private Outcome<PlanningProblem> ProblemOf(ScheduleStrategy strategy, Rates atStart)
    {
        var perFailure = OutageCosts?.Solutions.At(atStart, OutageCosts.Weights).ByFailureRate;
        Outcome<PlanningProblem> Over(int years) =>
            new PlanningProblemBuilder(Model, strategy, sites).Build(LivesOver(strategy, years), years, perFailure);
        var plain = Refusal ?? Over(strategy.Horizon);
        if (plain.IsRefused || !Model.IsMeshed || OutageCosts is null
            || strategy is not { Goal: PlanGoal.Cost, DiscountRate: > 0 })
        {
            return plain;
        }

        var after =
            Math.Min(MostYearsAfter, Math.Ceiling(-Math.Log(WorthAtFarEnd) / Math.Log(1 + strategy.DiscountRate)));
        var years = strategy.Horizon + (int)after;
        return years * OutageCosts.Solutions.WorkBySize <= MostWorkOfLongPlan
            && Over(years).Value is { } longer && IsMisjudged(longer, OutageCosts.At(atStart))
                ? longer
                : plain;
    }

    private bool IsMisjudged(PlanningProblem longer, LossPlane atStart)
    {
        var ownCycles = new PlanEvaluation(
            Model, longer, Array.ConvertAll(longer.Lots, lot => Timeline.ReplacedIn(lot.BestYears(longer.Horizon))));
        var planes = OutageCosts!.Over(ownCycles);

        // Errors are added without their signs, which may cancel on these cycles but not on a plan's.
        var error = Enumerable.Range(0, longer.Horizon).Skip(longer.Strategy.Horizon).Sum(year =>
            longer.Discount[year] * Math.Abs(planes[year].Loss
                - Dot(atStart.PerDowntime, planes[year].Downtime) - longer.ValveOutageCosts));
        var cost = (ownCycles with { OutageCosts = Array.ConvertAll(planes, plane => plane.Loss) }).PresentCost;
        return error > ToleratedError * cost;
    }
}
