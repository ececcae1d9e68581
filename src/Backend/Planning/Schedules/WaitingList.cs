using LangPipe.Backend.Foundations;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules;

/// <summary>
/// What a plan leaves out, as a queue. The lots of each site are gathered into the projects that gain most for their
/// cost. Those are measured against the plan's last projects, and then served in order from further years' budgets.
/// </summary>
internal sealed class WaitingList
{
    public const int YearsFollowed = 50;

    /// <summary>Pipes overtake each other slowly, so the queue is put in order only this often.</summary>
    private const int YearsBetweenRankings = 5;

    private readonly Schedule schedule;
    private readonly PlanningProblem problem;
    private readonly ComposedModel model;
    private readonly double[]? lossPerFailure;
    private readonly int horizon;

    /// <summary>By segment, over all the years followed. Null if some rate would pass all reason by then.</summary>
    private readonly FailureCurve[]? lives;

    /// <summary>By segment, over the same years; null for one without grades.</summary>
    private readonly BadCurve?[] grades;

    /// <summary>By street, the first year in which the plan lets it be dug again.</summary>
    private readonly Dictionary<int, int> freeFrom = [];

    /// <summary>Each segment's share of the undelivered supply at these rates is for the goal of outages.</summary>
    public WaitingList(Schedule schedule, double[]? sharesOfUndelivered, Rates rates)
    {
        this.schedule = schedule;
        lossPerFailure =
            sharesOfUndelivered?.Zip(rates.Failure, (share, failures) => failures > 0 ? share / failures : 0).ToArray();
        (problem, model, horizon) = (schedule.Problem, schedule.Setting.Model, schedule.Strategy.Horizon);
        var curves = schedule.Setting.LivesOver(Strategy, horizon + YearsFollowed);
        lives = curves.OfSegments().Value;
        grades = [.. Enumerable.Range(0, model.Segments.Length).Select(curves.BadOf)];
        foreach (var job in schedule.Replacements.Where(job => job.Lot >= 0 && Strategy.LimitsDigging))
        {
            var (first, second) = problem.StreetsOf(job.Lot);
            freeFrom[first] = freeFrom[second] = job.Year + Strategy.DigAgainAfter;
        }

        CutYear = schedule.Projects.LastOrDefault(IsChosen)?.Year;
        BySegment = Explain();
    }

    /// <summary>The last year in which the plan chooses a project; null if it chooses none.</summary>
    public int? CutYear { get; }

    /// <summary>Null for a segment that the plan renews, whole or in part.</summary>
    public Omission?[] BySegment { get; }

    private ScheduleStrategy Strategy => problem.Strategy;

    private static bool IsChosen(PlannedProject project) =>
        !Array.Exists(project.Jobs, job => job.Cause is Cause.Forced or Cause.Pinned);

    private Omission?[] Explain()
    {
        var renewed = schedule.Replacements.Select(job => job.Segment).ToHashSet();
        int[] left = [.. Enumerable.Range(0, problem.Lots.Length)
            .Where(lot => !renewed.Contains(problem.Lots[lot].Segment))];
        var waiting = Array.FindAll(left, lot => BarOf(lot) is null or Hindrance.Kept);
        var turns = Turns(waiting);
        var yields = new double[problem.Lots.Length];
        foreach (var project in Ranked(waiting, CutYear ?? (horizon - 1)))
        {
            project.Lots.ForEach(lot => yields[lot] = project.Yield);
        }

        var cut = Cut();
        var all = new Omission?[model.Segments.Length];
        foreach (var lot in left)
        {
            var omission = Judge(lot, yields[lot], cut) with { Turn = turns[lot] };
            Array.ForEach(problem.Lots[lot].Pieces, piece => all[piece.Segment] ??= omission);
        }

        return all;
    }

    private Omission Judge(int index, double yield, double? cut)
    {
        var lifeCycle = problem.Lots[index].LifeCycle;
        if (BarOf(index) is { } bar)
        {
            return new(bar);
        }

        if (CureOf(index, horizon - 1).Gain <= 0)
        {
            return new(Hindrance.NoGain);
        }

        if (Strategy.Goal == PlanGoal.Cost && lifeCycle.DueYear >= horizon)
        {
            return new(Hindrance.NotDue, lifeCycle.Old.FailureCostIn(horizon - 1) / lifeCycle.DueAbove);
        }

        return new(yield >= cut && DigsFrom(index) > CutYear ? Hindrance.DugLately : Hindrance.Outranked, yield / cut);
    }

    /// <summary>What rules a lot out whatever it would gain.</summary>
    private Hindrance? BarOf(int index) => problem.Lots[index] switch
    {
        { LifeCycle.IsReplaceable: false } => Hindrance.NoCure,
        { IsKept: true } => Hindrance.Kept,
        _ when problem.PlacesOf(index) is var (first, second) && first == second
            && problem.LengthAround(index) < problem.LeastLength => Hindrance.TooShort,
        var lot => lot.Earliest >= horizon && lot.DigsFrom < horizon ? Hindrance.TooDear : null,
    };

    /// <summary>The gain for the money of the last year's chosen projects; null if they gain nothing.</summary>
    private double? Cut()
    {
        var last = Array.FindAll(schedule.Projects, project => project.Year == CutYear && IsChosen(project));
        var gain = last.SelectMany(project => project.Jobs)
            .Sum(job => GainOf(job.Lot, job.FailuresAvoided!.Value, job.Saving!.Value,
                job.Length * (job.ChanceBad - problem.Lots[job.Lot].LifeCycle.New.ChanceBadIn(0)) ?? 0));
        return gain > 0 ? gain * Strategy.PriceLevel(CutYear!.Value) / last.Sum(project => project.Cost) : null;
    }

