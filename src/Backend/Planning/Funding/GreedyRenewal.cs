namespace LangPipe.Backend.Planning.Funding;

/// <summary>Year by year, renews what then avoids most failures for its price.</summary>
internal static class GreedyRenewal
{
    /// <summary>Each year stops when its failures are down to a level, its money is spent, or nothing helps.</summary>
    public static List<FundedWork> Of(PipeStock stock, double level, double budget)
    {
        var tranches = stock.Tranches;
        var works = new List<FundedWork>();
        var parcels = Enumerable.Range(0, tranches.Length).Where(index => tranches[index].FirstPrice > 0)
            .Select(index => new Parcel(index, 1, null)).ToList();
        var queue = new PriorityQueue<int, double>();
        for (var year = 0; year < stock.Years; year++)
        {
            var (excess, money) = (stock.Idle[year] - level, budget);
            queue.Clear();
            foreach (var (place, (index, share, laid)) in parcels.Index())
            {
                excess -= share * (tranches[index].Old[year] - tranches[index].FailuresIn(year, laid));
                if (GainOf(index, laid) is > 0 and var gain)
                {
                    queue.Enqueue(place, -gain / tranches[index].PriceOf(laid));
                }
            }

            while (excess > LevelHolding.Rounding * level && money > 0 && queue.TryDequeue(out var place, out _))
            {
                var (index, share, laid) = parcels[place];
                var (gain, price) = (GainOf(index, laid), tranches[index].PriceOf(laid));
                var taken = Math.Min(share, Math.Min(excess / gain, money / price));
                (excess, money) = taken < share ? (0, 0) : (excess - (taken * gain), money - (taken * price));
                works.Add(new FundedWork(index, taken, year, laid));
                parcels[place] = new Parcel(index, share - taken, laid);
                parcels.Add(new Parcel(index, taken, year));
            }

            parcels.RemoveAll(parcel => parcel.Share == 0);

            double GainOf(int index, int? laid) => tranches[index].FailuresIn(year, laid) - tranches[index].New[0];
        }

        return works;
    }

    /// <summary>The share of a tranche that was laid in one year, or that is still the old pipe.</summary>
    private readonly record struct Parcel(int Tranche, double Share, int? Laid);
}
