using LangPipe.Backend.Chains.Solving;
using LangPipe.Backend.Core;
using LangPipe.Backend.Graphs;
using LangPipe.Model;
using LangPipe.Model.Graphs;

namespace LangPipe.Backend.Chains;

/// <param name="Measure">What was asked.</param>
/// <param name="Steady">Its mean in the long run; null for a model that has no one steady state.</param>
/// <param name="AtTimes">Its mean at each of the times asked.</param>
internal sealed record MeasureValue(Measure Measure, Figure? Steady, double[] AtTimes);

/// <summary>The measures of the user's own graph models.</summary>
internal sealed record GraphMeasures(Method Method, MeasureValue[] Values)
{
    public IReadOnlyList<double> Times { get; init; } = [];

    /// <summary>Why some measures have values only at the times asked.</summary>
    public Refusal[] Unsteady { get; init; } = [];

    public static bool AreAskedOf(ComposedModel model) => model.Graphs.Systems.Any(system => system.Measures is not []);

    public static Outcome<GraphMeasures> Of(ComposedModel model, SolveOptions options) => Outcomes
        .All(
            model.Graphs.Systems.Where(system => system.Measures is not []),
            system => GraphChain.Of(system, options).Then(chain => Of(chain, options)))
        .Then<GraphMeasures>(parts => new GraphMeasures(
            parts[0].Method with { Description = string.Join(' ', parts.Select(part => part.Method.Description)) },
            [.. parts.SelectMany(part => part.Values)])
        {
            Times = options.Times,
            Unsteady = [.. parts.SelectMany(part => part.Unsteady)],
        });

    private static Outcome<GraphMeasures> Of(GraphChain chain, SolveOptions options)
    {
        var steady = chain.Steady(options);
        if (steady.IsRefused && !(steady.Refusal.IsModelFault && options.Times.Count > 0))
        {
            return steady.Refusal;
        }

        var limit = steady.Value?.Probabilities;
        var count = chain.Chain.States.Count;
        var method = new Method(
            "chain",
            Guarantee.Exact,
            $"The measures of {chain.Graph.Name} come from its Markov chain, of {count:N0} {(count == 1 ? "state" : "states")}"
            + (steady.IsRefused ? "." : $", solved {steady.Value.How}."));
        return Outcomes.All(options.Times, years => Uniformisation.At(chain.Chain.Generator, years, limit, options))
            .Then(atTimes => Outcomes.All(chain.Graph.Measures, measure => ByState(chain, measure).Then<MeasureValue>(
                values => new MeasureValue(
                    measure,
                    limit is null ? null : new Figure(Mean(measure, values, limit)),
                    [.. atTimes.Select(probabilities => Mean(measure, values, probabilities))]))))
            .Then<GraphMeasures>(values => new GraphMeasures(method, values) { Unsteady = steady.IsRefused ? [steady.Refusal] : [] });
    }

    private static Outcome<double[]> ByState(GraphChain chain, Measure measure)
    {
        var (values, marking) = (new double[chain.Chain.States.Count], new bool[chain.Graph.Indicators.Length]);
        for (var state = 0; state < values.Length; state++)
        {
            values[state] = measure.Term(chain.Marking(state, marking));
            if (!double.IsFinite(values[state]))
            {
                return GraphRefusals.NotANumber(chain.Graph, measure, marking);
            }
        }

        return values;
    }

    private static double Mean(Measure measure, double[] values, double[] probabilities)
    {
        var mean = values.Zip(probabilities, (value, probability) => value * probability).Sum();
        return measure.IsTruthValue ? Math.Min(1, mean) : mean;
    }
}
