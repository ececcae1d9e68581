using System.Runtime.InteropServices;
using LangPipe.Backend.Planning.Schedules.Problem;

namespace LangPipe.Backend.Planning.Schedules.Proof;

/// <summary>One way to work on a lot in some year.</summary>
/// <param name="Lot">The lot, if it is the first such work; −1 for one that follows another.</param>
/// <param name="Gain">For the goal, with the price counted; of a later work, the most that it can be.</param>
/// <param name="Price">What it takes of the budget.</param>
/// <param name="Length">In metres.</param>
/// <param name="Kind">Of the work.</param>
internal readonly record struct PossibleWork(int Lot, double Gain, double Price, double Length, Cure Kind = default);

/// <summary>The works that one project could take in.</summary>
/// <param name="Works">At one site, or on lots that are joined by touching.</param>
/// <param name="Overhead">What the project takes of the budget beyond them.</param>
/// <param name="OverheadCost">What that adds to the goal.</param>
/// <param name="LeastLength">Of the project.</param>
internal sealed record PossibleProject(PossibleWork[] Works, double Overhead, double OverheadCost, double LeastLength);

/// <summary>
/// The whole projects that gain most for one year's money: a knapsack problem with set-up costs. It keeps the choices
/// that no cheaper one beats (Nemhauser and Ullmann), and drops those that cannot win at the best price for money.
/// </summary>
internal sealed class ProjectKnapsack(PossibleProject[] projects, double room)
{
    private const int Bisections = 12;

    /// <summary>With more choices than this that are still too short, all are taken to be long enough.</summary>
    private const int MostShort = 64;

    private const int Nothing = -1;

    /// <summary>A choice is a tree of these. A leaf has the lot and cure of a work, or a project alone.</summary>
    private readonly List<(int First, int Second, Cure? Kind)> parts = [];

    private readonly List<Choice> tooShort = [];
    private readonly List<(double Profit, double Price)> paying = [];
    private readonly List<(int Project, int End, double Surplus)> live = [];
    private List<Choice> spare = [];
    private double[] fees = [];
    private double priceOfMoney;

    /// <summary>The first works of the last answer.</summary>
    public List<(int Lot, Cure Kind)> Chosen { get; } = [];

    /// <summary>The projects of the last answer.</summary>
    public List<int> Opened { get; } = [];

    /// <summary>By project, what it pays for digging its street.</summary>
    public double[] DiggingFees { get; } = new double[projects.Length];

    public long Steps { get; private set; }

    /// <summary>At least what any choice gains, after each first work has paid its lot's fee.</summary>
    /// <param name="feeByLot">None is negative.</param>
    /// <param name="mostSteps">Past these it gives up, and answers with the bound of fractional projects.</param>
    public double MostGain(double[] feeByLot, long mostSteps)
    {
        (fees, Steps) = (feeByLot, 0);
        parts.Clear();
        Chosen.Clear();
        Opened.Clear();
        FindPriceOfMoney();
        live.Sort((first, second) => (second.Surplus, first.End).CompareTo((first.Surplus, second.End)));
        var ahead = live.Sum(one => Math.Max(0, one.Surplus));
        var fractional = ahead + (priceOfMoney * room);
        var best = new Choice(0, 0, 0, Nothing);
        List<Choice> front = [best], before = [], options = [];
        foreach (var (project, _, surplus) in live.TakeWhile(one => one.Surplus >= best.Profit - fractional))
        {
            ahead -= Math.Max(0, surplus);
            FindOptions(project, Math.Max(0, surplus) - (fractional - best.Profit), mostSteps, ref options);
            if (Steps > mostSteps)
            {
                return fractional;
            }

            before.Clear();
            before.AddRange(front);
            foreach (var option in options)
            {
                var least = best.Profit - ahead - (priceOfMoney * room);
                Extend(ref front, CollectionsMarshal.AsSpan(before), option, least);
                best = front is [.., var last] && last.Profit > best.Profit ? last : best;
                if (Steps > mostSteps)
                {
                    return fractional;
                }
            }
        }

        Choose(best.Part);
        return best.Profit;
    }

    private double CostOf(int project) => projects[project].OverheadCost + DiggingFees[project];

    private double ProfitOf(in PossibleWork work) => work.Lot < 0 ? work.Gain : work.Gain - fees[work.Lot];

    private double SurplusOf(in PossibleWork work) => Math.Max(0, ProfitOf(work) - (priceOfMoney * work.Price));

