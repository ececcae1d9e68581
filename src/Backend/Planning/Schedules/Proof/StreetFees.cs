namespace LangPipe.Backend.Planning.Schedules.Proof;

/// <summary>
/// Relaxes <c>dig_again_after</c> for one street. Each of its sites pays a fee for a project in any year, and the
/// street gets back the fees of whichever years, far enough apart, have most.
/// </summary>
/// <param name="years">They hold the fees.</param>
/// <param name="sites">As projects of each year.</param>
/// <param name="wait">The years from one digging to the next.</param>
internal sealed class StreetFees(ProjectKnapsack[] years, int[] sites, int wait)
{
    private readonly double[,] direction = new double[years.Length, sites.Length];

    // By year: the most that can be had back from then on, and whether that takes in the year.
    private readonly double[] most = new double[years.Length + 1];
    private readonly bool[] isDug = new bool[years.Length];

    /// <summary>
    /// The street's site, if it has only one and may be dug only once. One fee then serves for all years, and its lots
    /// need none of their own, so there are far fewer fees to settle.
    /// </summary>
    public int? OnlySite => sites is [var only] && wait >= years.Length ? only : null;

    /// <summary>What the street gets back from a year on, and the squared norm of the direction that is left.</summary>
    public (double Refund, double SquaredNorm) Evaluate(int firstYear, double momentum)
    {
        for (var year = years.Length - 1; year >= firstYear; year--)
        {
            var fees = 0.0;
            foreach (var site in sites)
            {
                fees += years[year].DiggingFees[site];
            }

            var ifDug = fees + most[Math.Min(years.Length, year + wait)];
            isDug[year] = double.IsFinite(fees) && ifDug > most[year + 1];
            most[year] = isDug[year] ? ifDug : most[year + 1];
        }

        if (OnlySite is { } only)
        {
            var digs = years.Skip(firstYear).Count(year => year.Opened.Contains(only));
            var slope = (momentum * direction[0, 0]) + digs - 1;
            direction[0, 0] = slope > 0 || most[firstYear] > 0 ? slope : 0;
            return (most[firstYear], direction[0, 0] * direction[0, 0]);
        }

        var squaredNorm = 0.0;
        for (int year = firstYear, free = firstYear; year < years.Length; year++)
        {
            // Where no fee is due, the street may as well take the first year in which it has a project.
            var isTaken = year >= free && (isDug[year] || (most[year] == 0 && sites.Any(years[year].Opened.Contains)));
            free = isTaken ? year + wait : free;
            for (var at = 0; at < sites.Length; at++)
            {
                var slope = (momentum * direction[year, at]) + (years[year].Opened.Contains(sites[at]) ? 1 : 0)
                    - (isTaken ? 1 : 0);
                var isFree = slope > 0 || years[year].DiggingFees[sites[at]] is > 0 and < double.PositiveInfinity;
                direction[year, at] = isFree ? slope : 0;
                squaredNorm += isFree ? slope * slope : 0;
            }
        }

        return (most[firstYear], squaredNorm);
    }

    public void Move(double distance)
    {
        for (var year = 0; year < years.Length; year++)
        {
            for (var at = 0; at < sites.Length; at++)
            {
                ref var fee = ref years[year].DiggingFees[sites[at]];
                fee = Math.Max(0, fee + (distance * direction[OnlySite is null ? year : 0, at]));
            }
        }
    }

    /// <summary>Bars the years that follow too soon, if this one's answer digs the street.</summary>
    public void Settle(int year)
    {
        foreach (var later in sites.Any(years[year].Opened.Contains) ? years.Skip(year + 1).Take(wait - 1) : [])
        {
            Array.ForEach(sites, site => later.DiggingFees[site] = double.PositiveInfinity);
        }
    }
}
