using LangPipe.Backend.Chains.Routes;
using LangPipe.Backend.Core;
using LangPipe.Model;

namespace LangPipe.Backend.Chains;

/// <summary>The Markov chain of the composed model, on any shape of network; taken apart or cut where it is too large.</summary>
internal sealed class ChainEngine(PlainModel plain, SolveOptions options) : IAvailabilityEngine
{
    /// <summary>A run asks several questions at the same rates.</summary>
    private (Rates Rates, Availability Found)? latest;

    public static Outcome<IAvailabilityEngine> For(ComposedModel model, SolveOptions options) =>
        new ChainEngine(new PlainModel(model, options), options);

    public Outcome<Availability> Solve(Rates rates)
    {
        if (latest is var (known, answer) && known.Failure.SequenceEqual(rates.Failure) && known.Repair.SequenceEqual(rates.Repair))
        {
            return answer;
        }

        return Route.Choose(plain, rates, options)
            .Then(route => route.AvailabilityAt(plain.Of, double.PositiveInfinity))
            .Then(found => plain.Of.IsMeshed ? WithSeasonOfMesh(found, rates) : found)
            .Then<Availability>(found => (latest = (new Rates([.. rates.Failure], [.. rates.Repair]), found)).Value.Found);
    }

    /// <summary>The derivatives are the plain model's, and so estimates unless the model is plain.</summary>
    public Outcome<Sensitivity> Differentiate(Rates rates, double[] weights) => Solve(rates).Then(found =>
        plain.Engine.Then(engine => engine.Differentiate(rates, weights)).Then<Sensitivity>(slopes => slopes with
        {
            Unavailability = found.Unavailability,
            Guarantee = plain.IsTheModel ? slopes.Guarantee : Guarantee.Estimate,
        }));

    /// <summary>
    /// In a mesh an unbroken season is a question of connectivity without repair, as for the plain model. Dependent
    /// events can only make it rarer, as far as they make interruptions more frequent.
    /// </summary>
    private Outcome<Availability> WithSeasonOfMesh(Availability found, Rates rates) =>
        plain.Engine.Then(engine => engine.Solve(rates)).Then<Availability>(unrepaired => found with
        {
            NoInterruption = plain.Of.HasDependentEvents
                ? unrepaired.NoInterruption?.Zip(found.NoInterruption!, Math.Min).ToArray()
                : unrepaired.NoInterruption,
        });
}
