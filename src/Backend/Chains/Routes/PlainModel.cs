using LangPipe.Backend.Chains.Networks;
using LangPipe.Backend.Connectivity;
using LangPipe.Backend.Core;
using LangPipe.Backend.Trees;
using LangPipe.Model;
using LangPipe.Model.Graphs;
using MathNet.Numerics;

namespace LangPipe.Backend.Chains.Routes;

/// <summary>The nearest model that needs no chain: no dependent events, and interruption only on a plain tree.</summary>
internal sealed class PlainModel
{
    private readonly Lazy<Outcome<IAvailabilityEngine>> engine;

    public PlainModel(ComposedModel model, SolveOptions options)
    {
        Of = model;
        var interrupted = model.Assumptions.Failures == FailureMode.Interrupted && new Composition(model).IsWired;
        var failures = interrupted ? FailureMode.Interrupted : FailureMode.Independent;
        Model = model with { Dependencies = [], Assumptions = model.Assumptions with { Simultaneous = 1, Failures = failures } };
        engine = new(() => interrupted ? TreeEngine.For(Model, options) : ConnectivityEngine.For(Model, options));
    }

    /// <summary>The model that it stands in for.</summary>
    public ComposedModel Of { get; }

    public ComposedModel Model { get; }

    public Outcome<IAvailabilityEngine> Engine => engine.Value;

    public bool IsTheModel => !Of.HasDependentEvents && Of.Assumptions.Failures == Model.Assumptions.Failures;

    public string Description =>
        Model.Assumptions.Failures == FailureMode.Independent ? "independent failures" : "the plain steady state";

    /// <summary>The rates at which a component alone is, in the steady state, down as often as it is at that time.</summary>
    public static Rates Standing(Rates rates, double years) => double.IsInfinity(years) ? rates : rates with
    {
        Failure =
        [
            .. rates.Failure.Zip(rates.Repair, (failure, repair) =>
            {
                var elapsed = (failure + repair) * years;
                return failure == 0 ? 0
                    : repair * failure * -SpecialFunctions.Expm1(-elapsed) / (repair + (failure * Math.Exp(-elapsed)));
            }),
        ],
    };

    public static double AllIndependentWorking(Rates rates) => rates.Failure.Zip(rates.Repair)
        .Aggregate(1.0, (chance, rate) => rate.First == 0 ? chance : chance * rate.Second / (rate.First + rate.Second));

    public Outcome<Service> ServiceAt(Rates rates) => Engine.Then(solver => solver.Solve(rates))
        .Then<Service>(found => Service.Of(found) with { AllWorking = AllIndependentWorking(rates) });
}
