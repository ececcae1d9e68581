using LangPipe.Backend.Planning.Schedules.Outages;
using LangPipe.Backend.Planning.Schedules.Paths;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules;

internal enum DepartureKind
{
    New,
    Dropped,
    Earlier,
    Later,
}

/// <summary>Why a plan does not keep a proposal.</summary>
internal enum DepartureCause
{
    /// <summary>The money does more elsewhere, or in another year.</summary>
    Worth,

    /// <summary>The model, or another row, keeps its pipe or fixes it for another year.</summary>
    Settled,

    /// <summary>Its street would be dug again too soon.</summary>
    DugAgain,

    /// <summary>The plan relines what it replaces, or the reverse.</summary>
    OtherCure,
}

/// <summary>One way in which a plan differs from the utility's programme.</summary>
/// <param name="Kind">Of all of <paramref name="Length"/>, which may be only a part of the project.</param>
/// <param name="Listed">Null for new work.</param>
/// <param name="Planned">Where the work now is; null if it is dropped.</param>
/// <param name="Length">In metres.</param>
internal sealed record Departure(DepartureKind Kind, ListedProject? Listed, PlannedProject? Planned, double Length)
{
    public DepartureCause Cause { get; init; }

    /// <summary>It is not the whole of the listed project or, if it is new, of the planned one.</summary>
    public bool IsPart { get; init; }

    /// <summary>In its proposed year, what it gains for each unit of its price.</summary>
    public double Return { get; init; }

    /// <summary>The same of all the work that the plan chooses for that year; null if there is none.</summary>
    public double? UsualReturn { get; init; }
}

/// <summary>Weighs the utility's proposals, each by what it gains alone while nothing else is done.</summary>
internal sealed class Proposals(Assessor assessor, Assessment fixedOnly)
{
    private readonly LinearProblem linear =
        new(assessor.Problem, assessor.WeightsAt(fixedOnly.Years?.Select(year => year.PerDowntime)), []);

    private PlanningProblem Problem => assessor.Problem;

    /// <summary>
    /// By lot, what keeping its proposal counts for in the search: the strategy's margin on its row's gain. It is
    /// shared by price, so that the weaker end of a street stays with the rest.
    /// </summary>
    public double[] Premiums()
    {
        var premiums = new double[Problem.Lots.Length];
        foreach (var lots in Problem.ProposedLots)
        {
            var works = Array.ConvertAll(lots, lot => (lot, Problem.Lots[lot].Proposed!.Value.Work));
            var perPrice = Problem.Strategy.ChangeMargin * Problem.Discount[works[0].Work.Year] * ReturnOf(works);
            Array.ForEach(works, one => premiums[one.lot] = perPrice * PriceOf(one));
        }

        return premiums;
    }

    /// <summary>Those of proposals come first, in the order of their rows.</summary>
    public Departure[] Departures(Timeline[] plan, Lineage lineage, PlannedProject[] projects)
    {
        var projectOf = projects.SelectMany(project => project.Jobs, (project, job) => (job.Lot, job.Year, project))
            .DistinctBy(job => (job.Lot, job.Year)).ToDictionary(job => (job.Lot, job.Year), job => job.project);
        var digs = Digs.Of(Problem, plan);
        var usual = Enumerable.Range(0, plan.Length).Where(lot => plan[lot].Count > 0 && IsFree(lot, plan[lot][0]))
            .GroupBy(lot => plan[lot][0].Year, lot => (lot, plan[lot][0]))
            .ToDictionary(year => year.Key, year => (double?)ReturnOf(year));
        var moved =
            from fate in lineage.Fates
            where fate.Year != fate.Turn.Work.Year && (fate.Year is not null || IsWithinHorizon(fate.Turn.Work))
            group fate by (fate.Turn, fate.Year, Cause: CauseOf(fate, plan[fate.Lot], digs)) into alike
            orderby alike.Key.Turn.Row, alike.Key.Year
            let proposed = alike.Key.Turn.Work
            let listed = assessor.Model.Programme[alike.Key.Turn.Row]
            select new Departure(
                alike.Key.Year is null ? DepartureKind.Dropped
                    : alike.Key.Year < proposed.Year ? DepartureKind.Earlier
                    : DepartureKind.Later,
                listed,
                alike.Key.Year is { } year ? projectOf[(alike.First().Lot, year)] : null,
                alike.Sum(fate => Problem.Lots[fate.Lot].Length))
            {
                Cause = alike.Key.Cause,
                IsPart = alike.Sum(fate => Problem.Lots[fate.Lot].Pieces.Length) < listed.Works.Length,
                Return = ReturnOf(alike.Select(fate => (fate.Lot, proposed))),
                UsualReturn = usual.GetValueOrDefault(proposed.Year),
            };
        var added =
            from project in projects
            let jobs = Array.FindAll(project.Jobs, job =>
                job.Cause is not (Cause.Forced or Cause.Pinned) && !lineage.IsListed(job.Lot, job.Year))
            where jobs is not []
            select new Departure(DepartureKind.New, null, project, jobs.Sum(job => job.Length))
            {
                IsPart = jobs.Length < project.Jobs.Length,
            };
        return [.. moved, .. added];
    }

    private bool IsWithinHorizon(Work work) => work.Year < Problem.Strategy.Horizon;

    private bool IsFree(int lot, Work work) =>
        Problem.Lots[lot].Forced is null && work.Year >= linear.OpenFrom(lot) && IsWithinHorizon(work);

    private DepartureCause CauseOf(Fate fate, Timeline planned, Digs? digs)
    {
        var (lot, year) = (Problem.Lots[fate.Lot], fate.Turn.Work.Year);
        return lot.Forced is not null || Problem.Strategy.Start + year < assessor.Model.Segments[lot.Segment].KeepUntil
            ? DepartureCause.Settled
            : fate.Year is null && planned.Count > 0 && planned[0].Kind != fate.Turn.Work.Kind
                ? DepartureCause.OtherCure
            : year < lot.DigsFrom || (IsWithinHorizon(fate.Turn.Work) && digs?.Bars(fate.Lot, year, planned) == true)
                ? DepartureCause.DugAgain
            : DepartureCause.Worth;
    }

    private double ReturnOf(IEnumerable<(int Lot, Work Work)> works) => works.Sum(GainOf) / works.Sum(PriceOf);

    private double GainOf((int Lot, Work Work) one) => IsFree(one.Lot, one.Work)
        ? Math.Max(0, -linear.Costs.Of(one.Lot, Timeline.None.Then(one.Work.Year, one.Work.Kind)))
            / Problem.Discount[one.Work.Year]
        : 0;

    private double PriceOf((int Lot, Work Work) one) =>
        Problem.Lots[one.Lot].PriceIn(one.Work.Year, PipeState.Old, one.Work.Leaves);
}
