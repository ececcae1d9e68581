using LangPipe.Backend.Availability.Chains;
using LangPipe.Backend.Availability.Chains.Building;
using LangPipe.Backend.Availability.Chains.Networks;
using LangPipe.Backend.Availability.GraphModels;
using LangPipe.Language.Text;
using LangPipe.Model;
using LangPipe.Model.Graphs;
using LangPipe.Semantics.Graphs;
using LangPipe.Semantics.Sources;

namespace LangPipe.Backend.Tests.Chains;

/// <summary>A network's chain is that of its composed graph model, and of nothing else.</summary>
public class CompositionTests
{
    [Fact]
    public void Running_the_composed_line_of_three_segments_gives_8_states_and_19_transitions()
    {
        var model = Samples.ThreeSegments(FailureMode.Interrupted);
        var flat = new FlatNetwork(model, ModelSketch.RatesOf(model));

        var chain = GraphChain.Of(flat.Graph, Samples.WholeChain).Found().Chain;

        Assert.Equal(["Main", "Transitory", "Terminal"], flat.Graph.Instances.Select(instance => instance.Graph));
        Assert.Equal((8, 19), (chain.States.Count, chain.Generator.Transitions().Count()));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Composing_what_each_template_does_equals_running_the_whole_flat_graph(bool interrupted)
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var failures = interrupted ? FailureMode.Interrupted : FailureMode.Independent;
            var model = Samples.Tree(new Random(seed), 1 + (seed % 6), failures, (0.1, 10), (1, 100));
            var flat = new FlatNetwork(model, ModelSketch.RatesOf(model));
            var run = GraphChain.Of(flat.Graph, Samples.WholeChain).Found();
            var composed = Compose(model);

            Assert.Equal(
                Describe(run.Chain, state =>
                    flat.Layouts.Index().Where(one => run.Values(state)[one.Item.Broken] == 1)
                        .Select(one => one.Index)),
                Describe(composed.Chain, state => composed.UnderRepair(state).ToArray()));
        }
    }

    [Fact]
    public void A_change_to_the_prelude_changes_the_chain()
    {
        var text =
            InputFiles.BuiltIn("prelude.pnet").Text.Replace("exponential(repair_rate)", "exponential(2 * repair_rate)");
        var library = new GraphLibrary(new(() => Prelude.Bind(Prelude.GraphsOf(new SourceText("changed", text)))), []);

        var changed = Samples.ThreeSegments(FailureMode.Interrupted) with { Graphs = library };

        Near.Equal(
            Samples.Line(FailureMode.Interrupted, (2, 60), (3, 40), (5, 90)).Solve(Samples.WholeChain)
                .Unavailability[0],
            changed.Solve(Samples.WholeChain).Unavailability[0],
            1e-14);
    }

    [Fact]
    public void Those_that_end_together_vote_and_a_tie_changes_nothing()
    {
        Interaction[] interactions =
        [
            new(0, true, 1, true), new(0, true, 1, true), new(0, true, 1, false),
            new(0, true, 2, true), new(0, true, 2, false),
            new(0, true, 3, true), new(0, true, 3, false),
        ];
        var machine = new Machine(new GraphModel(
            "votes", [new("go", false), new("won", false), new("low", false), new("high", true)], interactions));

        machine.Drive(0, true);

        Assert.True(machine.Settle());
        Assert.Equal([true, true, false, true], machine.Marking);
    }

    [Fact]
    public void Only_a_change_starts_an_interaction_and_starting_it_again_does_not_double_it()
    {
        Interaction slow = new(0, true, 1, true) { Timing = Timing.Exponential, Amount = 1 };
        var machine = new Machine(new GraphModel("once", [new("go", true), new("done", false)], [slow]));

        machine.Drive(0, true);
        Assert.Empty(machine.Started);

        foreach (var value in new[] { false, true, false, true, false })
        {
            machine.Drive(0, value);
        }

        Assert.Equal([0], machine.Started);
        Assert.True(machine.Running[0]);
    }

    private static NetworkChain Compose(ComposedModel model) =>
        NetworkChain.Whole(new NetworkDynamics(model, ModelSketch.RatesOf(model)), Samples.WholeChain).Found();

    private static List<string> Describe(Chain chain, Func<int, IEnumerable<int>> underRepair) =>
    [
        .. chain.Generator.Transitions()
            .Select(move =>
                $"{string.Join(',', underRepair(move.From))} > "
                    + $"{string.Join(',', underRepair(move.To))} at {move.Rate:R}")
            .Order(StringComparer.Ordinal),
    ];
}
