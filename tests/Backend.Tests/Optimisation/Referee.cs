using LangPipe.Backend.Lifetimes;
using LangPipe.Model;

namespace LangPipe.Backend.Tests.Optimisation;

/// <summary>
/// Costs a policy straight from the definitions, and looks for the best by exhaustive search and refinement. It shares
/// nothing with the optimiser or the engines but the ageing formula.
/// </summary>
internal sealed class Referee
{
    private readonly ComposedModel model;
    private readonly StationaryStrategy strategy;

    /// <summary>By customer, the segments that it cannot do without, from the origin down.</summary>
    private readonly int[][] paths;

    /// <summary>In a mesh, by set of segments under repair, which elements are supplied.</summary>
    private readonly bool[][]? supplied;

    public Referee(ComposedModel model, StationaryStrategy strategy)
    {
        (this.model, this.strategy) = (model, strategy);
        var all = Enumerable.Range(0, model.Segments.Length).ToArray();
        supplied = model.IsMeshed ? [.. Enumerable.Range(0, 1 << all.Length).Select(Supplied)] : null;
        paths = [.. model.Customers.Select(customer => all.Where(s => !Supplied(1 << s)[customer.Element]).ToArray())];
    }

    /// <summary>Infinite for a policy that breaks a constraint.</summary>
    public double Cost(double[] replace)
    {
        var (segments, rates) = (model.Segments, Rates(replace));
        var (spend, cost) = (0.0, 0.0);
        for (var s = 0; s < segments.Length; s++)
        {
            spend += segments[s].ReplacementCost * replace[s];
            cost += segments[s].RepairCost * rates[s];
            cost += strategy.Works == Works.Summer && replace[s] > segments[s].SummerCapacity
                ? double.PositiveInfinity
                : 0;
        }

        foreach (var (index, customer) in model.Customers.Index())
        {
            var lost = 0.0;
            foreach (var s in strategy.Works == Works.Summer ? [] : paths[index])
            {
                var own = Shut(s, replace[s]);
                lost = Math.Min(1, strategy.Works == Works.Parallel ? Math.Max(lost, own) : lost + own);
            }

            var down = Unavailability(index, rates);
            cost += down > (1 - customer.MinAvailability) * (1 + 1e-11) ? double.PositiveInfinity : 0;
            var backups = supplied is null || strategy.Works == Works.Summer
                ? []
                : Enumerable.Range(0, segments.Length).Except(paths[index]);
            var exposed = backups.Sum(s => Shut(s, replace[s])
                * (Unavailability(index, [.. rates.Select((rate, other) => other == s ? 1e30 : rate)]) - down));
            cost += customer.Benefit * (lost + ((down + exposed) * (1 - lost)));
        }

        return spend > strategy.Budget * (1 + 1e-11) ? double.PositiveInfinity : cost + spend;
    }

    public double[] Rates(double[] replace)
    {
        var rates = new double[replace.Length];
        for (var s = 0; s < rates.Length; s++)
        {
            rates[s] = FailureRates.Steady(model.Segments[s], replace[s], model.Assumptions.Ageing);
        }

        return rates;
    }

    public double Unavailability(int customer, double[] rates)
    {
        if (supplied is null)
        {
            var odds = Odds(paths[customer], 0, rates);
            return odds / (1 + odds);
        }

        var down = 0.0;
        for (var state = 0; state < supplied.Length; state++)
        {
            var chance = supplied[state][model.Customers[customer].Element] ? 0.0 : 1;
            for (var s = 0; s < rates.Length && chance > 0; s++)
            {
                var repair = model.Segments[s].RepairRate;
                chance *= ((state >> s & 1) == 1 ? rates[s] : repair) / (rates[s] + repair);
            }

            down += chance;
        }

        return down;
    }

    /// <summary>
    /// The least cost over all whole cycles up to a limit, refined from there and from a given policy.
    /// </summary>
    public double LeastCost(int longestCycle, double[]? alsoFrom)
    {
        var count = model.Segments.Length;
        var best = Enumerable.Range(0, (int)Math.Pow(longestCycle, count)).Select(code => model.Segments
            .Select((s, j) =>
                s.Pinned ?? (s.Length / (1 + (code / (int)Math.Pow(longestCycle, j) % longestCycle)))).ToArray())
            .MinBy(Cost)!;
        return Math.Min(Refined(best), Refined(alsoFrom ?? best));
    }

    private double Shut(int segment, double metres) => model.Segments[segment].ReplacementTime
        * Math.Max(0, metres - (model.Segments[segment].SummerCapacity ?? 0)) / model.Assumptions.Season;

    /// <summary>Random moves of one segment, of several, and of money between two, at ever smaller sizes.</summary>
    private double Refined(double[] policy)
    {
        var (random, least) = (new Random(0), Cost(policy));
        for (var size = 0.5; size > 1e-6; size *= 0.98)
        {
            var next =
                policy.Select(l => l * Math.Exp(random.Next(2) * size * ((2 * random.NextDouble()) - 1))).ToArray();
            var payer = random.Next(2 * next.Length);
            if (payer < next.Length && model.Segments[payer].ReplacementCost > 0)
            {
                next[payer] -= model.Segments.Select((s, j) => s.ReplacementCost * (next[j] - policy[j])).Sum()
                    / model.Segments[payer].ReplacementCost;
            }

            next = [.. model.Segments.Select((s, j) => s.Pinned ?? Math.Clamp(next[j], s.Length / 200, s.Length))];
            (policy, least) = Cost(next) is var cost && cost < least ? (next, cost) : (policy, least);
        }

        return least;
    }

    /// <summary>1 / H − 1 of the renewal recursion, without interpolation.</summary>
    private double Odds(ReadOnlySpan<int> path, double point, double[] rates)
    {
        if (path is not [.. var above, var last])
        {
            return 0;
        }

        var (before, repair) = (Odds(above, point, rates), model.Segments[last].RepairRate);
        var spared = model.Assumptions.Failures == FailureMode.Interrupted ? Odds(above, point + repair, rates) : 0;
        return before + ((1 + before) * rates[last] / (point + repair) / (1 + spared));
    }

    private bool[] Supplied(int underRepair)
    {
        var reached = new bool[model.Network.Count];
        var pending = new Stack<int>(model.Supply.Origins);
        while (pending.TryPop(out var element))
        {
            if (!reached[element] && (element >= model.Segments.Length || (underRepair >> element & 1) == 0))
            {
                reached[element] = true;
                model.Supply.Next[element].ToArray().ToList().ForEach(pending.Push);
            }
        }

        return reached;
    }
}
