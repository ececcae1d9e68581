namespace LangPipe.Backend.Connectivity.Cuts;

/// <summary>Deepens the searches whose remainders matter most, until all are small enough or the steps run out.</summary>
internal static class CutListing
{
    /// <summary>A round deepens the searches that are within this factor of the worst.</summary>
    private const double Spread = 100;

    /// <summary>The next search goes this far below the likeliest case that the last one left.</summary>
    private const double Deepening = 0.05;

    private const double Tiny = 1e-200;
    private const int MostRounds = 400;

    public static CutBounds List(CutGraph graph, Chance[] chances, Goal goal, long mostSteps, CancellationToken cancellation)
    {
        var store = new CutStore(graph, chances);
        foreach (var variable in Enumerable.Range(0, chances.Length).Where(v => graph.Block.TakenOutBy[v].Length > 0))
        {
            store.Add([variable]);
        }

        var search = new CutSearch(graph, chances, store, mostSteps);
        var remainders = graph.Order.Select(vertex => vertex == 0 ? default : new Remainder(1, 1)).ToArray();
        var bestPaths = graph.BestPaths(chances);
        var doubtful = graph.Block.Terminals.Where((_, terminal) => bestPaths[terminal] > 0).ToHashSet();
        for (var round = 0; round < MostRounds && !search.IsExhausted; round++)
        {
            var excess = Excess(graph, remainders, vertex => doubtful.Contains(vertex) ? goal.WidthAt(store.Exposure[vertex]) : 1);
            if (excess.Sum() <= 1)
            {
                break;
            }

            var bar = excess.Max() / Spread;
            foreach (var rank in Enumerable.Range(0, remainders.Length).Where(rank => excess[rank] > bar))
            {
                cancellation.ThrowIfCancellationRequested();
                var deeper = search.Around(graph.Order[rank], Deepening * remainders[rank].Largest);
                remainders[rank] = search.IsExhausted ? remainders[rank] : deeper;
            }
        }

        var sum = 0.0;
        Cut[] cuts = [.. store.Cuts.OrderByDescending(cut => cut.ChanceGiven(chances))];
        return new CutBounds(graph, cuts, Array.ConvertAll(remainders, remainder => sum += remainder.Total));
    }

    /// <summary>By rank, the remainder over the least width allowed to a terminal whose bound it widens.</summary>
    private static double[] Excess(CutGraph graph, Remainder[] remainders, Func<int, double> allowedWidth)
    {
        var excess = new double[remainders.Length];
        var least = 1.0;
        for (var rank = remainders.Length - 1; rank >= 0; rank--)
        {
            least = Math.Min(least, Math.Max(Tiny, allowedWidth(graph.Order[rank])));
            excess[rank] = remainders[rank].Total / least;
        }

        return excess;
    }
}
