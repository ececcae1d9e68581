using LangPipe.Backend.Chains.Networks;
using LangPipe.Backend.Connectivity;
using LangPipe.Backend.Core;
using LangPipe.Backend.Runs;
using LangPipe.Model;

namespace LangPipe.Backend.Chains.Routes;

/// <summary>
/// The nearest model that needs no chain: no dependent events, and interruption only on a plain tree.
/// </summary>
internal sealed class PlainModel
{
    private readonly SolveOptions options;
    private Outcome<IAvailabilityEngine>? engine;

    public PlainModel(ComposedModel model, SolveOptions options)
    {
        (Of, Model, this.options) = (model, Engines.WithoutDependentEvents(model), options);
        if (Engines.NeedsChain(Model))
        {
            Model = Model with { Assumptions = Model.Assumptions with { Failures = FailureMode.Independent } };
        }
    }

    /// <summary>The model that it stands in for.</summary>
    public ComposedModel Of { get; }

    public ComposedModel Model { get; }

    public Outcome<IAvailabilityEngine> Engine => engine ??= Engines.Plain(Model, options);

    public bool IsTheModel => !Of.HasDependentEvents && Of.Assumptions.Failures == Model.Assumptions.Failures;

    public string Description =>
        Model.Assumptions.Failures == FailureMode.Independent ? "independent failures" : "the recursion down the tree";

    /// <summary>
    /// The rates at which a component alone is, in the steady state, down as often as it is at that time.
    /// </summary>
    public static Rates Standing(Rates rates, double years) => double.IsInfinity(years) ? rates : rates with
    {
        Failure =
        [
            .. rates.Failure.Zip(rates.Repair, (failure, repair) =>
            {
                // Until its first event at the sum of the two rates it is up; after that it has its steady odds.
                var untouched = Chance.Unbroken((failure + repair) * years);
                return failure == 0 ? 0 : repair * failure * untouched.Down / (repair + (failure * untouched.Up));
            }),
        ],
    };

    public Outcome<Service> ServiceAt(Rates rates) => Engine.Then(engine => engine.Solve(rates))
        .Then<Service>(found => Service.Of(JointSupply.Complete(found, Model, rates, options)));
}
