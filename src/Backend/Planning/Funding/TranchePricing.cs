namespace LangPipe.Backend.Planning.Funding;

/// <summary>
/// The best years in which to renew each tranche, when failures and money have a price in each year. It is Bellman's
/// recursion, with the priced failures of new pipe summed once for all the tranches that share its curve.
/// </summary>
internal sealed class TranchePricing(PipeStock stock)
{
    private readonly int years = stock.Years;

    private readonly ILookup<double[], int> byNewCurve = Enumerable.Range(0, stock.Tranches.Length)
        .Where(index => stock.Tranches[index].FirstPrice > 0).ToLookup(index => stock.Tranches[index].New.Curve);

    /// <summary>By year of laying and a later year, the priced failures of one unit of new pipe between them.</summary>
    private readonly double[][] served = [.. Enumerable.Range(0, stock.Years).Select(_ => new double[stock.Years + 1])];

    // By year: the least from a renewal then on, and the year of the next, which is the horizon for none.
    private readonly double[] ahead = new double[stock.Years];
    private readonly int[] next = new int[stock.Years];

    /// <summary>Both prices are by year, and money's is above 0.</summary>
    public List<FundedWork> Best(double[] ofFailure, double[] ofMoney)
    {
        var works = new List<FundedWork>();
        foreach (var alike in byNewCurve)
        {
            var worthOfRepeat = Tabulate(alike.Key, ofFailure, ofMoney);
            foreach (var index in alike)
            {
                var tranche = stock.Tranches[index];
                FillAhead(tranche, ofMoney, mayRepeat: tranche.New.Weight * worthOfRepeat > tranche.LaterPrice);
                var (first, most, ifLeft) = (years, 0.0, 0.0);
                for (var year = years - 1; year >= 0; year--)
                {
                    ifLeft += ofFailure[year] * tranche.Old[year];
                    var gain = ifLeft - ahead[year] - (ofMoney[year] * tranche.FirstPrice);
                    (first, most) = gain > most ? (year, gain) : (first, most);
                }

                int? laid = null;
                for (var year = first; year < years; (laid, year) = (year, next[year]))
                {
                    works.Add(new FundedWork(index, 1, year, laid));
                }
            }
        }

        return works;
    }

    /// <summary>Gives the most that renewing one unit a second time can gain, over the price of money then.</summary>
    private double Tabulate(double[] curve, double[] ofFailure, double[] ofMoney)
    {
        var most = 0.0;
        for (var laid = years - 1; laid >= 0; laid--)
        {
            var sums = served[laid];
            for (var year = laid; year < years; year++)
            {
                sums[year + 1] = sums[year] + (ofFailure[year] * curve[year - laid]);
            }

            for (var again = laid + 1; again < years; again++)
            {
                most = Math.Max(most, (sums[years] - sums[again] - served[again][years]) / ofMoney[again]);
            }
        }

        return most;
    }

    private void FillAhead(Tranche tranche, double[] ofMoney, bool mayRepeat)
    {
        var (weight, price) = (tranche.New.Weight, tranche.LaterPrice);
        for (var laid = years - 1; laid >= 0; laid--)
        {
            var sums = served[laid];
            var (best, least) = (years, weight * sums[years]);
            for (var again = laid + 1; mayRepeat && again < years; again++)
            {
                var cost = (weight * sums[again]) + (ofMoney[again] * price) + ahead[again];
                (best, least) = cost < least ? (again, cost) : (best, least);
            }

            (next[laid], ahead[laid]) = (best, least);
        }
    }
}
