using LangPipe.Backend.Chains.Networks;
using LangPipe.Model;
using MathNet.Numerics.Distributions;

namespace LangPipe.Backend.Simulation;

/// <summary>
/// Events that happen at once, drawn by thinning: candidates come at a rate that is easy to bound, and each is kept
/// with the share of that bound that is its true rate.
/// </summary>
internal sealed class JointEvents
{
    private readonly DependentEvents events;
    private readonly Func<int, bool> canFail;
    private readonly Random random;
    private readonly double window;

    /// <summary>Entry i of both is for i + 2 events at once.</summary>
    private readonly double[] largestBoosts;
    private readonly double[] candidateRates;
    private readonly List<Happening> possible = [];
    private readonly List<double> runningTotals = [];

    public JointEvents(ComposedModel model, DependentEvents events, Func<int, bool> canFail, Random random)
    {
        (this.events, this.canFail, this.random, window) = (events, canFail, random, model.Assumptions.Window);
        var most = Math.Max(2, Math.Min(model.Assumptions.Simultaneous, model.Network.ComponentCount));
        var byPair = model.Dependencies.GroupBy(d => (Math.Min(d.From, d.To), Math.Max(d.From, d.To)))
            .Select(pair => pair.Aggregate(1.0, (boost, dependency) => boost * (1 + dependency.Failure)))
            .OrderDescending().ToList();
        largestBoosts =
        [
            .. Enumerable.Range(2, most - 1)
                .Select(count => byPair.Take((int)Math.Min(byPair.Count, count * (count - 1L) / 2)).Aggregate(1.0, (a, b) => a * b)),
        ];
        candidateRates = new double[largestBoosts.Length];
    }

    /// <summary>The years until the next candidate, while just these events are possible.</summary>
    public double Wait(IEnumerable<Happening> happenings)
    {
        possible.Clear();
        runningTotals.Clear();
        var total = 0.0;
        foreach (var happening in happenings)
        {
            possible.Add(happening);
            runningTotals.Add(total += happening.Rate);
        }

        var rate = total;
        for (var i = 0; i < candidateRates.Length; i++)
        {
            rate *= total * window / (i + 2);
            candidateRates[i] = i + 2 <= possible.Count ? rate * largestBoosts[i] : 0;
        }

        return candidateRates.Sum() is > 0 and var sum ? Exponential.Sample(random, sum) : double.PositiveInfinity;
    }

    /// <summary>The events of that candidate; none if it is not kept.</summary>
    public List<Happening> Draw()
    {
        var size = Categorical.Sample(random, candidateRates);
        var (drawn, boost) = (new List<Happening>(), 1.0);
        while (drawn.Count < size + 2 && boost > 0)
        {
            var place = runningTotals.BinarySearch(random.NextDouble() * runningTotals[^1]);
            var next = possible[Math.Min(possible.Count - 1, place < 0 ? ~place : place)];
            boost = drawn.Aggregate(boost, (product, earlier) => product * events.Together(earlier, next, canFail));
            drawn.Add(next);
        }

        return random.NextDouble() * largestBoosts[size] < boost ? drawn : [];
    }
}