    /// <summary>By lot. Each further year has the mean budget, and borrows from the next to end a project.</summary>
    private int?[] Turns(int[] waiting)
    {
        var turns = new int?[problem.Lots.Length];
        var budget = Strategy.Budgets?.Select((money, year) => money / Strategy.PriceLevel(year)).Average()
            - problem.Lots.Sum(lot => lot.LifeCycle.Upkeep) ?? double.PositiveInfinity;
        var readyFrom = waiting.ToDictionary(lot => lot, ReadyFrom);
        var money = 0.0;
        Queued[] queue = [];
        for (var year = horizon; lives is not null && year < horizon + YearsFollowed; year++)
        {
            if ((year - horizon) % YearsBetweenRankings == 0)
            {
                queue = Ranked(
                    waiting.Where(lot => turns[lot] is null && readyFrom[lot] < year + YearsBetweenRankings),
                    year + (YearsBetweenRankings / 2));
            }

            money = Math.Min(0, money) + budget;
            foreach (var project in queue.TakeWhile(_ => money > 0).Where(project =>
                turns[project.Lots[0]] is null && readyFrom[project.Lots[0]] <= year))
            {
                project.Lots.ForEach(lot => turns[lot] = year);
                money -= project.Cost;
            }
        }

        return turns;
    }

    /// <summary>The first year after the horizon in which a lot may be renewed, and would gain by it.</summary>
    private int? ReadyFrom(int index)
    {
        var lot = problem.Lots[index];
        ref readonly var segment = ref model.Segments[lot.Segment];
        var from = Math.Max(DigsFrom(index), (segment.ReplaceIn ?? segment.KeepUntil ?? 0) - Strategy.Start);
        for (var year = Math.Max(horizon, from); year < horizon + YearsFollowed; year++)
        {
            if (Strategy.Goal == PlanGoal.Cost
                ? OldPipe(lot).FailureCostIn(Known(year)) > lot.LifeCycle.DueAbove
                : CureOf(index, year).Gain > 0)
            {
                return year;
            }
        }

        return null;
    }

    private int DigsFrom(int lot) => Strategy.LimitsDigging && problem.StreetsOf(lot) is var (first, second)
        ? Math.Max(problem.Lots[lot].DigsFrom,
            Math.Max(freeFrom.GetValueOrDefault(first), freeFrom.GetValueOrDefault(second)))
        : 0;

    /// <summary>The projects that some lots would make in a year, the best for its cost first.</summary>
    private Queued[] Ranked(IEnumerable<int> lots, int year) =>
    [
        .. lots.Select(lot => CureOf(lot, year)).Where(cure => cure.Gain > 0)
            .OrderByDescending(cure => cure.Gain / cure.Price).GroupBy(cure => problem.PlacesOf(cure.Lot).First)
            .SelectMany(ProjectsAt).OrderByDescending(project => project.Yield),
    ];

    /// <summary>A project takes in the site's next best lot while that raises its gain for the money.</summary>
    private IEnumerable<Queued> ProjectsAt(IEnumerable<Remedy> bestFirst)
    {
        var project = new Queued([], 0, 0);
        var (price, length) = (0.0, 0.0);
        foreach (var cure in bestFirst)
        {
            if (project.Lots is not [] && length >= problem.LeastLength && cure.Gain / cure.Price <= project.Yield)
            {
                yield return project;
                (project, price, length) = (new([], 0, 0), 0, 0);
            }

            // One that stays too short must take in pipe that gains nothing.
            (price, length) = (price + cure.Price, length + problem.Lots[cure.Lot].Length);
            var padding = length < problem.LeastLength ? problem.LeastLength / length : 1;
            project.Lots.Add(cure.Lot);
            project = new(project.Lots, project.Gain + cure.Gain, Strategy.ProjectCost + (padding * price));
        }

        yield return project;
    }

    /// <summary>Replacing or relining, whichever gains more for its price in a year.</summary>
    private Remedy CureOf(int index, int year)
    {
        var lot = problem.Lots[index];
        var replaced = To(PipeState.New);
        return lot.LifeCycle.Lining is not null && To(PipeState.Lined) is var lined
            && lined.Gain * replaced.Price > replaced.Gain * lined.Price ? lined : replaced;

        Remedy To(PipeState state)
        {
            var (old, after) = (OldPipe(lot), lot.LifeCycle.At(state));
            var gain = GainOf(
                index,
                lot.Share * (old.Life[Known(year)] - after.Life[0]),
                lot.Share * (old.CostIn(Known(year)) - after.CostIn(0)),
                lot.Length * (grades[lot.Segment]?.Chances[year] - after.ChanceBadIn(0)) ?? 0);
            return new(index, gain, lot.PriceOf(PipeState.Old, state));
        }
    }

    private double GainOf(int lot, double failures, double money, double badMetres) => Strategy.Goal switch
    {
        PlanGoal.Cost or PlanGoal.Risk => money,
        PlanGoal.Failures => failures,
        PlanGoal.Condition => badMetres * problem.Lots[lot].LifeCycle.Old.Bad?.Consequence ?? 0,
        _ => lossPerFailure is null ? 0 : failures * problem.Lots[lot].MeanOf(lossPerFailure),
    };

    private Condition OldPipe(Lot lot) =>
        lives is null ? lot.LifeCycle.Old : lot.LifeCycle.Old with { Life = lives[lot.Segment] };

    private int Known(int year) => lives is null ? Math.Min(year, horizon - 1) : year;

    /// <summary>What one lot's renewal gains in its first year, in the goal's own terms.</summary>
    private readonly record struct Remedy(int Lot, double Gain, double Price);

    private readonly record struct Queued(List<int> Lots, double Gain, double Cost)
    {
        public double Yield => Gain / Cost;
    }
}
