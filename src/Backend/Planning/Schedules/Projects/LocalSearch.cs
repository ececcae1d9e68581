using LangPipe.Backend.Planning.Schedules.Paths;
using LangPipe.Backend.Planning.Schedules.Problem;

namespace LangPipe.Backend.Planning.Schedules.Projects;

/// <summary>
/// Descent by ruin and recreate. A sweep takes up each project and draws it afresh in its best year, opens new
/// projects, and reroutes single lots. A move stays only if it lowers the merit and keeps the rules for projects.
/// </summary>
internal sealed class LocalSearch
{
    /// <summary>A gain below this share of all that there is to gain is rounding.</summary>
    private const double Rounding = 1e-12;

    /// <summary>
    /// A project of more lots is moved whole or changed at its edges; redrawing it would take too long.
    /// </summary>
    private const int MostLotsRedrawn = 200;

    /// <summary>
    /// From so many lots on, a place that has never had work is looked at only in one of several sweeps.
    /// </summary>
    private const int LotsOfLargePlan = 1000;
    private const int SweepsBetweenLooks = 5;

    private readonly LinearProblem linear;
    private readonly Random random;
    private readonly Rerouting rerouting;
    private readonly double leastGain;

    /// <summary>The lots that a new project may start from together: those of a site, or any other alone.</summary>
    private readonly int[][] seedGroups;
    private readonly int[] lots;
    private readonly bool[] hasHadWork;

    // By year, while an opening is sought: the best lot to start from, and what all that gain would.
    private readonly Offer?[] seeds;
    private readonly double[] gains;
    private int sweeps;

    public LocalSearch(LinearProblem linear, Scales scales, Timeline[] plan, Random random)
    {
        this.linear = linear;
        this.random = random;
        State = new PlanState(linear, plan);
        Offers = new Offers(linear, State);
        Growth = new ProjectGrowth(linear, State, Offers);
        rerouting = new Rerouting(linear, State);
        leastGain = Rounding * scales.Cost;
        lots = [.. linear.Open];
        hasHadWork = new bool[plan.Length];
        seedGroups = !HasRules ? [] :
        [
            .. lots.GroupBy(lot =>
                linear.Problem.PlacesOf(lot) is var (first, second) && first == second ? first : ~lot)
                .Select(group => group.ToArray()),
        ];
        seeds = new Offer?[linear.Horizon];
        gains = new double[linear.Horizon];
    }

    public PlanState State { get; }

    public Offers Offers { get; }

    public ProjectGrowth Growth { get; }

    /// <summary>No more moves are made once this has counted down to 0.</summary>
    public long MovesLeft { get; set; } = long.MaxValue;

    private bool HasRules => linear.Problem.Strategy.HasProjectRules;

    /// <summary>Sweeps until nothing moves, or <paramref name="mostSweeps"/> times.</summary>
    public void Descend(Penalty penalty, int mostSweeps)
    {
        while (mostSweeps-- > 0 && Sweep(penalty))
        {
        }
    }

    /// <summary>True if anything moved.</summary>
    public bool Sweep(Penalty penalty)
    {
        var before = MovesLeft;
        var looksEverywhere = ++sweeps <= 2 || lots.Length < LotsOfLargePlan;
        Offers.PriceLevels(penalty);
        var projects = HasRules ? State.Projects.All().ToArray() : [];
        random.Shuffle(projects);
        foreach (var (year, members) in projects)
        {
            Array.ForEach(members, lot => hasHadWork[lot] = true);
            Redraw(Movable(members, year), year, penalty);
        }

        ShiftStreets(penalty);
        RestoreProposals(penalty);
        random.Shuffle(seedGroups);
        Offers.PriceMoney(penalty);
        foreach (var group in seedGroups)
        {
            var isDue = looksEverywhere || (group[0] + sweeps) % SweepsBetweenLooks == 0 || HasHadWork(group);
            while (isDue && MovesLeft > 0 && Open(group, penalty))
            {
                MovesLeft--;
            }
        }

        random.Shuffle(lots);
        foreach (var lot in lots)
        {
            var isWorthIt = State.Plan[lot].Count > 0 || rerouting.IsCheap || (!HasRules && Offers.MayGain(lot));
            if (MovesLeft > 0 && isWorthIt && lot != Offers.Locked
                && rerouting.Best(lot, penalty, Offers.Costs) is var best && best != State.Plan[lot]
                && Try(penalty, new Change(lot, best)))
            {
                MovesLeft--;
                Offers.PriceMoney(penalty);
            }
        }

        return MovesLeft < before;
    }

    /// <summary>Those whose work in that year is still there, and is the search's to change.</summary>
    public int[] Movable(int[] members, int year) =>
        Array.FindAll(members, lot =>
            year >= linear.OpenFrom(lot) && lot != Offers.Locked && State.Plan[lot].Has(year));

    public Change[] Dropping(int[] members, int year) =>
        Array.ConvertAll(members, lot => new Change(lot, State.Plan[lot].Without(year)));

    /// <summary>Takes projects out of the plan one by one, the latest first, by their year and their lots.</summary>
    public void Drop(Func<int, int[], bool> isDropped)
    {
        State.Begin();
        foreach (var (year, members) in State.Projects.All().Reverse().ToArray())
        {
            State.Apply(isDropped(year, members) ? Dropping(Movable(members, year), year) : []);
        }

        State.End(keep: true);
    }

