using LangPipe.Backend.Availability.Meshes.Blocks;
using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Availability.Meshes;

/// <summary>
/// A mesh whose cuts are listed once, at the highest rates that will be asked about. What the listing leaves out can
/// only be less likely at lower rates, so every answer has proven ranges and costs one pass over the cuts.
/// </summary>
internal sealed class CappedEngine(NetworkSolver solver, OutageUnits units, Rates cap) : IAvailabilityEngine
{
    private const double WorkOfComponent = 0.25;
    private const double WorkOfStep = 0.01;

    public double? Work => (WorkOfComponent * cap.Failure.Length) + (WorkOfStep * solver.Steps);

    public static AvailabilityResult ResultOf(NetworkSolver solver, MeshSolution steady) => new(
        solver.IsExact ? ConnectivityMethod.Exact : ConnectivityMethod.FromCuts,
        solver.OfCustomers(steady, found => found.Value.Down))
    {
        Available = solver.OfCustomers(steady, found => found.Value.Up),
        Bounds = solver.IsExact ? null : solver.OfCustomers(steady, found => found.Reported),
        InterruptionsPerYear = solver.OfCustomers(steady, found => found.Value.Frequency),
    };

    public static Sensitivity SlopesOf(NetworkSolver solver, OutageUnits units, Rates rates, double[] weights)
    {
        var solution = solver.Solve(units.SteadyChances(rates), MeshQuery.Slopes);
        var byUnit = solver.Differentiate(solution, weights);
        var byRate = new double[rates.Failure.Length];
        for (var component = 0; component < byRate.Length; component++)
        {
            // The logarithm of μ/(λ + μ) falls with λ at 1/(λ + μ).
            var total = rates.Failure[component] + rates.Repair[component];
            byRate[component] = total > 0 ? byUnit[units.Of(component)] / total : 0;
        }

        var unavailability = solver.OfCustomers(solution, found => found.Value.Down);
        return new Sensitivity(unavailability, byRate, solver.IsExact ? Exactness.Exact : Exactness.Estimate);
    }

    public bool IsFor(Rates most) => most.IsSameAs(cap);

    public Outcome<AvailabilityResult> Solve(Rates rates) =>
        ResultOf(solver, solver.Solve(units.SteadyChances(rates), MeshQuery.Steady));

    public Outcome<Sensitivity> Differentiate(Rates rates, double[] weights) => SlopesOf(solver, units, rates, weights);

    public OddsPlane Below(Rates most, Rates near, double[] weights) =>
        CutMinorant.Of(solver, units, most, near, weights);
}
