namespace LangPipe.Backend.Planning.Schedules.Problem;

/// <summary>What one sewer adds to the network's bad share in each year from now on.</summary>
/// <param name="Share">Its part of all the length that has grades.</param>
/// <param name="Chances">By year, that it is in a bad grade on 1 January.</param>
/// <param name="Consequence">What it counts for in the goal, beside the usual sewer.</param>
internal sealed record BadCurve(double Share, double[] Chances, double Consequence = 1);
