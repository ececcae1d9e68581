using LangPipe.Backend.Availability.Chains.Solving;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Tests.Trees;

namespace LangPipe.Backend.Tests.Chains;

public class SolverTests
{
    [Theory]
    [InlineData(0.01, 2, 200, 900, "Gauss–Seidel")]
    [InlineData(1e-12, 1e-9, 200, 900, "Gauss–Seidel")]
    [InlineData(1, 50, 1, 1e4, "aggregation")]
    [InlineData(1e-6, 1e6, 1e-5, 1e7, "aggregation")]
    public void Iteration_finds_every_probability_to_its_own_digits(
        double leastFailure, double mostFailure, double leastRepair, double mostRepair, string method)
    {
        var random = new Random(1);
        var units = Enumerable.Range(0, 13)
            .Select(_ =>
                (Failure: random.Spread(leastFailure, mostFailure), Repair: random.Spread(leastRepair, mostRepair)))
            .ToArray();
        var generator = Of(1 << units.Length, state =>
            units.Select((unit, bit) => (state ^ (1 << bit), (state >> bit & 1) == 0 ? unit.Failure : unit.Repair)));

        var solution = SteadyState.Of(generator, new SolveOptions()).Found();

        Assert.Contains(method, solution.How);
        Samples.AllNear(
            solution.Probabilities.Select((_, state) => units
                .Select((unit, bit) =>
                    ((state >> bit & 1) == 0 ? unit.Repair : unit.Failure) / (unit.Failure + unit.Repair))
                .Aggregate((product, chance) => product * chance)),
            solution.Probabilities,
            1e-10);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(2)]
    public void A_long_queue_is_solved_directly_though_its_odds_outrun_a_double(double load)
    {
        const int Places = 5000;
        var generator = Of(Places + 1, length =>
            new[] { (length + 1, load), (length - 1, 1) }.Where(move => move.Item1 is >= 0 and <= Places));

        var solution = SteadyState.Of(generator, new SolveOptions()).Found();

        Assert.Equal("directly", solution.How);
        Near.Equal(Math.Pow(0.5, 701), solution.Probabilities[load < 1 ? 700 : Places - 700], 1e-12);
    }

    [Fact]
    public void What_cannot_be_solved_is_refused_and_never_a_number()
    {
        var overflowing = Of(2, state => [(1 - state, double.MaxValue), (1 - state, double.MaxValue)]);
        var restless = Of(2, state => [(1 - state, 1e9)]);

        Assert.Equal("PN0553", SteadyState.Of(overflowing, new SolveOptions()).Refusal?.SeenCode());
        Assert.Equal("PN0554", Uniformisation.At(restless, 1e3, limit: null, new SolveOptions()).Refusal?.SeenCode());
    }

    [Fact]
    public void Closed_classes_are_those_that_lead_back_from_everywhere_they_reach()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var next = Enumerable.Range(0, 7)
                .Select(_ => Enumerable.Range(0, 7).Where(_ => random.Next(4) == 0).ToArray()).ToArray();
            var reach = next.Select((_, state) => next.Aggregate(new[] { state }, (seen, _) =>
                [.. seen.Union(seen.SelectMany(s => next[s])).Order()])).ToArray();
            var expected = reach.Where((set, state) => set.All(other => reach[other].Contains(state)))
                .Select(set => string.Join(',', set)).ToHashSet();

            var (first, second) = ClosedClasses.Of(Of(7, state => next[state].Select(target => (target, 1.0))));

            Assert.True(expected.Remove(string.Join(',', first)));
            Assert.True(second is null ? expected.Count == 0 : expected.Contains(string.Join(',', second)));
        }
    }

    private static Generator Of(int states, Func<int, IEnumerable<(int Target, double Rate)>> moves)
    {
        var generator = new Generator();
        for (var state = 0; state < states; state++)
        {
            foreach (var (target, rate) in moves(state))
            {
                generator.Add(target, rate);
            }

            generator.EndRow();
        }

        return generator;
    }
}
