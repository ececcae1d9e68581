namespace LangPipe.Backend.Planning.Schedules.Problem;

/// <summary>
/// In which years each street is dug, for <c>dig_again_after</c>. It starts from the works that every plan has, which
/// may clash among themselves.
/// </summary>
internal sealed class Digs
{
    private readonly PlanningProblem problem;
    private readonly int horizon;
    private readonly int wait;

    /// <summary>By street and then by year, how many lots have work.</summary>
    private readonly int[] works;

    private Digs(PlanningProblem problem, Timeline[] fixedWorks)
    {
        this.problem = problem;
        (horizon, wait) = (problem.Horizon, problem.Strategy.DigAgainAfter);
        works = new int[problem.Sites.StreetCount * horizon];
        for (var lot = 0; lot < fixedWorks.Length; lot++)
        {
            Change(lot, Timeline.None, fixedWorks[lot]);
        }

        Clashes = 0;
    }

    /// <summary>The pairs of years that are too close, over all streets.</summary>
    public int Clashes { get; private set; }

    /// <summary>Null where the strategy has no such rule.</summary>
    public static Digs? Of(PlanningProblem problem, Timeline[] fixedWorks) =>
        problem.Strategy.LimitsDigging ? new Digs(problem, fixedWorks) : null;

    public void Change(int lot, in Timeline before, in Timeline after)
    {
        var (first, second) = problem.StreetsOf(lot);
        Count(first, before, -1);
        Count(first, after, 1);
        if (second != first)
        {
            Count(second, before, -1);
            Count(second, after, 1);
        }
    }

    /// <summary>Whether work in a year would make a clash, if the lot gave up the works that it has.</summary>
    public bool Bars(int lot, int year, in Timeline own)
    {
        var (first, second) = problem.StreetsOf(lot);
        return BarsIn(first, year, own) || (second != first && BarsIn(second, year, own));
    }

    /// <summary>Whether a lot's street is also dug in another year that is too close.</summary>
    public bool IsDugNear(int lot, int year)
    {
        var (first, second) = problem.StreetsOf(lot);
        return Near(first, year, Timeline.None) + Near(second, year, Timeline.None) > 0;
    }

    private bool BarsIn(int street, int year, in Timeline own) =>
        !IsDug(street, year, own) && Near(street, year, own) > 0;

    private bool IsDug(int street, int year, in Timeline butFor) =>
        works[(street * horizon) + year] is var count && (count > 1 || (count == 1 && !butFor.Has(year)));

    private int Near(int street, int year, in Timeline butFor)
    {
        var count = 0;
        for (var other = Math.Max(0, year - wait + 1); other < Math.Min(horizon, year + wait); other++)
        {
            count += other != year && IsDug(street, other, butFor) ? 1 : 0;
        }

        return count;
    }

    private void Count(int street, in Timeline timeline, int sign)
    {
        foreach (var (year, _) in timeline.Works)
        {
            var count = works[(street * horizon) + year] += sign;
            Clashes += count == (sign > 0 ? 1 : 0) ? sign * Near(street, year, Timeline.None) : 0;
        }
    }
}
