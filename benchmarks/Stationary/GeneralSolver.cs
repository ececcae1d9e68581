using System.Diagnostics;
using Google.OrTools.LinearSolver;
using LangPipe.Backend.Availability.Trees;
using LangPipe.Backend.Lifetimes;
using LangPipe.Model;

namespace LangPipe.Benchmarks.Stationary;

/// <summary>
/// The budget problem with a fixed outage cost for each failure, as a linear program for HiGHS. It gets the
/// easiest form: one row, and a bounded variable for each piece of a failure curve that could pay for itself.
/// </summary>
internal static class GeneralSolver
{
    private const int LongestCycle = 120;

    /// <summary>The metres a year by segment, and the seconds that solving took once the program was built.</summary>
    public static (double[] Replace, double Seconds) Solve(ComposedModel model, double budget)
    {
        using var solver = Solver.CreateSolver("HIGHS_LP");

        // The quickest of its settings here: presolving and the simplex method are each several times slower.
        solver.SetSolverSpecificParametersAsString("output_flag=false\npresolve=off\nsolver=ipm");
        var least = Array.ConvertAll(model.Segments, segment => segment.Length / LongestCycle);
        var spend =
            solver.MakeConstraint(0, budget - model.Segments.Sum(s => s.ReplacementCost * s.Length / LongestCycle));
        var tree = ComponentTree.Of(model);
        var benefits = tree.Scatter(tree.SumUp(tree.Collect(Array.ConvertAll(model.Customers, c => c.Benefit))));
        var pieces = new List<(int Segment, Variable Metres)>();
        foreach (var (index, segment) in model.Segments.Index())
        {
            var perFailure = segment.RepairCost + (benefits[index] / segment.RepairRate);
            foreach (var (width, perMetre) in PiecesOf(segment, perFailure, model.Assumptions.Ageing))
            {
                var metres = solver.MakeNumVar(0, width, "");
                spend.SetCoefficient(metres, segment.ReplacementCost);
                solver.Objective().SetCoefficient(metres, perMetre);
                pieces.Add((index, metres));
            }
        }

        var clock = Stopwatch.StartNew();
        var status = solver.Solve();
        var seconds = clock.Elapsed.TotalSeconds;
        if (status != Solver.ResultStatus.OPTIMAL)
        {
            throw new InvalidOperationException($"HiGHS ended with {status}.");
        }

        pieces.ForEach(piece => least[piece.Segment] += piece.Metres.SolutionValue());
        return (least, seconds);
    }

    private static IEnumerable<(double Width, double PerMetre)> PiecesOf(
        Segment segment, double perFailure, Ageing ageing) =>
        Enumerable.Range(1, LongestCycle - 1).Reverse().Select(cycle =>
        {
            var (from, to) = (segment.Length / (cycle + 1), segment.Length / cycle);
            var saved = FailureRates.Steady(segment, from, ageing) - FailureRates.Steady(segment, to, ageing);
            return (Width: to - from, PerMetre: segment.ReplacementCost - (perFailure * saved / (to - from)));
        }).TakeWhile(piece => piece.PerMetre < 0);
}
