using System.Runtime.InteropServices;
using LangPipe.Backend.Planning.Schedules.Problem;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules;

/// <summary>
/// What a plan is measured against: go down a list, and carry out each project that the year's money can still pay
/// for. It has the plan's cures, prices and rules for projects, and keeps the work that the model fixes. A lot that
/// has been replaced joins the end of the list once its new pipe has served its best cycle.
/// </summary>
internal sealed class RuleOfThumb
{
    private readonly PlanningProblem problem;
    private readonly Timeline[] plan;
    private readonly ProjectFinder projects;
    private readonly Digs? digs;

    // By lot. Failures are null for a rule that ranks a project as its first lot, whatever it costs.
    private readonly double[]? failures;
    private readonly double[] ranks;
    private readonly Cure[] cures;

    // Of the year in hand: the lots to take up again, best rank first, and the money that is left.
    private readonly PriorityQueue<int, double> deferred = new();
    private int year;
    private double room;

    // Where a street may be dug only once in a while: its listed lots, and the rank that all the money would reach.
    private ILookup<int, int>? byStreet;
    private double lastInReach;

    // Of the project that is being drawn up.
    private readonly List<int> members = [];
    private readonly HashSet<int> reached = [];
    private readonly PriorityQueue<int, (double, double, int)> neighbours = new();

    private RuleOfThumb(PlanningProblem problem, double[]? failures, Func<Lot, double>? rankOf)
    {
        this.problem = problem;
        this.failures = failures;
        plan = problem.Idle();
        projects = new ProjectFinder(problem, plan);
        digs = Digs.Of(problem, plan);
        cures = Array.ConvertAll(problem.Lots, CureOf);
        ranks = [.. problem.Lots.Select((lot, index) => rankOf?.Invoke(lot) ?? ForMoney(
            failures![index], lot.PriceOf(PipeState.Old, new Work(0, cures[index]).Leaves)))];
    }

    private int Years => problem.Strategy.Horizon;

    /// <summary><paramref name="money"/> is by year, beyond all that the model fixes.</summary>
    public static Timeline[] OldestFirst(PlanningProblem problem, FailureCurves lives, double[] money) =>
        new RuleOfThumb(problem, null, lot => lives.AgeOf(lot.Segment) ?? 0).Follow(money);

    /// <summary>
    /// Ranks projects by their lots' <paramref name="failures"/> for their whole cost. A lot without failures is
    /// renewed only to make up a project's length.
    /// </summary>
    public static Timeline[] WorstFirst(PlanningProblem problem, double[] failures, double[] money) =>
        new RuleOfThumb(problem, failures, null).Follow(money);

    /// <summary>Whether the worst pipe is known by its grade, and not by its failures.</summary>
    public static bool GoesByGrade(ComposedModel model, ScheduleStrategy strategy) =>
        model.Grades is not null && (strategy.WeighsCondition || !model.Segments.Any(one => one.Law.CanFail));

    /// <summary>By the grade that is expected at the start, which ranks the sewers that nobody has seen too.</summary>
    public static Timeline[] WorstGradeFirst(PlanningProblem problem, FailureCurves lives, double[] money) =>
        new RuleOfThumb(problem, null, lot => lives.MeanGradeOf(lot.Segment) ?? 0).Follow(money);

    private static double ForMoney(double gain, double cost) => gain > 0 ? gain / cost : 0;

    /// <summary>The one that avoids most failures for its price, or for a sewer most years in a bad grade.</summary>
    private Cure CureOf(Lot lot)
    {
        static double Harm(in Condition pipe, int age) => pipe.Bad?.Chances[age] ?? pipe.Life[age];
        double Worth(PipeState state)
        {
            var avoided = 0.0;
            for (var age = 0; age < Years; age++)
            {
                avoided += Harm(lot.LifeCycle.Old, age) - Harm(lot.LifeCycle.At(state), age);
            }

            return ForMoney(avoided, lot.PriceOf(PipeState.Old, state));
        }

        return lot.LifeCycle.Lining is not null && Worth(PipeState.Lined) > Worth(PipeState.New)
            ? Cure.Relining
            : Cure.Replacement;
    }

    private Timeline[] Follow(double[] money)
    {
        var lots = problem.Lots;
        var queue = Enumerable.Range(0, lots.Length)
            .Where(lot => lots[lot].Forced is null && lots[lot].Earliest < Years && IsListed(lot))
            .OrderByDescending(lot => ranks[lot])
            .Select(lot => new Waiting(lot, lots[lot].Earliest, Turn: 0, LeastPriceOf(lot))).ToList();
        var spared = queue.Select(waiting => waiting.Lot).Where(lot => lots[lot].IsEverSpared).ToArray();
        byStreet = digs is null ? null : queue.ToLookup(one => problem.StreetsOf(one.Lot).First, one => one.Lot);
        for (year = 0; year < Years; year++)
        {
            room = money[year];
            var left = money[year..].Sum();
            lastInReach = digs is null ? 0 : queue.Where(one => IsFree(one.Lot) && (left -= PriceOf(one.Lot)) < 0)
                .Select(one => ranks[one.Lot]).FirstOrDefault();

            // Roadworks may lift a lot above its place in the list.
            deferred.EnqueueRange(spared.Where(lot => lots[lot].IsSparedIn(year)), double.NegativeInfinity);
            foreach (var (lot, from, turn, leastPrice) in queue)
            {
                var listed = turn == 0 ? ranks[lot] : double.NegativeInfinity;
                TakeUpDeferred(downTo: listed);
                if (leastPrice <= room && plan[lot].Count == turn && year >= from && MayDig(lot))
                {
                    TakeUp(lot, listed);
                }
            }

            TakeUpDeferred(downTo: double.NegativeInfinity);
            queue.RemoveAll(waiting => plan[waiting.Lot].Count > waiting.Turn);
            queue.AddRange(Enumerable.Range(0, lots.Length)
                .Where(lot => plan[lot] is [.., var last] && last == new Work(year))
                .Where(lot => lots[lot].LifeCycle.Cycle.Years < Years - year)
                .OrderByDescending(lot => ranks[lot])
                .Select(lot => new Waiting(lot, year + lots[lot].LifeCycle.Cycle.Years, plan[lot].Count)));
        }

        return plan;
    }

