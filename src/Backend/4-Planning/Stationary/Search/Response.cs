using LangPipe.Backend.Planning.Stationary.Problem;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Stationary.Search;

/// <summary>
/// The policy that costs least at given prices. Dearer failures and cheaper works never replace less.
/// </summary>
internal static class Response
{
    public static double[] To(ReplacementProblem problem, Prices prices, Box box)
    {
        var policy = new double[problem.Count];
        var perSeasonLost = prices.PerSeasonLost is null ? null : problem.Tree.SumUp([.. prices.PerSeasonLost]);
        for (var place = 1; place < policy.Length; place++)
        {
            policy[place] = problem.Assets[place].Best(
                prices.PerFailure[place], prices.PerSpend, perSeasonLost?[place] ?? 0, box.Low[place], box.High[place]);
        }

        // So far each segment has paid for all its time in season. Side by side it shares that, and may do more.
        if (problem.Works == Works.Parallel && perSeasonLost is not null)
        {
            new ParallelWorks(problem, prices, box).Raise(policy);
        }

        return policy;
    }

    /// <summary>The prices if nothing ever failed or was shut, which take no engine to find.</summary>
    public static Prices FirstGuess(ReplacementProblem problem)
    {
        var benefits = problem.Tree.Collect(problem.Benefits);
        var perFailure = problem.Tree.SumUp([.. benefits]);
        for (var place = 0; place < problem.Count; place++)
        {
            perFailure[place] = problem.Assets[place].RepairCost + problem.Assets[place].Odds(perFailure[place]);
        }

        return new Prices(perFailure, problem.Works == Works.Summer ? null : benefits);
    }
}
