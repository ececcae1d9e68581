using LangPipe.Backend.Planning.Schedules.Paths;

namespace LangPipe.Backend.Planning.Schedules.Projects;

/// <summary>
/// The kicks of an iterated local search: random changes that take no heed of cost or limits. One lot of each is
/// locked, so that the descent which follows does not simply undo it.
/// </summary>
internal sealed class Perturbation(LinearProblem linear, LocalSearch search, Random random)
{
    private const int MostAttempts = 20;
    private const int LongestShift = 8;

    private PlanState State => search.State;

    /// <summary>False if it found no change that keeps the rules for projects.</summary>
    public bool Kick(Penalty penalty)
    {
        search.Offers.Locked = -1;
        search.Offers.PriceMoney(penalty);
        var projects = State.Projects.All().Where(project => project.Year >= linear.FirstOpenYear).ToArray();
        for (var attempt = 0; attempt < MostAttempts && linear.Open.Length > 0; attempt++)
        {
            State.Begin();
            var locked = random.Next(projects is [] ? 1 : 6) switch
            {
                0 => OpenAnywhere(),
                1 => Exchange(Any()),
                2 => Drop(Any()),
                3 => Swap(Any(), Any()),
                4 => Shift(Any()),
                _ => ShiftLaterWorks(Any()),
            };
            if (State.End(locked >= 0 && State.KeepsRules))
            {
                search.Offers.Locked = locked;
                return true;
            }
        }

        return false;

        (int Year, int[] Lots) Any()
        {
            var (year, lots) = projects[random.Next(projects.Length)];
            var movable = search.Movable(lots, year);

            // Without rules for projects, lots that touch have no more to do with each other than any others.
            return (year,
                linear.Problem.Strategy.HasProjectRules || movable is [] ? movable : random.GetItems(movable, 1));
        }
    }

    private int OpenAnywhere(int? inYear = null)
    {
        var lot = linear.Open[random.Next(linear.Open.Length)];
        var year = inYear ?? random.Next(linear.OpenFrom(lot), linear.Horizon);

        // A lining that is second best for its own lot may be what lets a project fit its year's budget.
        var lining = search.Offers.Relining(lot, year) is { } cheap && random.Next(2) == 0 ? cheap : default(Offer?);
        if ((lining ?? search.Offers.For(lot, year, search.Offers.PresentCost(lot))) is not { } offer)
        {
            return -1;
        }

        if (!linear.Problem.Strategy.HasProjectRules)
        {
            return Apply([offer.Change]);
        }

        // What it would leave of another project may be too short, so that may go first.
        if (State.Plan[lot] is [.., var (last, _)] && random.Next(2) == 0)
        {
            Drop((last, search.Movable([.. State.Projects.ProjectOf(lot, last)], last)));
        }

        return Apply(search.Growth.From(offer, year, null, double.NegativeInfinity).Changes);
    }

    private int Exchange((int Year, int[] Lots) project) => Drop(project) < 0 ? -1 : OpenAnywhere(project.Year);

    private int Drop((int Year, int[] Lots) project) => Apply(search.Dropping(project.Lots, project.Year));

    private int Swap((int Year, int[] Lots) first, (int Year, int[] Lots) second) =>
        Apply(search.Moving(first.Lots, first.Year, second.Year)) < 0
            ? -1
            : Apply(search.Moving(second.Lots, second.Year, first.Year));

    private int Shift((int Year, int[] Lots) project) =>
        Apply(search.Moving(project.Lots, project.Year, project.Year + AnyShift()));

    /// <summary>Keeps the spacing of each lot's works from this one on.</summary>
    private int ShiftLaterWorks((int Year, int[] Lots) project)
    {
        var shift = AnyShift();
        var changes = Array.ConvertAll(project.Lots, lot => new Change(lot, new(
        [
            .. State.Plan[lot].Works
                .Select(work => work.Year < project.Year ? work : work with { Year = work.Year + shift })
                .Where(work => work.Year < linear.Horizon),
        ])));
        return Array.TrueForAll(changes, IsInOrder) ? Apply(changes) : -1;

        bool IsInOrder(Change change) =>
            change.Timeline.Count > 0 && project.Year + shift >= linear.OpenFrom(change.Lot)
            && State.Plan[change.Lot].Before(project.Year).Works.All(earlier => earlier.Year < project.Year + shift);
    }

    private int AnyShift() => random.Next(1, LongestShift + 1) * ((2 * random.Next(2)) - 1);

    /// <summary>Gives the lot to lock, or −1 if there is no change.</summary>
    private int Apply(Change[]? changes)
    {
        State.Apply(changes);
        return changes is [var first, ..] ? first.Lot : -1;
    }
}
