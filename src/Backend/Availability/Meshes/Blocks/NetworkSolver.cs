using LangPipe.Backend.Availability.Meshes.Estimates;
using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Foundations.Numerics;

namespace LangPipe.Backend.Availability.Meshes.Blocks;

/// <summary>The chances that a network was solved at, and what was found.</summary>
/// <param name="Units">By unit.</param>
/// <param name="Local">By piece, given that the head of its block is supplied. Only terminals are filled in.</param>
/// <param name="Whole">By piece, from the origins.</param>
internal sealed record MeshSolution(UpDown[] Units, AvailabilityEstimate[] Local, AvailabilityEstimate[] Whole);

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

    public bool IsExact => Array.TrueForAll(solvers, solver => solver?.IsExact != false);

    /// <summary>Of one solution, where nothing has to be searched for.</summary>
    public long Steps => solvers.Sum(solver => solver?.Steps ?? 0);

    /// <summary>
    /// A solver that changes no more, for chances of failure up to these. Its ranges are narrow beside the customers'
    /// mean unavailability, of which <paramref name="mean"/> is a guess.
    /// </summary>
    public NetworkSolver UpTo(UpDown[] most, double mean) => new(this,
    [
        .. solvers.Zip(tree.Blocks, (solver, block) => ((BlockSolver?)solver)?.UpTo(ChancesOf(block, most), mean)),
    ]);

    public MeshSolution Solve(UpDown[] units, MeshQuery asked)
    {
        var local = new AvailabilityEstimate[tree.Places.Length];
        var whole = new AvailabilityEstimate[tree.Places.Length];
        whole[PieceGraph.Root] = AvailabilityEstimate.Sure;
        for (var index = 0; index < solvers.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            var block = tree.Blocks[index];
            var chances = ChancesOf(block, units);
            var found = solvers[index]?.Solve(
                chances, whole[block.Head].Range.Low, asked) ?? [new AvailabilityEstimate(chances[0])];
            for (var terminal = 0; terminal < found.Length; terminal++)
            {
                local[block.Terminals[terminal]] = found[terminal];
                whole[block.Terminals[terminal]] = whole[block.Head].And(found[terminal]);
            }
        }

        return new MeshSolution(units, local, whole);
    }

    public AvailabilityEstimate[] OfCustomers(MeshSolution solution) =>
        Array.ConvertAll(tree.PieceOfCustomer, piece => solution.Whole[piece]);

    public AvailabilityEstimate OfGroup(MeshSolution solution, int[] customers)
    {
        var all = AvailabilityEstimate.Sure;
        foreach (var (index, terminals) in tree.NeededFor(customers))
        {
            var block = tree.Blocks[index];
            all = all.And(terminals.Count == 1
                ? solution.Local[block.Terminals[terminals.Min]]
                : ((BlockSolver)solvers[index]!).SolveGroup(
                    ChancesOf(block, solution.Units), solution.Whole[block.Head].Range.Low, terminals));
        }

        return all;
    }

    /// <summary>
    /// By unit, how Σ weight × unavailability grows as the logarithm of the unit's availability falls.
    /// </summary>
    public double[] Differentiate(MeshSolution solution, double[] weights)
    {
        // By piece, the weight of the customers that are supplied if it is, and not otherwise.
        var stakes = StakesOf(weights);
        var byUnit = new double[solution.Units.Length];
        for (var index = solvers.Length - 1; index >= 0; index--)
        {
            var block = tree.Blocks[index];
            var chances = ChancesOf(block, solution.Units);
            var local = new double[block.Terminals.Length];
            foreach (var (terminal, piece) in block.Terminals.Index())
            {
                local[terminal] = stakes[piece] * solution.Whole[block.Head].Value.Up;
                stakes[block.Head] += stakes[piece] * solution.Local[piece].Value.Up;
            }

            var byVariable = solvers[index]?.Differentiate(chances, local) ?? local;
            for (var variable = 0; variable < chances.Length; variable++)
            {
                foreach (var unit in block.Variables[variable])
                {
                    byUnit[unit] = Math.Max(0, byVariable[variable]) * chances[variable].Up;
                }
            }
        }

        return byUnit;
    }

    /// <summary>
    /// The listed cuts of all blocks, each with its part of a lower bound on Σ weight × unavailability. A cut is given
    /// as the units of each of its variables. A block counts only while no listed cut is down on the way to its head.
    /// </summary>
    public IEnumerable<(int[][] Variables, double Loss)> CutsAt(UpDown[] units, double[] weights)
    {
        var stakes = StakesOf(weights);
        foreach (var block in tree.Blocks.Reverse())
        {
            stakes[block.Head] += block.Terminals.Sum(piece => stakes[piece]);
        }

        var supplied = Array.ConvertAll(stakes, _ => 1.0);
        foreach (var (block, solver) in tree.Blocks.Zip(solvers))
        {
            var chances = ChancesOf(block, units);
            var cuts = solver?.CutsAt(chances);
            var local = Array.ConvertAll(block.Terminals, piece => supplied[block.Head] * stakes[piece]);
            foreach (var (piece, found) in block.Terminals.Zip(cuts?.Estimate(chances) ?? [new(chances[0])]))
            {
                supplied[piece] = supplied[block.Head] * found.Value.Up;
            }

            foreach (var (cut, loss) in cuts?.Parts(chances, local) ?? [(new([0], []), local[0] * chances[0].Down)])
            {
                yield return (Array.ConvertAll(cut.Variables, variable => block.Variables[variable]), loss);
            }
        }
    }

    /// <summary>By piece, the weight of its own customers.</summary>
    private double[] StakesOf(double[] weights)
    {
        var stakes = new double[tree.Places.Length];
        for (var customer = 0; customer < weights.Length; customer++)
        {
            stakes[tree.PieceOfCustomer[customer]] += weights[customer];
        }

        return stakes;
    }

    private static UpDown[] ChancesOf(BiconnectedBlock block, UpDown[] units)
    {
        var chances = new UpDown[block.Variables.Length];
        for (var variable = 0; variable < chances.Length; variable++)
        {
            chances[variable] = UpDown.Sure;
            foreach (var unit in block.Variables[variable])
            {
                chances[variable] = chances[variable].And(units[unit]);
            }
        }

        return chances;
    }
}
