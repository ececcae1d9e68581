using LangPipe.Backend.Planning.Schedules.Paths;

namespace LangPipe.Backend.Planning.Schedules.Projects;

/// <summary>
/// Draws up a project greedily from one lot, as Prim's algorithm does a tree: it takes in the neighbour that gains most
/// for its price, and keeps the best stage of that growth. While the project is too short, each neighbour that would
/// make it long enough is also tried as the last.
/// </summary>
internal sealed class ProjectGrowth(LinearProblem linear, PlanState state, Offers offers)
{
    /// <summary>How many lots without gain a project may take in, to reach better ones beyond them.</summary>
    private const int Lookahead = 3;

    /// <summary>A project that already pays stops at this many lots; later moves enlarge it.</summary>
    private const int EnoughLots = 16;

    private readonly PriorityQueue<Offer, double> frontier = new();
    private readonly List<Change> taken = [];
    private readonly long[] lotMarks = new long[linear.Lots.Length];
    private readonly long[] placeMarks = new long[linear.Problem.LotsAt.Count];
    private readonly double overhead = linear.Problem.Strategy.ProjectCost;
    private long mark;

    /// <summary>The gain in merit that the project promises, and its changes if that is more than is needed.</summary>
    public (double Gain, Change[]? Changes) From(in Offer seed, int year, Penalty? penalty, double needed)
    {
        mark++;
        frontier.Clear();
        taken.Clear();
        lotMarks[seed.Change.Lot] = mark;
        var (first, second) = linear.Problem.PlacesOf(seed.Change.Lot);
        var isAtSite = first == second;
        (double Gain, int Count, Change? Last) best = (needed, 0, null);
        var draft = default(ProjectDraft);
        var misses = 0;
        var ownBest = double.NegativeInfinity;
        Push(seed, year);
        while (frontier.TryDequeue(out var offer, out var loss))
        {
            var isSpent = isAtSite && loss >= 0 && IsLongEnough(draft);
            if (isSpent || misses > Lookahead || (!isAtSite && ownBest > 0 && taken.Count >= EnoughLots))
            {
                break;
            }

            if (penalty?.Bars(year, state.Usage[year] + draft.Price + offer.Price) != true)
            {
                draft = Take(draft, offer, year);
                if (IsLongEnough(draft))
                {
                    var gain = Weigh(draft, null);
                    misses = gain > ownBest ? 0 : misses + 1;
                    ownBest = Math.Max(ownBest, gain);
                    continue;
                }

                foreach (var (last, _) in frontier.UnorderedItems)
                {
                    Weigh(With(draft, last, year), last.Change);
                }
            }
        }

        return best.Count == 0
            ? (needed, null)
            : (best.Gain, best.Last is { } closing ? [.. taken[..best.Count], closing] : [.. taken[..best.Count]]);

        double Weigh(in ProjectDraft project, Change? last)
        {
            var gain = IsLongEnough(project) ? GainOf(project, year, penalty) : double.NegativeInfinity;
            best = gain > best.Gain ? (gain, taken.Count, last) : best;
            return gain;
        }
    }

    private bool IsLongEnough(in ProjectDraft draft) =>
        draft.Price > 0 && (draft.Joined > 0 || draft.Length >= linear.Problem.LeastLength);

    /// <summary>Its own year's money is counted as the penalty has it, and not at the margin.</summary>
    private double GainOf(in ProjectDraft draft, int year, Penalty? penalty)
    {
        var spent = draft.Price + (overhead * ((draft.IsSpared ? 0 : 1) - draft.Joined));
        var used = state.Usage[year];
        return draft.Gain + (offers.OfMoney[year] * draft.Price) - (penalty is null
            ? offers.OfMoney[year] * spent
            : (linear.Weights.OfMoney[year] * spent) + penalty.Of(year, used + spent) - penalty.Of(year, used));
    }

    private ProjectDraft With(in ProjectDraft draft, in Offer offer, int year)
    {
        var lot = linear.Lots[offer.Change.Lot];
        return new ProjectDraft(
            draft.Length + lot.Length,
            draft.Price + offer.Price,
            draft.Gain + offer.Gain,
            draft.Joined + JoinedBy(offer.Change.Lot, year),
            draft.IsSpared || lot.IsSparedIn(year));
    }

    private int JoinedBy(int lot, int year)
    {
        var (first, second) = linear.Problem.PlacesOf(lot);
        return (Joins(first) ? 1 : 0) + (second != first && Joins(second) ? 1 : 0);

        bool Joins(int place) => placeMarks[place] != mark && state.Projects.IsBusy(place, year);
    }

    private ProjectDraft Take(in ProjectDraft draft, in Offer offer, int year)
    {
        var grown = With(draft, offer, year);
        taken.Add(offer.Change);
        var (first, second) = linear.Problem.PlacesOf(offer.Change.Lot);
        Reach(first, year);
        Reach(second, year);
        return grown;
    }

    private void Reach(int place, int year)
    {
        if (placeMarks[place] == mark)
        {
            return;
        }

        placeMarks[place] = mark;
        foreach (var lot in linear.Problem.LotsAt[place])
        {
            if (lotMarks[lot] != mark && year >= linear.OpenFrom(lot)
                && offers.For(lot, year, offers.PresentCost(lot)) is { } offer)
            {
                lotMarks[lot] = mark;
                Push(offer, year);
            }
        }
    }

    /// <summary>A lot that leads to another project, or has roadworks, saves the cost of one.</summary>
    private void Push(in Offer offer, int year)
    {
        var lot = offer.Change.Lot;
        var saved = JoinedBy(lot, year) + (linear.Lots[lot].IsSparedIn(year) ? 1 : 0);
        frontier.Enqueue(offer, -(offer.Gain + (saved * overhead * offers.OfMoney[year])) / offer.Price);
    }

    /// <summary><paramref name="Joined"/> counts the projects of that year which it would merge with.</summary>
    private readonly record struct ProjectDraft(double Length, double Price, double Gain, int Joined, bool IsSpared);
}
