using LangPipe.Backend.Connectivity.Blocks;
using LangPipe.Backend.Core;
using LangPipe.Model;

namespace LangPipe.Backend.Connectivity;

/// <summary>
/// Independent failures on any shape of network, with or without valve zones. Components are gathered into
/// <see cref="OutageUnits"/>, the supply graph is drawn together into a <see cref="PieceGraph"/> and split into a
/// <see cref="BlockTree"/>, and each block with loops goes to a <see cref="BlockSolver"/>.
/// </summary>
internal sealed class ConnectivityEngine(ComposedModel model, SolveOptions options, Effort effort) : IAvailabilityEngine
{
    private readonly OutageUnits units = new(model);
    private (bool[] CanFail, NetworkSolver Solver)? prepared;

    public static Outcome<IAvailabilityEngine> For(ComposedModel model, SolveOptions options) =>
        new ConnectivityEngine(model, options, new Effort());

    public Outcome<Availability> Solve(Rates rates)
    {
        var solver = SolverFor(rates);
        var failures = units.Sum(component => rates.Failure[component] * model.Assumptions.Season);
        var season = solver.OfCustomers(solver.Solve(Array.ConvertAll(failures, Chance.Unbroken), Asked.Season));
        var solution = solver.Solve(units.SteadyChances(rates), Asked.Steady);
        var steady = solver.OfCustomers(solution);
        var method = solver.IsExact ? ConnectivityMethod.Exact : ConnectivityMethod.Bounded(steady, season);
        return new Availability(method, Array.ConvertAll(steady, found => found.Chance.Down))
        {
            Available = Array.ConvertAll(steady, found => found.Chance.Up),
            Bounds = solver.IsExact ? null : Array.ConvertAll(steady, found => found.Reported),
            InterruptionsPerYear = Array.ConvertAll(steady, found => found.Chance.Falls),
            NoInterruption = Array.ConvertAll(season, found => found.Chance.Up),
            NoInterruptionBounds = solver.IsExact ? null : Array.ConvertAll(season, RangeOfUp),
            GroupUnavailability = Array.ConvertAll(model.Groups, group =>
                FigureOf(solver.OfGroup(solution, group.Members))),
            AllWorking = new Figure(solution.Units.Aggregate(1.0, (all, unit) => all * unit.Up)),
        };
    }

    public Outcome<Sensitivity> Differentiate(Rates rates, double[] weights)
    {
        var solver = SolverFor(rates);
        var solution = solver.Solve(units.SteadyChances(rates), Asked.Slopes);
        var byUnit = solver.Differentiate(solution, weights);
        var byRate = new double[rates.Failure.Length];
        for (var component = 0; component < byRate.Length; component++)
        {
            // The logarithm of μ/(λ + μ) falls with λ at 1/(λ + μ).
            var total = rates.Failure[component] + rates.Repair[component];
            byRate[component] = total > 0 ? byUnit[units.Of(component)] / total : 0;
        }

        var unavailability = Array.ConvertAll(solver.OfCustomers(solution), found => found.Chance.Down);
        return new Sensitivity(unavailability, byRate, solver.IsExact ? Guarantee.Exact : Guarantee.Estimate);
    }

    private static Figure FigureOf(Finding found) => found.Doubt is null
        ? new Figure(found.Chance.Down)
        : new Figure(found.Chance.Down, Guarantee.Bounded, found.Reported);

    private static Bounds RangeOfUp(Finding found) => found.Doubt is null
        ? new Bounds(found.Chance.Up, found.Chance.Up)
        : new Bounds(
            Math.Min(found.Chance.Up, 1 - found.Reported.High), Math.Max(found.Chance.Up, 1 - found.Reported.Low));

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
