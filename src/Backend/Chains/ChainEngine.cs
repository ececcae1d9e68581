using LangPipe.Backend.Chains.Routes;
using LangPipe.Backend.Core;
using LangPipe.Model;

namespace LangPipe.Backend.Chains;

/// <summary>The Markov chain of the composed model, on any shape of network; taken apart or cut where it is too large.</summary>
internal sealed class ChainEngine(PlainModel plain, SolveOptions options) : IAvailabilityEngine
{
    /// <summary>As a share of the sum of a component's two rates, over which unavailability is all but linear.</summary>
    private const double Nudge = 1e-6;

    /// <summary>What may be spent on solving again at nudged rates, as <see cref="Route.Work"/>.</summary>
    private const double NudgeWork = 2e6;

    /// <summary>A run asks several questions at the same rates.</summary>
    private Steady? latest;

    public static Outcome<IAvailabilityEngine> For(ComposedModel model, SolveOptions options) =>
        new ChainEngine(new PlainModel(model, options), options);

    public Outcome<Availability> Solve(Rates rates) => SteadyAt(rates).Then<Availability>(steady => steady.Found);

    /// <summary>The plain model's derivatives, with difference quotients in their place where dependencies matter.</summary>
    public Outcome<Sensitivity> Differentiate(Rates rates, double[] weights) => SteadyAt(rates).Then(steady =>
        plain.Engine.Then(engine => engine.Differentiate(rates, weights)).Then<Sensitivity>(slopes =>
        {
            double[] byRate = [.. slopes.ByFailureRate];
            foreach (var (component, byCustomer) in steady.Quotients ??= Quotients(steady))
            {
                byRate[component] = byCustomer.Zip(weights, (slope, weight) => slope * weight).Sum();
            }

            return new Sensitivity(steady.Found.Unavailability, byRate, plain.IsTheModel ? slopes.Guarantee : Guarantee.Estimate);
        }));

    private Outcome<Steady> SteadyAt(Rates rates)
    {
        if (latest is { Rates: var known } && known.Failure.SequenceEqual(rates.Failure) && known.Repair.SequenceEqual(rates.Repair))
        {
            return latest;
        }

        return Route.Choose(plain, rates, options).Then(route => route.AvailabilityAt(plain.Of, double.PositiveInfinity)
            .Then(found => plain.Of.IsMeshed ? WithSeasonOfMesh(found, rates) : found)
            .Then<Steady>(found => latest = new Steady(new Rates([.. rates.Failure], [.. rates.Repair]), found, route.Work)));
    }

    /// <summary>For every component if that is cheap, else for those in dependencies if that is, else for none.</summary>
    private Dictionary<int, double[]> Quotients(Steady steady)
    {
        var rates = steady.Rates;
        int[] dependent = [.. plain.Of.Dependencies.SelectMany(dependency => new[] { dependency.From, dependency.To }).Distinct()];
        int[][] choices = [dependent is [] ? [] : [.. Enumerable.Range(0, rates.Failure.Length)], dependent];
        var quotients = new Dictionary<int, double[]>();
        foreach (var component in choices.FirstOrDefault(choice => choice.Length * steady.Work <= NudgeWork, []).Where(c => rates.Repair[c] > 0))
        {
            var (nudged, step) = (rates with { Failure = [.. rates.Failure] }, Nudge * (rates.Failure[component] + rates.Repair[component]));
            nudged.Failure[component] += step;
            var found = Route.Choose(plain, nudged, options).Then(route => route.AvailabilityAt(plain.Of, double.PositiveInfinity));

            // Another method's answer differs by more than the nudge does.
            if (found.Value?.Method.Name == steady.Found.Method.Name)
            {
                quotients[component] = [.. found.Value.Unavailability.Zip(steady.Found.Unavailability, (after, before) => (after - before) / step)];
            }
        }

        return quotients;
    }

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

    private sealed record Steady(Rates Rates, Availability Found, double Work)
    {
        /// <summary>By component, the slope of each customer's unavailability.</summary>
        public Dictionary<int, double[]>? Quotients { get; set; }
    }
}
