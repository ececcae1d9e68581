using LangPipe.Backend.Availability.Meshes.Blocks;
using LangPipe.Backend.Availability.Meshes.Estimates;
using LangPipe.Backend.Availability.Meshes.Outages;
using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Foundations.Numerics;
using LangPipe.Model;

namespace LangPipe.Backend.Availability.Meshes;

/// <summary>
/// Independent failures on any shape of network, with or without valve zones. Components are gathered into
/// <see cref="OutageUnits"/>, the supply graph is drawn together into a <see cref="PieceGraph"/> and split into a
/// <see cref="BlockTree"/>, and each block with loops goes to a <see cref="BlockSolver"/>.
/// </summary>
internal sealed class ConnectivityEngine(ComposedModel model, SolveOptions options, WorkLimits effort)
    : IAvailabilityEngine
{
    /// <summary>Up to this size, a network that can be solved exactly is solved so at every rate.</summary>
    private const int MostComponentsKeptExact = 300;

    private readonly OutageUnits units = OutageUnits.For(model);
    private (bool[] CanFail, NetworkSolver Solver)? prepared;
    private CutOffs? cutOffs;
    private CappedEngine? capped;

    public static Outcome<IAvailabilityEngine> For(ComposedModel model, SolveOptions options) =>
        new ConnectivityEngine(model, options, new WorkLimits());

    public Outcome<AvailabilityResult> Solve(Rates rates)
    {
        var solver = SolverFor(rates);
        var solution = solver.Solve(units.SteadyChances(rates), MeshQuery.Steady);
        return CappedEngine.ResultOf(solver, solution) with
        {
            Method = solver.IsExact ? ConnectivityMethod.Exact
                : ConnectivityMethod.Bounded(solver.OfCustomers(solution, found => found)),
            Unrepaired = new(() => SeasonAt(solver, rates)),
            GroupUnavailability = Array.ConvertAll(model.Groups, group =>
                FigureOf(solver.OfGroup(solution, group.Members))),
            AllWorking = new Metric(solution.Units.Aggregate(1.0, (all, unit) => all * unit.Up)),
        };
    }

    public Outcome<Sensitivity> Differentiate(Rates rates, double[] weights) =>
        CappedEngine.SlopesOf(SolverFor(rates), units, rates, weights);

    public OddsPlane Below(Rates most, Rates near, double[] weights) =>
        CutMinorant.Of(SolverFor(most), units, most, near, weights);

    public IAvailabilityEngine UpTo(Rates most)
    {
        var solver = SolverFor(most);
        if (solver.IsExact && most.Failure.Length <= MostComponentsKeptExact)
        {
            return this;
        }

        if (capped is null || !capped.IsFor(most))
        {
            // Single outages alone give nearly all of the mean, or else less, which only asks for closer bounds.
            var chances = units.SteadyChances(most);
            cutOffs ??= new CutOffs(model, units);
            var mean = cutOffs.SumOverCauses(unit => chances[unit].Down).Zip(model.Customers)
                .Sum(pair => pair.First * pair.Second.Weight);
            capped = new CappedEngine(solver.UpTo(chances, Math.Clamp(mean, 0, 1)), units, most);
        }

        return capped;
    }

    private static Metric FigureOf(AvailabilityEstimate found) => found.Bounds is null
        ? new Metric(found.Value.Down)
        : new Metric(found.Value.Down, Exactness.Bounded, found.Reported);

    private static Bounds RangeOfUp(AvailabilityEstimate found) => found.Bounds is null
        ? new Bounds(found.Value.Up, found.Value.Up)
        : new Bounds(
            Math.Min(found.Value.Up, 1 - found.Reported.High), Math.Max(found.Value.Up, 1 - found.Reported.Low));

    private (double[] Chances, Bounds[]? Bounds) SeasonAt(NetworkSolver solver, Rates rates)
    {
        var failures = units.Sum(component => rates.Failure[component] * model.Assumptions.Season);
        var season = solver.Solve(Array.ConvertAll(failures, UpDown.Unbroken), MeshQuery.Season);
        return (
            solver.OfCustomers(season, found => found.Value.Up),
            solver.IsExact ? null : solver.OfCustomers(season, RangeOfUp));
    }

    /// <summary>
    /// What has a repair rate is taken to be able to fail, so that it has a derivative even at a rate of 0.
    /// </summary>
    private NetworkSolver SolverFor(Rates rates)
    {
        var canFail = Array.ConvertAll(
            units.Sum(component => rates.Failure[component] + rates.Repair[component]), sum => sum > 0);
        if (prepared is not { } known || !known.CanFail.AsSpan().SequenceEqual(canFail))
        {
            prepared = (canFail, new NetworkSolver(new BlockTree(model, units, canFail), effort, options));
        }

        return prepared.Value.Solver;
    }
}
