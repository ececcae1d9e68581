using LangPipe.Backend.Availability.Meshes.Estimates;
using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Foundations.Graphs;
using LangPipe.Backend.Foundations.Numerics;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Availability.Meshes.Blocks;

/// <summary>The chances that a network was solved at, and what was found.</summary>
/// <param name="Units">By unit.</param>
/// <param name="Variables">By variable of the whole network.</param>
/// <param name="Local">By block with loops and then by terminal, given that its head is supplied.</param>
/// <param name="Whole">By place, from the origins.</param>
internal sealed record MeshSolution(
    UpDown[] Units, UpDown[] Variables, AvailabilityEstimate[]?[] Local, AvailabilityEstimate[] Whole);

/// <summary>A cut, as its variables less the first of its block, and its part of a loss.</summary>
internal delegate void CutVisitor(int firstVariable, ReadOnlySpan<int> variables, double loss);

/// <summary>Solves block after block, from the origins outwards.</summary>
internal sealed class NetworkSolver
{
    private readonly BlockTree tree;
    private readonly IBlockSolver?[] solvers;
    private readonly CancellationToken cancellation;

    public NetworkSolver(BlockTree tree, WorkLimits effort, SolveOptions options)
    {
        this.tree = tree;
        cancellation = options.Cancellation;
        solvers = new IBlockSolver[tree.Blocks.Length];
        var spareSteps = effort.ExactSteps;
        for (var block = 0; block < solvers.Length; block++)
        {
            if (tree.Blocks[block].Graph is { } graph)
            {
                var solver = solvers[block] = new BlockSolver(graph, spareSteps, effort, options);
                spareSteps = Math.Max(0, spareSteps - solver.Steps);
            }
        }
    }

    private NetworkSolver(NetworkSolver full, IBlockSolver?[] solvers) =>
        (tree, cancellation, this.solvers) = (full.tree, full.cancellation, solvers);

    /// <inheritdoc cref="BlockTree.UnitsOf"/>
    public Adjacency UnitsOf => tree.UnitsOf;

    public bool IsExact => Array.TrueForAll(solvers, solver => solver?.IsExact != false);

    /// <summary>Of one solution, where nothing has to be searched for.</summary>
    public long Steps => solvers.Sum(solver => solver?.Steps ?? 0);

    /// <summary>
    /// A solver that changes no more, for chances of failure up to these. Its ranges are narrow beside the customers'
    /// mean unavailability, of which <paramref name="mean"/> is a guess.
    /// </summary>
    public NetworkSolver UpTo(UpDown[] most, double mean)
    {
        var chances = ByVariable(most);
        return new(this, Lists.Of(solvers.Length, block =>
            ((BlockSolver?)solvers[block])?.UpTo(chances[tree.VariablesOf(block)], mean)));
    }

    public MeshSolution Solve(UpDown[] units, MeshQuery asked)
    {
        var chances = ByVariable(units);
        var local = new AvailabilityEstimate[]?[solvers.Length];
        var whole = new AvailabilityEstimate[tree.Places.Length];
        var solution = new MeshSolution(units, chances, local, whole);
        whole[PieceGraph.Root] = AvailabilityEstimate.Sure;
        for (var block = 0; block < solvers.Length; block++)
        {
            cancellation.ThrowIfCancellationRequested();
            ref readonly var head = ref whole[tree.Blocks[block].Head];
            local[block] = solvers[block]?.Solve(chances[tree.VariablesOf(block)], head.Range.Low, asked);
            var terminals = tree.Blocks[block].Terminals;
            for (var terminal = 0; terminal < terminals.Length; terminal++)
            {
                whole[terminals[terminal]] = head.And(LocalIn(solution, block, terminal));
            }
        }

        return solution;
    }

    /// <summary>Some figure, by customer.</summary>
    public T[] OfCustomers<T>(MeshSolution solution, Func<AvailabilityEstimate, T> figure)
    {
        var figures = new T[tree.PlaceOfCustomer.Length];
        for (var customer = 0; customer < figures.Length; customer++)
        {
            figures[customer] = figure(solution.Whole[tree.PlaceOfCustomer[customer]]);
        }

        return figures;
    }

