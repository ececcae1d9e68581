using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Backend.Foundations.Graphs;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Availability.Meshes.Diagrams;

/// <summary>Searches for a cheap plan until the search has cost as much as the best one would.</summary>
internal sealed class JoinPlanner(BlockGraph graph, CancellationToken cancellation)
{
    private const int MostAttempts = 12;
    private const double CostOfAnAttemptPerVertex = 200;

    /// <summary>A factor lists every way for its vertices to be out.</summary>
    private const int MostVerticesInAFactor = 12;

    /// <summary>Further attempts seldom make the best of the first three cheaper by more than this factor.</summary>
    private const double MostGain = 30;

    private readonly Factor[] factors = Factor.Of(graph);
    private Adjacency? ties;
    private JoinPlan? best;
    private int attempts;

    /// <summary>After <see cref="Within"/>: whether the block is narrow enough for some diagram.</summary>
    public bool CanPlan => best is not null;

    private bool IsDone => attempts >= (best is null ? 2 : MostAttempts)
        || best?.Cost < CostOfAnAttemptPerVertex * graph.VertexCount * attempts;

    /// <summary>Null unless a plan of at most this cost is found. A later call searches on.</summary>
    public JoinPlan? Within(double mostCost)
    {
        if (Array.Exists(factors, factor => factor.Scope.Length > MostVerticesInAFactor))
        {
            return null;
        }

        for (; !IsDone && !(attempts >= 3 && best!.Cost > MostGain * mostCost); attempts++)
        {
            cancellation.ThrowIfCancellationRequested();
            ties ??= TiesOf(factors, graph.VertexCount);
            var elimination = new EliminationOrder(ties, mostNeighbours: JoinPlan.MostSlots - 1);
            var order = attempts switch
            {
                0 => elimination.FewestNeighboursFirst(),
                1 => elimination.Sweep(Front(ties, graph)),
                _ => elimination.FewestNewTiesFirst(attempts),
            };
            var plan = order is null ? null : new JoinPlan(factors, order);
            best = best is null || plan?.Cost < best.Cost ? plan : best;
        }

        return best?.Cost <= mostCost ? best : null;
    }

    private static Adjacency TiesOf(Factor[] factors, int vertexCount) => Adjacency.Of(vertexCount, add =>
    {
        foreach (var factor in factors)
        {
            foreach (var first in factor.Scope)
            {
                foreach (var second in factor.Scope)
                {
                    if (first != second)
                    {
                        add(first, second);
                    }
                }
            }
        }
    });

    /// <summary>Starts far from the feed, since tables that supply has not yet entered have fewer states.</summary>
    private static IEnumerable<int> Front(Adjacency ties, BlockGraph graph)
    {
        var fed = Array.Find(graph.Strands, strand => strand.From == 0).To;
        return ties.BreadthFirst([ties.BreadthFirst([fed])[^1]]).Union(Enumerable.Range(0, ties.Count));
    }
}
