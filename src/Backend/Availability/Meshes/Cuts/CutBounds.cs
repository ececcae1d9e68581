using LangPipe.Backend.Availability.Meshes.Estimates;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Foundations.Numerics;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Availability.Meshes.Cuts;

/// <summary>
/// Esary–Proschan bounds from listed cuts. Failures of cuts go together (Harris's inequality), so the chance of being
/// cut off is at most 1 − Π(1 − P(cut)), plus all that the search left unlisted. Summing the chances that each cut is
/// the first to be down, with the same inequality, gives the lower bound.
/// </summary>
internal sealed class CutBounds : IBlockMethod
{
    /// <summary>
    /// The lower bound takes time with the square of the cuts that it counts, so it leaves out the least.
    /// </summary>
    private const int MostCounted = 200;
    private const double Negligible = 1e-5;

    private readonly CutGraph graph;
    private readonly Cut[] cuts;
    private readonly double[] unlistedUpTo;

    /// <summary>By terminal, likeliest first.</summary>
    private readonly int[][] cutsAt;

    /// <param name="graph">The block.</param>
    /// <param name="cuts">Likeliest first.</param>
    /// <param name="unlistedUpTo">By rank, at least the chance that the vertex is cut off in a way not listed.</param>
    public CutBounds(CutGraph graph, Cut[] cuts, double[] unlistedUpTo)
    {
        this.graph = graph;
        this.cuts = cuts;
        this.unlistedUpTo = unlistedUpTo;
        var all = Adjacency.Of(graph.Block.VertexCount, add =>
        {
            for (var cut = 0; cut < cuts.Length; cut++)
            {
                foreach (var vertex in cuts[cut].Region)
                {
                    if (vertex < graph.Block.VertexCount)
                    {
                        add(vertex, cut);
                    }
                }
            }
        });
        cutsAt = Array.ConvertAll(graph.Block.Terminals, vertex => Minimal(all[vertex]));
        Steps = cuts.Sum(cut => (long)cut.Variables.Length) + cutsAt.Sum(some => (long)some.Length);
    }

    public long Steps { get; }

    public AvailabilityEstimate[] Estimate(UpDown[] chances)
    {
        var ofCuts = ChancesOfCuts(chances);
        return Array.ConvertAll(cutsAt, some => new AvailabilityEstimate(AllOf(some, ofCuts)));
    }

    public AvailabilityEstimate[] Solve(UpDown[] chances)
    {
        var ofCuts = ChancesOfCuts(chances);
        return [.. cutsAt.Zip(graph.Block.Terminals, (some, at) => Bound(some, graph.Rank[at], ofCuts, chances))];
    }

    public AvailabilityEstimate SolveGroup(UpDown[] chances, IEnumerable<int> terminals)
    {
        var last = terminals.Max(terminal => graph.Rank[graph.Block.Terminals[terminal]]);
        int[] touching = [.. terminals.SelectMany(terminal => cutsAt[terminal]).Distinct().Order()];
        return Bound(Minimal(touching), last, ChancesOfCuts(chances), chances);
    }

    /// <summary>Of the listed cuts, taken as independent.</summary>
    public double[] Differentiate(UpDown[] chances, double[] weights)
    {
        var ofCuts = ChancesOfCuts(chances);
        var stakes = new double[cuts.Length];
        foreach (var (terminal, some) in cutsAt.Index())
        {
            var up = AllOf(some, ofCuts).Up;
            foreach (var cut in some)
            {
                stakes[cut] += up > 0 ? weights[terminal] * up / ofCuts[cut].Up : 0;
            }
        }

        var derivatives = new double[chances.Length];
        for (var cut = 0; cut < cuts.Length; cut++)
        {
            foreach (var variable in cuts[cut].Variables)
            {
                derivatives[variable] += stakes[cut] * cuts[cut].ChanceGiven(chances, variable);
            }
        }

        return derivatives;
    }

    /// <summary>
    /// Each cut with its part of a lower bound on Σ weight × unavailability. At lower chances that part is at least its
    /// share of this one, since the cuts before it are then less in its way.
    /// </summary>
    public IEnumerable<(Cut Cut, double Loss)> Parts(UpDown[] chances, double[] weights)
    {
        var (ofCuts, parts) = (ChancesOfCuts(chances), new double[cuts.Length]);
        foreach (var (some, weight) in cutsAt.Zip(weights).Where(terminal => terminal.Second > 0))
        {
            AsFirst(some, ofCuts, chances, parts, weight);
        }

        return cuts.Zip(parts).Where(cut => cut.Second > 0);
    }

    private static UpDown AllOf(ReadOnlySpan<int> some, UpDown[] ofCuts)
    {
        var all = UpDown.Sure;
        foreach (var cut in some)
        {
            all = all.And(ofCuts[cut]);
        }

        return all;
    }

    /// <summary>A cut that holds all of another adds no outage, and would only loosen the upper bound.</summary>
    private int[] Minimal(ReadOnlySpan<int> some)
    {
        var kept = new List<int>(some.Length);
        foreach (var cut in some)
        {
            var isMinimal = true;
            for (var index = 0; isMinimal && index < Math.Min(kept.Count, MostCounted); index++)
            {
                isMinimal = !cuts[cut].Holds(cuts[kept[index]]);
            }

            kept.AddRange(isMinimal ? [cut] : []);
        }

        return [.. kept];
    }

    private UpDown[] ChancesOfCuts(UpDown[] chances) => Array.ConvertAll(cuts, cut =>
    {
        var (down, frequency) = (1.0, 0.0);
        foreach (var variable in cut.Variables)
        {
            frequency = (frequency * chances[variable].Down) + (down * chances[variable].Frequency);
            down *= chances[variable].Down;
        }

        return new UpDown(1 - down, down, frequency);
    });

    private AvailabilityEstimate Bound(ReadOnlySpan<int> some, int rank, UpDown[] ofCuts, UpDown[] chances)
    {
        var independent = AllOf(some, ofCuts);
        var low = AsFirst(some, ofCuts, chances, []);
        return AvailabilityEstimate.Bounded(
            independent.Down, new Bounds(low, independent.Down + unlistedUpTo[rank]), independent.Frequency);
    }

    /// <summary>
    /// The sum of the chances, at least, that each cut is the first to be down. Adds each, times a weight, to its place
    /// in <paramref name="byCut"/> unless that is empty.
    /// </summary>
    private double AsFirst(
        ReadOnlySpan<int> some, UpDown[] ofCuts, UpDown[] chances, Span<double> byCut, double weight = 0)
    {
        var low = 0.0;
        for (var index = 0; index < Math.Min(some.Length, MostCounted); index++)
        {
            var cut = cuts[some[index]];
            var asFirst = ofCuts[some[index]].Down;
            if (asFirst * (some.Length - index) < Negligible * low)
            {
                break;
            }

            foreach (var before in some[..index])
            {
                var isApart = (cuts[before].Signature & cut.Signature) == 0;
                asFirst *= isApart ? ofCuts[before].Up : 1 - cuts[before].ChanceGiven(chances, cut.Variables);
            }

            low += asFirst;
            if (!byCut.IsEmpty)
            {
                byCut[some[index]] += weight * asFirst;
            }
        }

        return low;
    }
}