    private bool IsListed(int lot) => failures is null || failures[lot] > 0;

    private bool IsFree(int lot) => plan[lot].Count == 0 && problem.Lots[lot].Earliest <= year && MayDig(lot);

    private bool MayDig(int lot) => digs?.Bars(lot, year, Timeline.None) != true;

    private Work WorkOn(int lot) => new(year, plan[lot].Count == 0 ? cures[lot] : Cure.Replacement);

    private double PriceOf(int lot) =>
        problem.Lots[lot].PriceIn(year, plan[lot].StateAfter(plan[lot].Count - 1), WorkOn(lot).Leaves);

    /// <summary>No first work on it costs less. That spares drawing up what the money has run out on.</summary>
    private double LeastPriceOf(int index) => problem.Lots[index].IsEverSpared ? 0 : PriceOf(index);

    private void TakeUpDeferred(double downTo)
    {
        while (deferred.TryPeek(out var lot, out var priority) && -priority >= downTo)
        {
            deferred.Dequeue();
            if (IsFree(lot))
            {
                TakeUp(lot, -priority);
            }
        }
    }

    /// <summary>Carries out a lot's project, unless that ranks lower than it was listed and must wait.</summary>
    private void TakeUp(int lot, double listed)
    {
        if (DrawUp(lot) is not { } rank)
        {
            return;
        }

        if (rank < listed)
        {
            deferred.Enqueue(lot, -rank);
            return;
        }

        CarryOut();

        // The street is then closed for years, so what would have had its turn there later goes with it.
        foreach (var other in byStreet?[problem.StreetsOf(lot).First] ?? [])
        {
            if (IsFree(other) && DrawUp(other) >= lastInReach)
            {
                CarryOut();
            }
        }
    }

    private void CarryOut()
    {
        var hasRules = problem.Strategy.HasProjectRules;
        double Overhead() => hasRules ? projects.Around(CollectionsMarshal.AsSpan(members), year).Overhead : 0;
        room += Overhead() - members.Sum(PriceOf);
        foreach (var member in members)
        {
            var before = plan[member];
            plan[member] = before.Then(year, WorkOn(member).Kind);
            digs?.Change(member, before, plan[member]);
        }

        room -= Overhead();

        // Its neighbours can now join it without paying for a project.
        deferred.EnqueueRange(neighbours.UnorderedItems.Where(next => IsListed(next.Element))
            .Select(next => (next.Element, -ranks[next.Element])));
    }

    /// <summary>
    /// Grows a project from a lot by the neighbours that stand highest, until it is long enough and no neighbour would
    /// raise its rank. Gives that rank; null if the money that is left pays for no such project.
    /// </summary>
    private double? DrawUp(int first)
    {
        var (price, length, gain) = (0.0, 0.0, 0.0);
        var overhead = problem.Strategy.ProjectCost;
        members.Clear();
        neighbours.Clear();
        reached.Clear();
        for (int? next = first; next is { } lot;)
        {
            members.Add(lot);
            price += PriceOf(lot);
            gain += failures?[lot] ?? 0;
            length += problem.Lots[lot].Length;
            var joins = price <= room && problem.Strategy.HasProjectRules && projects.BusyPlaces(lot, year) > 0;
            overhead = joins || problem.Lots[lot].IsSparedIn(year) ? 0 : overhead;
            if (price + overhead > room)
            {
                return null;
            }

            Reach(lot);
            var isShort = !joins && length < problem.LeastLength;
            var toBeat = isShort ? double.NegativeInfinity
                : joins || failures is null ? double.PositiveInfinity
                : ForMoney(gain, price + overhead);
            next = BestNeighbour(toBeat, mostPrice: room - price - overhead);
            if (next is null && isShort)
            {
                return null;
            }
        }

        return failures is null ? ranks[first] : ForMoney(gain, price + overhead);
    }

    /// <summary>Of neighbours that rank alike, the cheapest comes first.</summary>
    private void Reach(int member)
    {
        reached.Add(member);
        var (first, second) = problem.PlacesOf(member);
        foreach (var place in problem.Strategy.HasProjectRules ? [first, second] : ReadOnlySpan<int>.Empty)
        {
            // A place is marked by its complement. Lots at a place with work can join that project by themselves.
            foreach (var lot in reached.Add(~place) && !projects.IsBusy(place, year) ? problem.LotsAt[place] : [])
            {
                if (IsFree(lot) && reached.Add(lot))
                {
                    neighbours.Enqueue(lot, (-ranks[lot], PriceOf(lot), lot));
                }
            }
        }
    }

    private int? BestNeighbour(double toBeat, double mostPrice)
    {
        while (neighbours.TryPeek(out var lot, out _) && ranks[lot] > toBeat)
        {
            if (PriceOf(neighbours.Dequeue()) <= mostPrice)
            {
                return lot;
            }
        }

        return null;
    }

    /// <summary>
    /// A lot that waits for its work number <paramref name="Turn"/>, from the year <paramref name="From"/> on.
    /// </summary>
    private readonly record struct Waiting(int Lot, int From, int Turn, double LeastPrice = 0);
}