    public AvailabilityEstimate OfGroup(MeshSolution solution, int[] customers)
    {
        var all = AvailabilityEstimate.Sure;
        foreach (var (block, terminals) in tree.NeededFor(customers))
        {
            all = all.And(terminals.Count == 1
                ? LocalIn(solution, block, terminals.Min)
                : ((BlockSolver)solvers[block]!).SolveGroup(
                    solution.Variables[tree.VariablesOf(block)],
                    solution.Whole[tree.Blocks[block].Head].Range.Low,
                    terminals));
        }

        return all;
    }

    /// <summary>
    /// By unit, how Σ weight × unavailability grows as the logarithm of the unit's availability falls.
    /// </summary>
    public double[] Differentiate(MeshSolution solution, double[] weights)
    {
        // By place, the weight of the customers that are supplied if it is, and not otherwise.
        var stakes = StakesOf(weights);
        var (byUnit, ofTerminals) = (new double[solution.Units.Length], new double[stakes.Length]);
        for (var block = solvers.Length - 1; block >= 0; block--)
        {
            var (head, variables) = (tree.Blocks[block].Head, tree.VariablesOf(block));
            var terminals = tree.Blocks[block].Terminals;
            var local = ofTerminals.AsSpan(0, terminals.Length);
            for (var terminal = 0; terminal < terminals.Length; terminal++)
            {
                var place = terminals[terminal];
                local[terminal] = stakes[place] * solution.Whole[head].Value.Up;
                stakes[head] += stakes[place] * LocalIn(solution, block, terminal).Value.Up;
            }

            var slopes = !local.ContainsAnyExcept(0) ? []
                : solvers[block] is { } solver ? solver.Differentiate(solution.Variables[variables], local.ToArray())
                : local;
            for (var index = 0; index < slopes.Length; index++)
            {
                var variable = variables.Start.Value + index;
                foreach (var unit in tree.UnitsOf[variable])
                {
                    byUnit[unit] = Math.Max(0, slopes[index]) * solution.Variables[variable].Up;
                }
            }
        }

        return byUnit;
    }

    /// <summary>
    /// Visits the listed cuts of all blocks, each with its part of a lower bound on Σ weight × unavailability. A block
    /// counts only while no listed cut is down on the way to its head.
    /// </summary>
    public void VisitCuts(UpDown[] byVariable, double[] weights, CutVisitor visit)
    {
        var stakes = StakesOf(weights);
        for (var block = solvers.Length - 1; block >= 0; block--)
        {
            stakes[tree.Blocks[block].Head] += tree.Blocks[block].Terminals.Sum(place => stakes[place]);
        }

        var supplied = Array.ConvertAll(stakes, _ => 1.0);
        foreach (var (index, (head, terminals, _, _)) in tree.Blocks.Index())
        {
            var first = tree.VariablesOf(index).Start.Value;
            if (solvers[index] is not { } solver)
            {
                supplied[terminals[0]] = supplied[head] * byVariable[first].Up;
                visit(first, [0], supplied[head] * stakes[terminals[0]] * byVariable[first].Down);
                continue;
            }

            var chances = byVariable[tree.VariablesOf(index)];
            var cuts = solver.CutsAt(chances);
            foreach (var (place, found) in terminals.Zip(cuts.Estimate(chances)))
            {
                supplied[place] = supplied[head] * found.Value.Up;
            }

            var parts = cuts.Parts(chances, Array.ConvertAll(terminals, place => supplied[head] * stakes[place]));
            for (var cut = 0; cut < parts.Length; cut++)
            {
                visit(first, cuts.VariablesOf[cut], parts[cut]);
            }
        }
    }

    public UpDown[] ByVariable(UpDown[] units)
    {
        var chances = new UpDown[tree.UnitsOf.Count];
        for (var variable = 0; variable < chances.Length; variable++)
        {
            var chance = UpDown.Sure;
            foreach (var unit in tree.UnitsOf[variable])
            {
                chance = chance.And(units[unit]);
            }

            chances[variable] = chance;
        }

        return chances;
    }

    private AvailabilityEstimate LocalIn(MeshSolution solution, int block, int terminal) =>
        solution.Local[block]?[terminal] ?? new(solution.Variables[tree.VariablesOf(block).Start]);

    /// <summary>By place, the weight of its own customers.</summary>
    private double[] StakesOf(double[] weights)
    {
        var stakes = new double[tree.Places.Length];
        for (var customer = 0; customer < weights.Length; customer++)
        {
            stakes[tree.PlaceOfCustomer[customer]] += weights[customer];
        }

        return stakes;
    }
}
