using LangPipe.Backend.Foundations;
using LangPipe.Backend.Planning.Schedules.Outages;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Backend.Planning.Schedules.Projects;
using LangPipe.Backend.Planning.Schedules.Search;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules;

/// <summary>Answers one strategy: finds the plan, bounds it, and sets the baselines beside it.</summary>
internal sealed class Scheduler(PlanSetting setting, ScheduleStrategy strategy)
{
    /// <summary>The share of the usual work for a plan that is only compared with.</summary>
    private const double SideEffort = 0.25;

    private static readonly double[] SharesOfBudget = [0.4, BudgetTrial.FifthLess, BudgetTrial.FifthMore, 2];

    private ComposedModel Model => setting.Model;

    private CancellationToken Cancellation => setting.Options.Cancellation;

    public Outcome<Schedule> Run() => setting.Pose(strategy, holdsFloors: true).Then(assessor =>
    {
        setting.Options.Progress("Drawing up the plan");
        var fixedOnly = Baseline(assessor, assessor.Problem.Idle());
        var proposals = Model.Programme is [] ? null : new Proposals(assessor, fixedOnly);
        assessor.Premiums = assessor.Problem.ProposedLots is [] ? null : proposals!.Premiums();
        var search = new PlanSearch(assessor, effort: 1, past: null, Cancellation);
        var (best, gapOf) = Search(assessor, search, fixedOnly);
        void SearchFrom(Assessment start)
        {
            foreach (var plan in new[] { start, search.From(start) })
            {
                best = plan.Beats(best) ? plan : best;
            }
        }

        var levels = new UnmetLevels(assessor, Cancellation);
        using var starts = levels.Starts(best).GetEnumerator();
        while (best.Shortfall > 0 && starts.MoveNext())
        {
            SearchFrom(assessor.Of(starts.Current));
        }

        // The search is a heuristic, and must not lose to a rule of thumb.
        var rules = RulesWith(assessor, fixedOnly, strategy.Budgets ?? best.Evaluation.Spend);
        foreach (var rule in new[] { rules.Worst, rules.Oldest }.Where(rule => rule?.Beats(best) == true))
        {
            SearchFrom(rule!);
        }

        if ((setting.Refusal ?? (best.Shortfall > 0 ? levels.Explain(best) : null)) is { } refusal)
        {
            return refusal;
        }

        setting.Options.Progress("Bounding the plan");
        var (gap, suggested) = gapOf(best);
        if (suggested is not null && search.From(assessor.Of(suggested)) is var better && better.Beats(best))
        {
            var left = gap - (best.Value - better.Value);
            (gap, best) = (left > PlanningProblem.Rounding * Math.Abs(better.Value) ? left : 0, better);
        }

        return Describe(assessor, best, gap, fixedOnly, rules, proposals);
    });

    /// <summary>The gap, of this plan or a better one, takes time to find and is not always wanted.</summary>
    private (Assessment Plan, Func<Assessment, PlanGap> GapOf) Search(
        Assessor assessor, PlanSearch search, Assessment fixedOnly)
    {
        var problem = assessor.Problem;
        var separable = problem.IsSeparable
            ? new SeparablePlanner(
                problem, assessor.WeightsAt(Enumerable.Repeat(assessor.FirstSlopes(), problem.Horizon)), Cancellation)
                .Solve()
            : null;
        if (separable is not null && !assessor.WeighsLoss && assessor.Of(separable.Plan) is { Shortfall: 0 } plain)
        {
            return (plain, plan => new(Math.Max(0, separable.Gap - (plain.Value - plan.Value))));
        }

        return (
            search.Run(fixedOnly, separable is null ? null : new LocalOptimum(separable.Plan, separable.Multipliers)),
            plan => new TrueBound(assessor, plan, search.Multipliers, Cancellation).Find());
    }

    /// <summary>Where the plan runs on past the horizon, a baseline does so as well as it can.</summary>
    private Assessment Baseline(Assessor assessor, Timeline[] plan) => assessor.Problem.Horizon == strategy.Horizon
        ? assessor.Of(plan)
        : new PlanSearch(assessor, SideEffort, plan, Cancellation).Run(assessor.Of(plan));

    /// <summary>Oldest first is null where no segment has an age.</summary>
    private (Assessment Worst, Assessment? Oldest) RulesWith(Assessor assessor, Assessment fixedOnly, double[] budgets)
    {
        var problem = assessor.Problem;
        var lives = setting.LivesOver(strategy, strategy.Horizon);
        var money = budgets.Zip(fixedOnly.Evaluation.Spend, (all, committed) =>
            all <= committed ? 0 : (all * (1 + PlanningProblem.Rounding)) - committed)
            .Select((left, year) => left / strategy.PriceLevel(year)).ToArray();
        return (
            Baseline(assessor, RuleOfThumb.GoesByGrade(Model, strategy)
                ? RuleOfThumb.WorstGradeFirst(problem, lives, money)
                : RuleOfThumb.WorstFirst(problem, KnownHarm(problem), money)),
            problem.Lots.Any(lot => lives.AgeOf(lot.Segment) is not null)
                ? Baseline(assessor, RuleOfThumb.OldestFirst(problem, lives, money))
                : null);
    }

