using System.Collections.Concurrent;
using LangPipe.Backend.Availability.Meshes.Estimates;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Foundations.Numerics;
using LangPipe.Model;

namespace LangPipe.Backend.Availability.Meshes.Cuts;

/// <summary>Deepens the searches that pay best, until all bounds are close enough or the steps run out.</summary>
internal sealed class CutListing(CutGraph graph, UpDown[] chances, SolveOptions options)
{
    /// <summary>A round is cut into parts by its size alone, so the cuts are the same on any number of cores.</summary>
    public const int MostParts = 16;

    private const int LeastSearchesInPart = 100;

    /// <summary>A round deepens the searches whose worth is within this factor of the best.</summary>
    private const double Spread = 30;

    /// <summary>The next search goes this far below the likeliest case that the last one left.</summary>
    private const double Deepening = 0.05;

    /// <summary>Past this share of the steps, the rest go only to ranges that are several times too wide.</summary>
    private const double EagerShare = 0.1;

    private const double MostEagerSteps = 2e7;
    /// <summary>If the unlisted chance is still this large, the steps left cannot bring it below 1.</summary>
    private const double Hopeless = 20;

    private const int MostRounds = 1000;

    private readonly CutStore store = new(graph, chances);
    private readonly ConcurrentQueue<CutSearch> idle = [];
    private readonly Remainder[] remainders =
        Array.ConvertAll(graph.Order, vertex => vertex == 0 ? default : new Remainder(1, 1, 0));

    private long steps;

    /// <summary>A later call goes on from where this one stopped.</summary>
    public CutBounds List(StoppingCriterion goal, long mostSteps)
    {
        if (store.Cuts is [])
        {
            InParts(1, 0, (search, _) => FindObviousCuts(search));
        }

        var bestPaths = graph.BestPaths(chances);
        int[] doubtful = [.. graph.Block.Terminals.Where((_, terminal) => bestPaths[terminal] > 0)];
        for (var round = 0; round < MostRounds && steps <= mostSteps && store.Room > 0; round++)
        {
            var isEager = steps <= Math.Min(MostEagerSteps, EagerShare * mostSteps);
            var worth = Worth(doubtful, isEager ? goal : goal.Lenient());
            var bar = worth.Max() / Spread;
            if (bar == 0 || (!isEager && Accumulated()[^1] > Hopeless))
            {
                break;
            }

            options.Progress($"Bounding a mesh of {graph.Block.VertexCount:N0} nodes: {store.Cuts.Count:N0} cuts");
            Deepen([.. Enumerable.Range(0, worth.Length).Where(rank => worth[rank] >= bar)], mostSteps - steps);
        }

        return new CutBounds(graph, [.. store.Cuts.OrderByDescending(cut => cut.ChanceAt(chances))], Accumulated());
    }

    private void Deepen(int[] ranks, long stepsLeft)
    {
        var parts = Math.Clamp(ranks.Length / LeastSearchesInPart, 1, MostParts);
        InParts(parts, stepsLeft / parts, (search, part) =>
        {
            foreach (var rank in ranks.AsSpan((ranks.Length * part / parts)..(ranks.Length * (part + 1) / parts)))
            {
                options.Cancellation.ThrowIfCancellationRequested();
                var deeper = search.Around(graph.Order[rank], Deepening * remainders[rank].Largest);
                remainders[rank] = search.IsExhausted ? remainders[rank] : deeper;
            }
        });
    }

    private void InParts(int parts, long stepsEach, Action<CutSearch, int> job)
    {
        foreach (var (cuts, taken) in Cores.Map(parts, Run))
        {
            Array.ForEach(cuts, store.Add);
            steps += taken;
        }

        (Cut[] Cuts, long Steps) Run(int part)
        {
            var search = idle.TryDequeue(out var spare) ? spare : new CutSearch(graph, chances, store);
            search.Begin(stepsEach);
            job(search, part);
            var done = (search.NewCuts.ToArray(), search.Steps);
            idle.Enqueue(search);
            return done;
        }
    }

    /// <summary>
    /// The searches take a terminal to work, so what takes it out is listed here. So are the strands into it, which
    /// give it a value above 0 even if the searches are cut short.
    /// </summary>
    private void FindObviousCuts(CutSearch search)
    {
        foreach (var terminal in graph.Block.Terminals)
        {
            foreach (var variable in graph.VariablesAt[terminal])
            {
                search.CutOf([variable]);
            }

            var strands = graph.Previous[terminal].ToArray();
            if (Array.TrueForAll(strands, middle => !graph.VariablesAt[middle].IsEmpty))
            {
                search.CutOf([.. strands.Select(middle => graph.VariablesAt[middle][0]).Order()]);
            }
        }
    }

    /// <summary>
    /// By rank, the remainders of all the searches up to it: each widens the bounds of the vertices after it.
    /// </summary>
    private double[] Accumulated()
    {
        var sum = 0.0;
        return Array.ConvertAll(remainders, remainder => sum += remainder.Total);
    }

    /// <summary>
    /// By rank, the shares that a search's remainder has in the upper bounds still too high, for each step it took.
    /// </summary>
    private double[] Worth(int[] terminals, StoppingCriterion goal)
    {
        const int StepsToStart = 100;
        var (widths, exposure) = (Accumulated(), store.Exposure);
        var worth = new double[remainders.Length];
        foreach (var terminal in terminals)
        {
            var rank = graph.Rank[terminal];
            var isOpen = widths[rank] > Math.Max(goal.WidthAt(exposure[terminal]), StoppingCriterion.Smallest);
            worth[rank] = isOpen ? 1 / (goal.Background + exposure[terminal] + widths[rank]) : 0;
        }

        var later = 0.0;
        for (var rank = worth.Length - 1; rank >= 0; rank--)
        {
            later += worth[rank];
            worth[rank] = later * remainders[rank].Total / (StepsToStart + remainders[rank].Steps);
        }

        return worth;
    }
}
