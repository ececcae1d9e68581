using LangPipe.Backend.Planning.Schedules.Outages;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules;

/// <summary>Lists a plan as projects and their jobs, each with what it avoids and why it is there.</summary>
/// <param name="model">The network.</param>
/// <param name="lives">Of its segments.</param>
/// <param name="planned">The plan.</param>
/// <param name="lineage">Of that plan.</param>
/// <param name="outageCosts">By year of the plan; null where outages have no price.</param>
internal sealed class ProjectList(
    ComposedModel model, FailureCurves lives, PlanEvaluation planned, Lineage lineage, LossPlane[]? outageCosts)
{
    /// <summary>A record or a size that raises a rate by less than this is not named as the cause.</summary>
    private const double TellingFactor = 1.5;

    /// <summary>
    /// A job whose gain for its price is below this share of its project's is put down to the project.
    /// </summary>
    private const double GoesAlongBelow = 1.0 / 3;

    private readonly bool movesOnlyForMoney = planned.Problem is { IsSeparable: true, Strategy.Budgets: not null }
        && !Floors.AreSetIn(model);

    private PlanningProblem Problem => planned.Problem;

    /// <summary>By year, and within a year those that repay their cost fastest come first.</summary>
    public PlannedProject[] Projects() => ProjectIds.GivenTo(
        new ProjectFinder(Problem, planned.Plan).All().TakeWhile(project => project.Year < Problem.Strategy.Horizon)
            .SelectMany((project, number) => ByRows(project.Year, project.Lots, number))
            .GroupBy(part => (part.Year, part.Row), (key, parts) => ProjectOf(
                key.Year, key.Row, [.. parts.SelectMany(part => part.Lots)], parts.Sum(part => part.Overhead)))
            .Concat(Problem.Lots.SelectMany(Pinned))
            .Select(InItsOwnMoney)
            .OrderBy(project => project.Year)
            .ThenByDescending(project => project.Jobs.Sum(GainOf) / project.Cost),
        model,
        Problem.Strategy.Start);

    /// <summary>
    /// A row of the programme is listed as one project wherever its segments lie. Work beside it joins a proposal, but
    /// not a row that is fixed, which would fix that work too. It is known by the complement of its number.
    /// </summary>
    private IEnumerable<(int Year, int Row, int[] Lots, double Overhead)> ByRows(int year, int[] lots, int number)
    {
        var host = lots.Select(lot => lineage.HeirOf(lot, year))
            .FirstOrDefault(row => row is { } one && model.Programme[one].IsProposalIn(Problem.Strategy.Start));
        var overhead = Problem.ChargesOf(lots, year).Overhead;
        return lots.GroupBy(lot => lineage.HeirOf(lot, year) ?? host ?? ~number).OrderBy(row => row.Key < 0)
            .Select((row, place) => (year, row.Key, row.ToArray(), place == 0 ? overhead : 0));
    }

    private PlannedProject InItsOwnMoney(PlannedProject project)
    {
        var level = Problem.Strategy.PriceLevel(project.Year);
        return project with
        {
            Jobs = Array.ConvertAll(project.Jobs, job => job with { Cost = level * job.Cost }),
            Overhead = level * project.Overhead,
        };
    }

    private double GainOf(Replacement job) => Problem.Strategy.WeighsCondition
        ? job.Length * job.ChanceBad * (job.Lot < 0 ? null : Problem.Lots[job.Lot].LifeCycle.Old.Bad?.Consequence) ?? 0
        : (Problem.Strategy.WeighsMoney && job.Saving > 0 ? job.Saving : job.FailuresAvoided) ?? 0;

    private IEnumerable<PlannedProject> Pinned(Lot lot) => model.Segments[lot.Segment].Pinned is { } metres
        ? Enumerable.Range(0, Problem.Strategy.Horizon).Select(year =>
            new PlannedProject(
                year, [new Replacement(lot.Segment, year, metres, lot.LifeCycle.Upkeep, Cause.Pinned)], 0, false))
        : [];

    private PlannedProject ProjectOf(int year, int row, int[] lots, double overhead)
    {
        var project = new PlannedProject(
            year,
            [.. lots.SelectMany(lot => JobsOf(lot, year)).OrderByDescending(GainOf)],
            overhead,
            lots.Any(lot => model.Segments[Problem.Lots[lot].Segment].RoadworksIn == Problem.Strategy.Start + year))
        {
            Listed = row < 0 ? null : model.Programme[row],
        };
        var usual = project.Jobs.Sum(GainOf) / project.Cost;
        bool GoesAlong(Replacement job) => Problem.Strategy is { HasProjectRules: true, Goal: not PlanGoal.Outages }
            && job.Cause != Cause.Forced && GainOf(job) / job.Cost < GoesAlongBelow * usual;
        return project with
        {
            Jobs = Array.ConvertAll(project.Jobs, job => GoesAlong(job) ? job with { Cause = Cause.Project } : job),
        };
    }

    private IEnumerable<Replacement> JobsOf(int lot, int year) =>
        Problem.Lots[lot].Pieces.Select(piece => JobOf(lot, piece, year));

    private Replacement JobOf(int index, Piece piece, int year)
    {
        var (lot, timeline, (segment, part)) = (Problem.Lots[index], planned.Plan[index], piece);
        var turn = timeline.CountBefore(year);
        var served = turn == 0 ? year : year - timeline[turn - 1].Year;
        var before = AtCostsOf(year, lot, segment, timeline.StateAfter(turn - 1));
        var after = AtCostsOf(year, lot, segment, timeline.StateAfter(turn));
        var weighsMoney = Problem.Strategy.WeighsMoney;
        var savesMostInLoss =
            before.LossCost - after.LossCost > Math.Max(0, before.FailureCostIn(served) - after.FailureCostIn(0));
        var cause = turn > 0 ? Cause.Cycle
            : lot.Forced is not null ? Cause.Forced
            : weighsMoney && savesMostInLoss ? Cause.Loss
            : before.Bad is not null
                && (Problem.Strategy.WeighsCondition || model.Segments[segment].Grading!.Law is not null)
                ? Cause.Condition
            : weighsMoney && before.Damage > before.RepairCost + before.OutageCost ? Cause.Damage
            : lives.HasRecordOf(lot.Segment, TellingFactor) ? Cause.Record
            : before.OutageCost > before.RepairCost ? Cause.Outages
            : before.Life.WearsOut ? Cause.Wear
            : Cause.BetterPipe;
        var isFree = turn == 0 && lot.Forced is null && movesOnlyForMoney;
        return new Replacement(segment, year, part * lot.Length, part * lot.PriceOf(timeline, turn), cause)
        {
            Lot = index,
            Kind = timeline[turn].Kind,
            Age = turn == 0 ? lives.AgeOf(lot.Segment) + year : served,
            FailuresAvoided = part * lot.Share * (before.Life[served] - after.Life[0]),
            ChanceBad = before.Bad?.Chances[served],
            Saving = part * lot.Share * (before.CostIn(served) - after.CostIn(0)),
            OutageShare = before.OutageCost > 0 ? before.OutageCost / before.CostPerFailure : 0,
            DueYear = isFree ? Math.Max(lot.Earliest, lot.LifeCycle.DueYear) : null,
        };
    }

    private Condition AtCostsOf(int year, Lot lot, int segment, PipeState state)
    {
        var condition = lot.LifeCycle.At(state);
        return condition with { OutageCost = (outageCosts?[year].PerDowntime[segment] ?? 0) * condition.Downtime };
    }
}
