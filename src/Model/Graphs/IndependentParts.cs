using LangPipe.Model.Topology;

namespace LangPipe.Model.Graphs;

/// <summary>
/// The connected components of a graph model, in which an interaction or rule joins all the variables that it reads or
/// changes. They run independently, so each has a chain of its own, and the chain of all is only their product.
/// </summary>
internal sealed class IndependentParts
{
    private readonly GraphModel graph;
    private readonly ILookup<string?, Rule> rulesByName;
    private readonly int[] partOf;
    private readonly int count;

    /// <param name="graph">A whole system.</param>
    /// <param name="together">Terms that must each lie within one part too.</param>
    public IndependentParts(GraphModel graph, IEnumerable<Term> together)
    {
        this.graph = graph;
        rulesByName = graph.Rules.ToLookup(rule => rule.Name);
        var sets = new DisjointSets(graph.VariableCount);
        Array.ForEach(graph.Interactions, interaction => sets.Join(interaction.Trigger, interaction.Target));

        // Each term stands for the variables below it by one of them, so a shared term is visited once.
        var terms = Term.PartsOf(graph.Rules.SelectMany(rule => rule.Terms).Concat(together), insideStatistics: true);
        foreach (var term in terms)
        {
            var below = term.Operands.Select(operand => Representatives[operand]);
            Representatives[term] = JoinAll(OwnVariables(term).Concat(below));
        }

        foreach (var rule in graph.Rules)
        {
            JoinAll(rule.Terms.Select(term => Representatives[term]).Concat(rule.Assignments.Select(a => a.Variable)));
        }

        (partOf, count) = sets.Number(_ => true);

        int JoinAll(IEnumerable<int> variables)
        {
            var first = -1;
            foreach (var variable in variables.Where(variable => variable >= 0))
            {
                first = first < 0 ? variable : first;
                sets.Join(first, variable);
            }

            return first;
        }
    }

    /// <summary>By term, one of the variables that it depends on, or −1.</summary>
    private Dictionary<Term, int> Representatives { get; } = [];

    /// <summary>The parts, each with the measures that read it. The first takes the constant ones.</summary>
    public static GraphModel[] Of(GraphModel graph)
    {
        var parts = new IndependentParts(graph, graph.Measures.Select(measure => measure.Value));
        var measures = graph.Measures.ToLookup(measure => Math.Max(0, parts.PartOf(measure.Value)));
        return parts.count <= 1
            ? [graph]
            : [.. parts.Split().Select((part, index) => part with { Measures = [.. measures[index]] })];
    }

    /// <summary>For a term that was given to the constructor; −1 if it is constant.</summary>
    public int PartOf(Term term) => Representatives[term] is >= 0 and var variable ? partOf[variable] : -1;

    /// <summary>Every part, without measures. Each keeps the numbering of the variables.</summary>
    public GraphModel[] Split()
    {
        var variables = Enumerable.Range(0, graph.VariableCount).ToLookup(variable => partOf[variable]);
        var interactions = graph.Interactions.ToLookup(interaction => partOf[interaction.Target]);
        var rules = graph.Rules.ToLookup(rule => partOf[rule.Assignments[0].Variable]);
        return [.. Enumerable.Range(0, count).Select(part => graph with
        {
            Part = [.. variables[part]],
            Interactions = [.. interactions[part]],
            Rules = [.. rules[part]],
            Measures = [],
        })];
    }

    private IEnumerable<int> OwnVariables(Term term) => term.Operation switch
    {
        Operation.Variable => [term.Variable],
        Operation.Firings => rulesByName[term.Rule].Select(rule => rule.Assignments[0].Variable),
        _ => [],
    };
}
