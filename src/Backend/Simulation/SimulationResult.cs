using LangPipe.Backend.Core;
using LangPipe.Backend.Graphs;
using LangPipe.Backend.Runs;
using LangPipe.Model;

namespace LangPipe.Backend.Simulation;

/// <summary>What <c>simulate</c> finds: a run's result, with what the years simulated were too few to tell.</summary>
/// <param name="Run">Of the network and of the graph models.</param>
/// <param name="Simulator">What it was asked.</param>
/// <param name="RarelyCutOff">The customers and groups that were cut off too seldom.</param>
/// <param name="RarelyChanged">The measures that changed too seldom.</param>
/// <param name="IsTooShort">Repairs take so long that a run may not have forgotten its start.</param>
internal sealed record SimulationResult(
    RunResult Run, Simulator Simulator, string[] RarelyCutOff, string[] RarelyChanged, bool IsTooShort)
{
    public static Outcome<SimulationResult> Of(ComposedModel model, Simulator simulator, SolveOptions options)
    {
        var systems = model.Graphs.Systems.Where(system => system.Measures is not []).ToList();
        if (model.Customers is [] && systems is [])
        {
            return GraphRefusals.NothingToRun();
        }

        return Solver.Prepare(model, options).Then(prepared => OfNetwork(prepared, simulator)).Then(result => systems is []
            ? result
            : simulator.OfGraphs(systems).Then<SimulationResult>(graphs => result with
            {
                Run = result.Run with
                {
                    Measures = graphs.Found,
                    Method = result.Run.Availability is null ? graphs.Found.Method : result.Run.Method,
                },
                RarelyChanged = graphs.TooRare,
            }));
    }

    private static Outcome<SimulationResult> OfNetwork(Prepared prepared, Simulator simulator) =>
        prepared.Model.Customers is []
            ? new SimulationResult(Solver.ResultOf(prepared, null), simulator, [], [], IsTooShort: false)
            : simulator.OfNetwork(prepared.Model, prepared.Rates).Then<SimulationResult>(network =>
                new SimulationResult(Solver.ResultOf(prepared, network.Found), simulator, network.TooRare, [], network.IsTooShort));
}
