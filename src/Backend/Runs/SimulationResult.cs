using LangPipe.Backend.Availability.Chains;
using LangPipe.Backend.Availability.GraphModels;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Availability.Simulation;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Planning.Inspections;
using LangPipe.Backend.Planning.Schedules;
using LangPipe.Model;

namespace LangPipe.Backend.Runs;

/// <summary>What <c>simulate</c> finds. A part that the model does not have is null.</summary>
internal sealed record SimulationResult(Simulator Simulator, PreparedModel Prepared)
{
    public Simulated<AvailabilityResult>? Network { get; private init; }

    public Simulated<GraphMeasures>? Graphs { get; private init; }

    public static Outcome<SimulationResult> Of(ComposedModel model, Simulator simulator, SolveOptions options)
    {
        if (model is { Customers: [], Grades: null } && !GraphMeasures.AreAskedOf(model))
        {
            return GraphRefusals.NothingToRun();
        }

        return Preparation.Of(model, options, simulator)
            .Then(prepared => new SimulationResult(simulator, prepared).WithNetwork())
            .Then(result => result.WithGraphs());
    }

    /// <summary>In the shape of a run's result, so that it gets the same report.</summary>
    public SolvedModel AsRun => field ??= Solved();

    private SolvedModel Solved()
    {
        var result = Solver.ResultOf(Prepared, Network?.Found, Network?.Interruptions);
        var histories = Prepared.Grades is { } fit ? Simulator.OfGrades(fit, Forecast.YearsAhead + 1) : null;
        var method = Network is null ? Graphs?.Found.Method ?? Prepared.Qualify(histories!.Method) : result.Method;
        return result with
        {
            Measures = Graphs?.Found,
            Method = method,
            UnderYearMean = AgeingEffect.Of(result, null),
            Condition = histories is null ? null
                : new ConditionOutlook(Prepared.Grades!, Prepared.Grades!.Year, histories.Shares)
                { Simulated = histories.Bad },
        };
    }

    private Outcome<SimulationResult> WithNetwork() => Prepared.Model.Customers is []
        ? this
        : Simulator.OfNetwork(Prepared.Model, Prepared.RatesInSeason, Prepared.Costs.PartSupply)
            .Map(network => network with { Found = Corrected(network.Found) })
            .Then<SimulationResult>(network => this with { Network = network });

    private AvailabilityResult Corrected(AvailabilityResult found) =>
        Prepared.Costs.Unsimulated.Correct(found, Prepared.RatesInSeason);

    private Outcome<SimulationResult> WithGraphs() => !GraphMeasures.AreAskedOf(Prepared.Model)
        ? this
        : Simulator.OfGraphs(Prepared.Model.Graphs.Measured)
            .Then<SimulationResult>(graphs => this with { Graphs = graphs });
}
