using LangPipe.Backend.Planning.Schedules.Problem;

namespace LangPipe.Backend.Planning.Schedules.Proof;

/// <summary>
/// Lagrangian decomposition of one site. Lot i pays π(i, t) for work in year t and takes its best timeline. Each year
/// collects those payments from whichever set of lots, long enough, most outweighs the cost of a project, or has none.
/// </summary>
internal sealed class SiteDecomposition : Decomposition
{
    private readonly PricedLots priced;
    private readonly int[] lots;
    private readonly int horizon;
    private readonly double[] overheads;
    private readonly double[] leastLengths;
    private readonly MinimumCover cover;

    // By lot of the site, then by year.
    private readonly double[][] payments;
    private readonly double[][] direction;

    /// <summary>
    /// <paramref name="gain"/> is what the site gains in <paramref name="plan"/>, and sets the first payments.
    /// </summary>
    public SiteDecomposition(PricedLots priced, int site, int[] lots, Timeline[] plan, double gain, MinimumCover cover)
    {
        var linear = priced.Linear;
        this.priced = priced;
        this.lots = lots;
        this.cover = cover;
        horizon = linear.Horizon;
        overheads = new double[horizon];
        leastLengths = new double[horizon];
        for (var year = 0; year < horizon; year++)
        {
            overheads[year] = priced.OverheadAt(site, year);
            leastLengths[year] = linear.Problem.LeastLength;
        }

        foreach (var lot in linear.Problem.LotsAt[site])
        {
            if (linear.Lots[lot].ShortYear is >= 0 and var year)
            {
                leastLengths[year] = 0;
            }
        }

        // A lot's first payment for any year is all that it gains then, less its part of the site's gain.
        var own = Array.ConvertAll(lots, lot => Math.Max(0, -priced.CostOf(lot, plan[lot])));
        var part = gain > 0 ? gain / own.Sum() : 0;
        direction = Array.ConvertAll(lots, _ => new double[horizon]);
        payments = Array.ConvertAll(lots, _ => new double[horizon]);
        for (var index = 0; index < lots.Length; index++)
        {
            for (var year = linear.OpenFrom(lots[index]); year < horizon; year++)
            {
                payments[index][year] = -priced.CostOfOneWork(lots[index], year) - (part * own[index]);
            }
        }
    }

    protected override int Patience => 6;

    protected override (double Bound, double SquaredNorm) Evaluate()
    {
        var bound = 0.0;
        for (var index = 0; index < lots.Length; index++)
        {
            var (timeline, cost) = priced.Best(lots[index], payments[index]);
            bound += cost;
            Array.Clear(direction[index]);
            foreach (var (year, _) in timeline.Beyond(priced.Linear.Fixed[lots[index]]))
            {
                direction[index][year] = 1;
            }
        }

        var squaredNorm = 0.0;
        for (var year = 0; year < horizon; year++)
        {
            bound += Collect(year);
            foreach (var ofLot in direction)
            {
                squaredNorm += ofLot[year] * ofLot[year];
            }
        }

        return (bound, squaredNorm);
    }

    protected override void Move(double distance)
    {
        for (var index = 0; index < lots.Length; index++)
        {
            for (var year = 0; year < horizon; year++)
            {
                payments[index][year] += distance * direction[index][year];
            }
        }
    }

    /// <summary>The cost of the year's best project, at most 0. Takes its lots off the direction.</summary>
    private double Collect(int year)
    {
        var linear = priced.Linear;
        var cost = overheads[year];
        var missing = leastLengths[year];
        cover.Clear();
        for (var index = 0; index < lots.Length; index++)
        {
            var lot = linear.Lots[lots[index]];
            if (payments[index][year] > 0)
            {
                cost -= payments[index][year];
                missing -= lot.Length;
            }
            else if (year >= linear.OpenFrom(lots[index]))
            {
                cover.Add(index, lot.Length, -payments[index][year]);
            }
        }

        if (cost >= 0 || (cost += cover.Cheapest(missing, ceiling: -cost)) >= 0)
        {
            return 0;
        }

        for (var index = 0; index < lots.Length; index++)
        {
            direction[index][year] -= payments[index][year] > 0 ? 1 : 0;
        }

        cover.Chosen.ForEach(index => direction[index][year]--);
        return cost;
    }
}
