using LangPipe.Backend.Availability.Meshes.Estimates;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Foundations.Graphs;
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
    private readonly double[] unlistedUpTo;

    /// <summary>By cut, a bit for each variable, which quickly shows that most pairs of cuts are disjoint.</summary>
    private readonly ulong[] signatures;

    /// <summary>By terminal, likeliest first.</summary>
    private readonly Adjacency cutsAt;

    /// <param name="graph">The block.</param>
    /// <param name="cuts">Likeliest first.</param>
    /// <param name="unlistedUpTo">By rank, at least the chance that the vertex is cut off in a way not listed.</param>
    public CutBounds(CutGraph graph, Cut[] cuts, double[] unlistedUpTo)
    {
        this.graph = graph;
        this.unlistedUpTo = unlistedUpTo;
        VariablesOf = Adjacency.Of(Array.ConvertAll(cuts, cut => cut.Variables));
        signatures =
            Array.ConvertAll(cuts, cut => cut.Variables.Aggregate(0UL, (bits, one) => bits | (1UL << (one % 64))));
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
        cutsAt = Adjacency.Of(Array.ConvertAll(graph.Block.Terminals, vertex => Minimal(all[vertex])));
    }

    public long Steps => (long)VariablesOf.Targets.Count + cutsAt.Targets.Count;

    /// <summary>By cut, ascending.</summary>
    public Adjacency VariablesOf { get; }

    public AvailabilityEstimate[] Estimate(UpDown[] chances)
    {
        var ofCuts = ChancesOfCuts(chances);
        return Lists.Of(cutsAt.Count, terminal => new AvailabilityEstimate(AllOf(cutsAt[terminal], ofCuts)));
    }

    public AvailabilityEstimate[] Solve(UpDown[] chances)
    {
        var ofCuts = ChancesOfCuts(chances);
        return Lists.Of(cutsAt.Count, terminal =>
            Bound(cutsAt[terminal], graph.Rank[graph.Block.Terminals[terminal]], ofCuts, chances));
    }

    public AvailabilityEstimate SolveGroup(UpDown[] chances, IEnumerable<int> terminals)
    {
        var last = terminals.Max(terminal => graph.Rank[graph.Block.Terminals[terminal]]);
        int[] touching = [.. terminals.SelectMany(terminal => cutsAt[terminal].ToArray()).Distinct().Order()];
        return Bound(Minimal(touching), last, ChancesOfCuts(chances), chances);
    }

    /// <summary>Of the listed cuts, taken as independent.</summary>
    public double[] Differentiate(UpDown[] chances, double[] weights)
    {
        // By cut; 0 until a terminal with a weight has it, since a floor gives weight to few.
        var (stakes, working) = (new double[signatures.Length], new double[signatures.Length]);
        for (var terminal = 0; terminal < weights.Length; terminal++)
        {
            var up = 1.0;
            foreach (var cut in weights[terminal] == 0 ? [] : cutsAt[terminal])
            {
                up *= working[cut] > 0 ? working[cut] : working[cut] = 1 - ChanceGiven(cut, chances);
            }

            foreach (var cut in weights[terminal] == 0 || up == 0 ? [] : cutsAt[terminal])
            {
                stakes[cut] += weights[terminal] * up / working[cut];
            }
        }

        var derivatives = new double[chances.Length];
        for (var cut = 0; cut < stakes.Length; cut++)
        {
            foreach (var variable in stakes[cut] == 0 ? [] : VariablesOf[cut])
            {
                derivatives[variable] += stakes[cut] * ChanceGiven(cut, chances, variable);
            }
        }

        return derivatives;
    }

    /// <summary>
    /// By cut, its part of a lower bound on Σ weight × unavailability. At lower chances that part is at least its
    /// share of this one, since the cuts before it are then less in its way.
    /// </summary>
    public double[] Parts(UpDown[] chances, double[] weights)
    {
        var (ofCuts, parts) = (ChancesOfCuts(chances), new double[signatures.Length]);
        for (var terminal = 0; terminal < weights.Length; terminal++)
        {
            AsFirst(weights[terminal] > 0 ? cutsAt[terminal] : [], ofCuts, chances, parts, weights[terminal]);
        }

        return parts;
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

    private double ChanceGiven(int cut, UpDown[] chances, params ReadOnlySpan<int> down) =>
        Cut.ChanceGiven(VariablesOf[cut], chances, down);

    /// <summary>A cut that holds all of another adds no outage, and would only loosen the upper bound.</summary>
    private int[] Minimal(ReadOnlySpan<int> some)
    {
        var kept = new List<int>(some.Length);
        foreach (var cut in some)
        {
            var isMinimal = true;
            for (var index = 0; isMinimal && index < Math.Min(kept.Count, MostCounted); index++)
            {
                isMinimal = (signatures[kept[index]] & ~signatures[cut]) != 0
                    || VariablesOf[kept[index]].ContainsAnyExcept(VariablesOf[cut]);
            }

            kept.AddRange(isMinimal ? [cut] : []);
        }

        return [.. kept];
    }

    private UpDown[] ChancesOfCuts(UpDown[] chances)
    {
        var ofCuts = new UpDown[signatures.Length];
        for (var cut = 0; cut < ofCuts.Length; cut++)
        {
            var (down, frequency) = (1.0, 0.0);
            foreach (var variable in VariablesOf[cut])
            {
                frequency = (frequency * chances[variable].Down) + (down * chances[variable].Frequency);
                down *= chances[variable].Down;
            }

            ofCuts[cut] = new UpDown(1 - down, down, frequency);
        }

        return ofCuts;
    }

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
            var cut = some[index];
            var asFirst = ofCuts[cut].Down;
            if (asFirst * (some.Length - index) < Negligible * low)
            {
                break;
            }

            foreach (var before in some[..index])
            {
                var isApart = (signatures[before] & signatures[cut]) == 0;
                asFirst *= isApart ? ofCuts[before].Up : 1 - ChanceGiven(before, chances, VariablesOf[cut]);
            }

            low += asFirst;
            if (!byCut.IsEmpty)
            {
                byCut[cut] += weight * asFirst;
            }
        }

        return low;
    }
}
