using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules.Problem;

/// <summary>Cuts a model into lots, and sets aside the money for what it fixes.</summary>
internal sealed class PlanningProblemBuilder(ComposedModel model, ScheduleStrategy strategy, Sites sites)
{
    /// <summary>As a share of its segment. Less money than pays for this counts as none.</summary>
    private const double SmallestLot = 1e-9;

    private readonly ListedLots listed = new(model, strategy);

    /// <summary>
    /// <paramref name="lives"/> run for <paramref name="horizon"/> years, which may be more than the strategy's.
    /// <paramref name="outageCosts"/> are of one failure, by component.
    /// </summary>
    public Outcome<PlanningProblem> Build(FailureCurves lives, int horizon, double[]? outageCosts)
    {
        var renewal = new Renewal(strategy.DiscountRate, horizon, model.Assumptions.Ageing);
        var ofValves = model.Valves.Select((valve, index) =>
            valve.FailureRate * (outageCosts?[model.Segments.Length + index] ?? 0));
        Piece[][] stretches = [.. Stretches.Of(model, listed)];
        var lastDug = LastDug();
        return lives.OfSegments()
            .Then(standing => new LifeCycles(model, strategy, lives, sites, listed, renewal, horizon)
                .With(stretches, standing, outageCosts))
            .Map(lifeCycles => lifeCycles.Zip(stretches, (one, pieces) => WholeOf(one, pieces, lastDug)).ToArray())
            .Then(wholes => WithLots(listed.Priced(wholes), renewal, horizon))
            .Map(problem => problem with { ValveOutageCosts = ofValves.Sum() });
    }

    private static double Left(double? budget, double spent) => budget switch
    {
        null => double.PositiveInfinity,
        { } money when Math.Abs(money - spent) <= PlanningProblem.Rounding * money => 0,
        { } money => (money * (1 + PlanningProblem.Rounding)) - spent,
    };

    private Outcome<PlanningProblem> WithLots(Lot[] wholes, Renewal renewal, int horizon)
    {
        var committed = new double[strategy.Horizon];
        Array.Fill(committed, wholes.Sum(lot => lot.LifeCycle.Upkeep));
        foreach (var lot in wholes.Where(lot => lot.Forced is not null))
        {
            committed[lot.Forced!.Value] += lot.PriceOf(lot.ForcedWorks, 0);
        }

        var free = Enumerable.Range(0, horizon)
            .Select(year => year < strategy.Horizon
                ? Left(strategy.Budgets?[year] / strategy.PriceLevel(year), committed[year])
                : Left(null, 0))
            .ToArray();
        var mostFrom = new double[strategy.Horizon + 1];
        for (var year = strategy.Horizon - 1; year >= 0; year--)
        {
            mostFrom[year] = Math.Max(mostFrom[year + 1], free[year] - strategy.ProjectCost);
        }

        var lots = wholes.SelectMany(whole => listed.WithTurns(LotsOf(whole, mostFrom[whole.Earliest], horizon)));
        var problem = ListedLots.AllowingShort(new(strategy, [.. lots], free, sites, renewal, Rates.Of(model, [])));
        var overheads = new double[strategy.Horizon];
        foreach (var (year, members) in new ProjectFinder(problem, problem.Idle()).All())
        {
            overheads[year] += problem.ChargesOf(members, year).Overhead;
        }

        return Enumerable.Range(0, strategy.Horizon).FirstOrDefault(year => free[year] < overheads[year], -1)
            is >= 0 and var over
            ? ScheduleRefusals.OverCommitted(
                model,
                strategy.Start + over,
                (committed[over] + overheads[over]) * strategy.PriceLevel(over),
                strategy.Budgets![over])
            : problem;
    }

    /// <summary>By street, the latest year of work that the programme has as done.</summary>
    private Dictionary<int, int> LastDug() => (
        from row in model.Programme
        where row.Decision == Decision.Done && strategy.LimitsDigging
        from work in row.Works
        let streets = sites.StreetsOf(work.Segment)
        from street in new[] { streets.First, streets.Second }
        group row.Year!.Value by street).ToDictionary(street => street.Key, street => street.Max());

    /// <summary>No segment is renewed by choice before it is laid, or too soon after its street was dug.</summary>
    private Lot WholeOf(LifeCycle lifeCycle, Piece[] pieces, Dictionary<int, int> lastDug)
    {
        ref readonly var segment = ref model.Segments[lifeCycle.Segment];
        var untilLaid = Math.Ceiling(-Ages.In(strategy.Start, model, segment) ?? 0);
        var untilFree = (segment.KeepUntil - strategy.Start) ?? 0;
        var year = (segment.ReplaceIn - strategy.Start) ?? Math.Max(untilLaid, untilFree);
        var (first, second) = sites.StreetsOf(lifeCycle.Segment);
        var digsFrom = Math.Max(lastDug.GetValueOrDefault(first), lastDug.GetValueOrDefault(second))
            + strategy.DigAgainAfter - strategy.Start;
        year = segment.ReplaceIn is null ? Math.Max(year, digsFrom) : year;
        var earliest = (int)Math.Clamp(year, 0, strategy.Horizon);
        int? forced = segment.ReplaceIn is not null && earliest < strategy.Horizon ? earliest : null;
        return new Lot(lifeCycle, 1 / pieces[0].Part, segment.Length / pieces[0].Part, earliest)
        {
            Pieces = pieces,
            Forced = forced,
            ShortYear = forced ?? -1,
            DigsFrom = digsFrom,
            IsKept = earliest == strategy.Horizon,
            Roadworks = Math.Max(-1, (segment.RoadworksIn - strategy.Start) ?? -1),
            RoadworksSaving = strategy.RoadworksSaving,
        };
    }

    /// <summary><paramref name="most"/> is what the best year that is open to it can spend on pipe.</summary>
    private Lot[] LotsOf(Lot whole, double most, int horizon)
    {
        if (whole.Forced is not null || (whole.LifeCycle.IsReplaceable && whole.FirstPrice <= most))
        {
            return [whole];
        }

        if (!whole.LifeCycle.IsReplaceable)
        {
            return [whole with { Earliest = horizon }];
        }

        if (most <= whole.FirstPrice * SmallestLot)
        {
            // It may still fit in its year of roadworks, when its project costs nothing.
            return [whole.IsEverSpared ? whole : whole with { Earliest = strategy.Horizon }];
        }

        // Each lot takes over half of the best year's money, so no more than one a year can be replaced. More
        // may be relined.
        var count = Math.Ceiling(whole.FirstPrice / most);
        var linings = Math.Floor(most * count / (whole.Share * whole.LifeCycle.Lining?.Price) ?? 0);
        var inReach = (int)Math.Min(count, Math.Max(1, linings) * (strategy.Horizon - whole.Earliest));
        var parts = Enumerable.Repeat(Part(1 / count, whole.Earliest), inReach);
        return inReach < count ? [.. parts, Part((count - inReach) / count, strategy.Horizon)] : [.. parts];

        Lot Part(double share, int earliest) => whole with
        {
            Share = share * whole.Share,
            Length = share * whole.Length,
            Earliest = earliest,
            IsPart = true,
        };
    }
}