    /// <summary>Any price gives a bound. The best is that at which what pays just fits the budget.</summary>
    private void FindPriceOfMoney()
    {
        paying.Clear();
        live.Clear();
        var (low, high) = (0.0, 0.0);
        foreach (var (index, project) in projects.Index())
        {
            var (first, sum) = (paying.Count, -CostOf(index));
            foreach (var work in project.Works)
            {
                if (ProfitOf(work) is > 0 and var profit)
                {
                    paying.Add((profit, work.Price));
                    sum += profit;
                    high = work.Price > 0 ? Math.Max(high, profit / work.Price) : high;
                }
            }

            Steps += project.Works.Length;
            CollectionsMarshal.SetCount(paying, sum > 0 ? paying.Count : first);
            live.AddRange(sum > 0 ? [(index, paying.Count, 0)] : []);
        }

        for (var step = 0; step < Bisections; step++)
        {
            priceOfMoney = (low + high) / 2;
            (low, high) = SpendAtPrice() > room ? (priceOfMoney, high) : (low, priceOfMoney);
        }

        priceOfMoney = low;
        SpendAtPrice();
    }

    /// <summary>Of the projects that pay at the price of money. Notes each one's surplus.</summary>
    private double SpendAtPrice()
    {
        var (all, index) = (0.0, 0);
        foreach (ref var one in CollectionsMarshal.AsSpan(live))
        {
            var spend = projects[one.Project].Overhead;
            one.Surplus = -CostOf(one.Project) - (priceOfMoney * spend);
            for (; index < one.End; index++)
            {
                var (profit, price) = paying[index];
                if (profit > priceOfMoney * price)
                {
                    one.Surplus += profit - (priceOfMoney * price);
                    spend += price;
                }
            }

            all += one.Surplus > 0 ? spend : 0;
        }

        Steps += paying.Count / 2;
        return all;
    }

    /// <summary>The ways to make a project with at least that surplus. They can double with each work.</summary>
    private void FindOptions(int number, double leastSurplus, long mostSteps, ref List<Choice> options)
    {
        var project = projects[number];
        parts.Add((number, Nothing, null));
        options.Clear();
        tooShort.Clear();
        (project.LeastLength > 0 ? tooShort : options).Add(new(project.Overhead, -CostOf(number), 0, parts.Count - 1));
        foreach (var work in project.Works)
        {
            leastSurplus -= SurplusOf(work);
        }

        foreach (var work in project.Works)
        {
            if (Steps > mostSteps)
            {
                return;
            }

            leastSurplus += SurplusOf(work);
            parts.Add((work.Lot, Nothing, work.Kind));
            var added = new Choice(work.Price, ProfitOf(work), work.Length, parts.Count - 1);
            if (added.Profit > 0)
            {
                Extend(ref options, CollectionsMarshal.AsSpan(options), added, leastSurplus);
            }

            // A work that does not pay is only ever wanted for its length.
            for (var index = tooShort.Count - 1; index >= 0; index--)
            {
                Steps++;
                var start = tooShort[index];
                if (!MayWin(start.Price + added.Price, start.Profit + added.Profit, leastSurplus))
                {
                    continue;
                }

                if (start.Length + added.Length < project.LeastLength && tooShort.Count < MostShort)
                {
                    tooShort.Add(Joined(start, added));
                }
                else
                {
                    Extend(ref options, [start], added, leastSurplus);
                }
            }
        }
    }

    /// <summary>Merges into a front, which is in the order of price, some choices that each take in one more.</summary>
    private void Extend(ref List<Choice> front, ReadOnlySpan<Choice> starts, in Choice added, double leastSurplus)
    {
        var kept = CollectionsMarshal.AsSpan(front);
        var highest = double.NegativeInfinity;
        spare.Clear();
        Steps += kept.Length + starts.Length;
        for (int old = 0, next = 0; old < kept.Length || next < starts.Length;)
        {
            var isOld = next == starts.Length
                || (old < kept.Length && kept[old].Price <= starts[next].Price + added.Price);
            var start = isOld ? kept[old++] : starts[next++];
            var (price, profit) =
                isOld ? (start.Price, start.Profit) : (start.Price + added.Price, start.Profit + added.Profit);
            if (profit > highest && MayWin(price, profit, leastSurplus))
            {
                highest = profit;
                spare.Add(isOld ? start : Joined(start, added));
            }
        }

        (front, spare) = (spare, front);
    }

    private bool MayWin(double price, double profit, double leastSurplus) =>
        price <= room && profit - (priceOfMoney * price) >= leastSurplus;

    private Choice Joined(in Choice first, in Choice second)
    {
        parts.Add((first.Part, second.Part, null));
        return new(
            first.Price + second.Price, first.Profit + second.Profit, first.Length + second.Length, parts.Count - 1);
    }

    private void Choose(int whole)
    {
        for (var pending = new Stack<int>([whole]); pending.TryPop(out var part);)
        {
            switch (part == Nothing ? default((int, int, Cure?)?) : parts[part])
            {
                case (var project, Nothing, null):
                    Opened.Add(project);
                    break;
                case (var first, var second, null):
                    pending.Push(first);
                    pending.Push(second);
                    break;
                case ( >= 0 and var lot, _, { } kind):
                    Chosen.Add((lot, kind));
                    break;
            }
        }
    }

    private readonly record struct Choice(double Price, double Profit, double Length, int Part);
}