    private Outcome<Schedule> Describe(
        Assessor assessor, Assessment best, double? gap, Assessment fixedOnly,
        (Assessment Worst, Assessment? Oldest) rules, Proposals? proposals)
    {
        var lives = setting.LivesOver(strategy, strategy.Horizon);
        var idle = Array.Exists(assessor.Problem.Lots, lot => lot.Forced is not null)
            ? Baseline(assessor, Array.ConvertAll(best.Plan, _ => Timeline.None))
            : fixedOnly;
        var isPriced = strategy.WeighsMoney || setting.OutageCosts is null;
        var supply = setting.Solutions is { } solutions ? new YearlySupply(Model, solutions) : null;
        var listed = proposals is null ? null
            : Baseline(assessor, new ListedLots(Model, strategy).AsListed(assessor.Problem));
        var outlooks = new Dictionary<Assessment, Outlook>(ReferenceEqualityComparer.Instance);
        foreach (var plan in new[] { best, idle, rules.Worst, rules.Oldest, listed }.OfType<Assessment>())
        {
            var years = supply?.Over(strategy.Horizon, plan.Evaluation.RatesIn);
            if ((years?.Refusal ?? setting.Refusal) is { } refusal)
            {
                return refusal;
            }

            var costs = isPriced ? plan.Evaluation.OutageCosts : [.. years!.Value.Value!.Select(one => one.OutageCost)];
            outlooks[plan] = new Outlook(plan.Evaluation with { OutageCosts = costs }, plan.Value, years?.Value);
        }

        var lineage = new Lineage(assessor.Problem, best.Plan);
        var outageCosts = setting.OutageCosts?.Over(best.Evaluation);
        var projects = new ProjectList(Model, lives, best.Evaluation, lineage, outageCosts).Projects();
        return new Schedule
        {
            Planned = outlooks[best],
            Idle = outlooks[idle],
            Worst = outlooks[rules.Worst],
            Oldest = rules.Oldest is null ? null : outlooks[rules.Oldest],
            Listed = listed is null ? null : outlooks[listed],
            Projects = projects,
            Departures = proposals?.Departures(best.Plan, lineage, projects) ?? [],
            Gap = gap,
            WeighsOutages = setting.OutageCosts is not null,
            InterpolatesOutages = (setting.OutageCosts ?? assessor.Loss) is { SolvesEveryYear: false },
            RulesAtItsSpend = () => RulesWith(assessor, fixedOnly, best.Evaluation.Spend),
            Setting = setting,
        };
    }

    /// <summary>What worst first goes by: failures, or under a goal of risk what they and the losses cost.</summary>
    private double[] KnownHarm(PlanningProblem problem)
    {
        var years = Model.FailureLog?.Period.Years ?? 1;
        return strategy.Goal != PlanGoal.Risk ? KnownFailures(problem) :
        [
            .. problem.Lots.Zip(KnownFailures(problem), (lot, failures) =>
                (failures * lot.LifeCycle.Old.CostPerFailure) + (years * lot.Share * lot.LifeCycle.Old.LossCost)),
        ];
    }

    /// <summary>
    /// By lot, its share by length of the failures logged on its asset. Without a log, those expected there at first.
    /// </summary>
    private double[] KnownFailures(PlanningProblem problem)
    {
        var failures = new double[Model.Segments.Length];
        var lengths = new double[failures.Length];
        int AssetOf(int segment) => Model.Network.Assets?.Of(segment) ?? segment;
        foreach (var lot in problem.Lots)
        {
            lengths[AssetOf(lot.Segment)] += lot.Length;
            failures[AssetOf(lot.Segment)] += Model.FailureLog is null ? lot.Share * lot.LifeCycle.Old.Life[0] : 0;
        }

        foreach (var failure in Model.FailureLog?.Failures.Where(failure => failure.Segment < failures.Length) ?? [])
        {
            failures[AssetOf(failure.Segment)]++;
        }

        return Array.ConvertAll(problem.Lots, lot =>
            lot.Length > 0 ? failures[AssetOf(lot.Segment)] * lot.Length / lengths[AssetOf(lot.Segment)] : 0);
    }

    /// <summary>
    /// Multiples of the budget, or of what the plan spends where that is far less. Levels are not held.
    /// </summary>
    public BudgetTrial[] OtherBudgets(Outlook planned)
    {
        var spend = planned.Evaluation.Spend;
        var usual = strategy.Budgets is { } budgets && spend.Sum() > budgets.Sum() / 2
            ? budgets
            : Array.ConvertAll(spend, _ => spend.Average());
        (double Share, ScheduleStrategy Strategy)[] others =
        [
            .. SharesOfBudget.Where(_ => usual.Sum() > 0)
                .Select(share => (share, strategy with { Budgets = Array.ConvertAll(usual, each => share * each) })),
        ];
        (double Share, Assessor Assessor)[] posed =
        [
            .. from other in strategy.LimitsDigging ? [.. others, (1, strategy with { DigAgainAfter = 0 })] : others
               let unheld = other.Strategy with { MaxFailures = null, MaxBadShare = null }
               let assessor = setting.Pose(unheld, holdsFloors: false).Value
               where assessor is not null
               select (other.Share, assessor),
        ];

        // Plans that solve the network share its answers and its count of work, so they take turns.
        return Cores.Map(
            posed.Length,
            trial => TrialOf(posed[trial].Share, posed[trial].Assessor),
            done => setting.Options.Progress($"Planning for other budgets: {done} of {posed.Length}"),
            posed.Any(trial => trial.Assessor.Loss is not null) ? 1 : int.MaxValue,
            Cancellation);

        BudgetTrial TrialOf(double share, Assessor assessor)
        {
            // What differs little from the plan is searched as hard, or the difference would be that of the searches.
            var effort = share is >= BudgetTrial.FifthLess and <= BudgetTrial.FifthMore ? 1 : SideEffort;
            var search = new PlanSearch(assessor, effort, past: null, Cancellation);
            var plan = Search(assessor, search, assessor.Of(assessor.Problem.Idle())).Plan;
            return new(share, new Outlook(plan.Evaluation, plan.Value, null));
        }
    }
}