    /// <summary>Makes a plan that was given keep the rules for projects.</summary>
    public void DropUnlawful() => Drop((year, members) => linear.Problem.ChargesOf(members, year).TooShort > 0
        || Array.Exists(members, lot => State.Digs?.IsDugNear(lot, year) == true));

    /// <summary>Null unless every lot can have its work in the other year.</summary>
    public Change[]? Moving(int[] members, int from, int to) =>
        to < linear.Horizon && Array.TrueForAll(members, lot => to >= linear.OpenFrom(lot) && !State.Plan[lot].Has(to))
            ? Array.ConvertAll(members, lot => new Change(lot, State.Plan[lot].Moved(from, to)))
            : null;

    public bool IsBetter(Penalty penalty, double before) =>
        State.KeepsRules && penalty.Merit(State) < before - leastGain - (Rounding * Math.Abs(before));

    private bool HasHadWork(int[] group)
    {
        foreach (var lot in group)
        {
            if (hasHadWork[lot])
            {
                return true;
            }
        }

        return false;
    }

    private void Redraw(int[] members, int year, Penalty penalty)
    {
        if (MovesLeft <= 0 || members is [])
        {
            return;
        }

        var merit = penalty.Merit(State);
        State.Begin();
        State.Apply(Dropping(members, year));
        Offers.PriceMoney(penalty);
        while (members.Length <= MostLotsRedrawn && Open(members, penalty))
        {
        }

        MovesLeft -= State.End(IsBetter(penalty, merit)) || Shift(members, year, penalty) ? 1 : 0;
    }

    private bool Shift(int[] members, int year, Penalty penalty)
    {
        bool To(int other) => Moving(members, year, other) is { } changes && Try(penalty, changes);
        return To(year + 1) || To(year - 1);
    }

    /// <summary>Where a street may be dug only once in a while, its projects can move only together.</summary>
    private void ShiftStreets(Penalty penalty)
    {
        var streets = (State.Digs is null ? [] : State.Projects.All())
            .GroupBy(one => (one.Year, linear.Problem.StreetsOf(one.Lots[0]).First), one => one.Lots)
            .Where(street => street.Count() > 1).ToArray();
        foreach (var street in streets)
        {
            var members = Movable([.. street.SelectMany(project => project)], street.Key.Year);
            MovesLeft -= MovesLeft > 0 && members is not [] && Shift(members, street.Key.Year, penalty) ? 1 : 0;
        }
    }

    /// <summary>No growth need find the shape that a proposal has, so one that was given up is tried again.</summary>
    private void RestoreProposals(Penalty penalty)
    {
        foreach (var row in linear.Weights.OfProposals is null ? [] : linear.Problem.ProposedLots)
        {
            Change[] changes =
            [
                .. row.Where(lot => lot != Offers.Locked && !linear.Lots[lot].KeepsProposal(State.Plan[lot]))
                    .Select(lot => new Change(lot, linear.Start[lot])),
            ];
            MovesLeft -= MovesLeft > 0 && changes is not [] && Try(penalty, changes) ? 1 : 0;
        }
    }

    /// <summary>Opens or enlarges the most promising project that starts from one of these lots.</summary>
    private bool Open(int[] group, Penalty penalty)
    {
        if (!FindSeeds(group))
        {
            return false;
        }

        var (site, other) = linear.Problem.PlacesOf(group[0]);
        var isWholeSite = site == other && group.Length == linear.Problem.LotsAt[site].Length
            && Array.TrueForAll(group, lot => !linear.Lots[lot].IsEverSpared);
        (double Gain, Change[]? Changes) best = (leastGain, null);
        for (var year = 0; year < seeds.Length; year++)
        {
            if (seeds[year] is not { } seed)
            {
                continue;
            }

            var overhead = isWholeSite && !State.Projects.IsBusy(site, year) ? linear.Problem.Strategy.ProjectCost : 0;
            if ((!isWholeSite || gains[year] - (overhead * Offers.OfMoney[year]) > best.Gain)
                && Growth.From(seed, year, penalty, best.Gain) is { Changes: not null } project)
            {
                best = project;
            }
        }

        var isOpened = best.Changes is not null && Try(penalty, best.Changes);
        if (isOpened)
        {
            Offers.PriceMoney(penalty);
        }

        return isOpened;
    }

    private bool FindSeeds(int[] group)
    {
        var isAny = false;
        foreach (var lot in group)
        {
            if (!Offers.MayGain(lot))
            {
                continue;
            }

            if (!isAny)
            {
                Array.Clear(seeds);
                Array.Clear(gains);
                isAny = true;
            }

            var present = Offers.PresentCost(lot);
            for (var year = linear.OpenFrom(lot); year < seeds.Length; year++)
            {
                if (Offers.For(lot, year, present) is { Gain: > 0 } offer)
                {
                    gains[year] += offer.Gain;
                    seeds[year] =
                        seeds[year] is { } seed && seed.Gain * offer.Price >= offer.Gain * seed.Price ? seed : offer;
                }
            }
        }

        return isAny;
    }

    private bool Try(Penalty penalty, params ReadOnlySpan<Change> changes)
    {
        var merit = penalty.Merit(State);
        State.Begin();
        State.Apply(changes);
        return State.End(IsBetter(penalty, merit));
    }
}
