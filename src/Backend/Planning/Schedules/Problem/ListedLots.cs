using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules.Problem;

/// <summary>A work that a row of the utility's programme has for a lot.</summary>
/// <param name="Row">An index into <see cref="ComposedModel.Programme"/>.</param>
/// <param name="Work">What is overdue has the first year. It may lie past the horizon.</param>
internal readonly record struct ListedTurn(int Row, Work Work);

/// <summary>Carries the utility's programme over to the lots: what it lists for each, and its own prices.</summary>
internal sealed class ListedLots(ComposedModel model, ScheduleStrategy strategy)
{
    /// <summary>By segment, its fixed and proposed works in the order of their years.</summary>
    private readonly ILookup<int, (ListedTurn Turn, bool IsPart)> bySegment = (
        from row in model.Programme.Index()
        where row.Item.Decision is Decision.Proposed or Decision.Fixed
        let year = Math.Max(0, row.Item.Year!.Value - strategy.Start)
        orderby year, row.Item.IsProposalIn(strategy.Start), row.Item.Year descending
        from work in row.Item.Works
        select (work, Turn: new ListedTurn(row.Index, new Work(year, work.Relines ? Cure.Relining : Cure.Replacement))))
        .ToLookup(listed => listed.work.Segment, listed => (listed.Turn, listed.work.IsPart));

    public bool Lists(int segment) => bySegment.Contains(segment);

    public bool ListsAlike(int first, int second) => bySegment[first].SequenceEqual(bySegment[second]);

    /// <summary>With the cure that a row fixes, and at the utility's own price where its row has one.</summary>
    public Lot[] Priced(Lot[] wholes)
    {
        var byRow = wholes.SelectMany(lot => bySegment[lot.Segment], (lot, listed) => (listed.Turn, Lot: lot))
            .GroupBy(listed => listed.Turn.Row, listed => listed.Lot.PriceOf(PipeState.Old, listed.Turn.Work.Leaves))
            .ToDictionary(row => row.Key, row => row.Sum());
        return Array.ConvertAll(wholes, lot =>
        {
            var turns = bySegment[lot.Segment].Select(listed => listed.Turn).Where(turn => IsOpenTo(lot, turn));
            return turns.Any() && turns.First() is var (row, work)
                ? AtCostOf(lot, row, work.Year, byRow[row]) with { ForcedCure = work.Kind }
                : lot;
        });
    }

    /// <summary>A row with a part of a segment gets one of its lots, and any other row all of them.</summary>
    public IEnumerable<Lot> WithTurns(Lot[] ofOneStretch) => !Lists(ofOneStretch[0].Segment)
        ? ofOneStretch
        : ofOneStretch.Select((lot, number) =>
        {
            var parts = 0;
            ListedTurn[] turns =
            [
                .. bySegment[lot.Segment].Where(one => !one.IsPart || !lot.IsPart || parts++ == number)
                    .Select(one => one.Turn),
            ];
            var open = Array.FindIndex(turns, turn =>
                lot.Forced is null && turn.Work.Year >= lot.Earliest && turn.Work.Year < strategy.Horizon);
            return lot with { Listed = turns, Proposed = open < 0 ? null : turns[open] };
        });

    /// <summary>What the utility itself proposes may be as short as it proposes.</summary>
    public static PlanningProblem AllowingShort(PlanningProblem problem)
    {
        Lot[] lots = [.. problem.Lots];
        foreach (var (year, members) in new ProjectFinder(problem, problem.AsProposed()).All()
            .Where(project => problem.ChargesOf(project.Lots, project.Year).TooShort > 0))
        {
            Array.ForEach(members, lot => lots[lot] = lots[lot] with { ShortYear = year });
        }

        return problem with { Lots = lots };
    }

    /// <summary>The programme as it stands: what is fixed, and every proposal that is not ruled out.</summary>
    public Timeline[] AsListed(PlanningProblem problem) => [.. problem.Lots.Zip(problem.Idle(), (lot, works) =>
    {
        foreach (var turn in lot.Listed.Where(turn => turn.Work.Year < strategy.Horizon && IsOpenTo(lot, turn)))
        {
            var follows = works is [] || (works[^1].Year < turn.Work.Year && turn.Work.Kind == Cure.Replacement);
            works = follows ? works.Then(turn.Work.Year, turn.Work.Kind) : works;
        }

        return works;
    })];

    /// <summary>False where the lot is kept until later, or fixed for later or by another row.</summary>
    private bool IsOpenTo(Lot lot, ListedTurn turn)
    {
        ref readonly var segment = ref model.Segments[lot.Segment];
        return !(strategy.Start + turn.Work.Year < (segment.ReplaceIn ?? segment.KeepUntil));
    }

    /// <summary>
    /// The utility's price covers setting up the site, so in its own year the project pays nothing more. In another
    /// it pays the strategy's <c>project_cost</c>, and its pipe is that much cheaper.
    /// </summary>
    private Lot AtCostOf(Lot lot, int row, int year, double modelsPrice)
    {
        if (model.Programme[row].Cost / strategy.PriceLevel(year) is not { } cost)
        {
            return lot;
        }

        var ofPipe = cost > strategy.ProjectCost ? cost - strategy.ProjectCost : cost;
        return lot with { PriceFactor = ofPipe / modelsPrice, QuotedYear = year, SiteFactor = cost / ofPipe };
    }
}
