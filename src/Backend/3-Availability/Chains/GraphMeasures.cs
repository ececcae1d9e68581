using LangPipe.Backend.Availability.Chains.Solving;
using LangPipe.Backend.Availability.GraphModels;
using LangPipe.Backend.Foundations;
using LangPipe.Model;
using LangPipe.Model.Graphs;

namespace LangPipe.Backend.Availability.Chains;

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

    public static bool AreAskedOf(ComposedModel model) => model.Graphs.Measured is not [];

    public static Outcome<GraphMeasures> Of(ComposedModel model, SolveOptions options) => Outcomes
        .All(model.Graphs.Measured, system => GraphChain.Of(system, options)
            .Then(chain => Of(chain, isOnlyOne: model.Graphs.Measured is [_], options)))
        .Then<GraphMeasures>(parts => new GraphMeasures(
            parts[0].Method with { Description = string.Join(' ', parts.Select(part => part.Method.Description)) },
            [.. parts.SelectMany(part => part.Values)])
        {
            Times = options.Times,
            Unsteady = [.. parts.SelectMany(part => part.Unsteady)],
        });

    private static Outcome<GraphMeasures> Of(GraphChain chain, bool isOnlyOne, SolveOptions options)
    {
        var steady = chain.Steady(options);
        if (steady.IsRefused && !(steady.Refusal.IsModelFault && options.Times.Count > 0))
        {
            return steady.Refusal;
        }

        var limit = steady.Value?.Probabilities;
        var size = Wording.Count(chain.Chain.States.Count, "state");
        var how = steady.IsRefused ? "" : $", solved {steady.Value.How}";
        var whose = isOnlyOne ? "" : $" of `{chain.Graph.Name}`";
        var method = new Method(
            "chain", Guarantee.Exact, $"The measures{whose} come from a Markov chain of {size}{how}.");
        return Outcomes.All(options.Times, years => Uniformisation.At(chain.Chain.Generator, years, limit, options))
            .Then(atTimes => Means(chain, limit is null ? atTimes : [.. atTimes, limit]))
            .Then<GraphMeasures>(means => new GraphMeasures(method, [.. chain.Graph.Measures.Zip(means, Value)])
            {
                Unsteady = steady.IsRefused ? [steady.Refusal] : [],
            });

        MeasureValue Value(Measure measure, double[] means)
        {
            means = measure.IsTruthValue ? [.. means.Select(mean => Math.Min(1, mean))] : means;
            return new MeasureValue(
                measure, limit is null ? null : new Figure(means[^1]), means[..options.Times.Count]);
        }
    }

    /// <summary>By measure, its mean under each distribution.</summary>
    private static Outcome<double[][]> Means(GraphChain chain, double[][] distributions)
    {
        var graph = chain.Graph;
        var (values, marking) = (new double[graph.Measures.Length], new bool[graph.Indicators.Length]);
        var means = Array.ConvertAll(values, _ => new double[distributions.Length]);
        for (var state = chain.Chain.States.Count - 1; state >= 0; state--)
        {
            if (GraphRefusals.OfMeasures(graph, chain.Marking(state, marking), values) is { } refusal)
            {
                return refusal;
            }

            for (var measure = 0; measure < values.Length; measure++)
            {
                for (var i = 0; i < distributions.Length; i++)
                {
                    means[measure][i] += values[measure] * distributions[i][state];
                }
            }
        }

        return means;
    }
}
