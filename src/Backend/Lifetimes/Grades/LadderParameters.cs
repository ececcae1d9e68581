using MathNet.Numerics;

namespace LangPipe.Backend.Lifetimes.Grades;

/// <summary>
/// The layout of a fit's parameters, and their normal prior. They are two logits of misreading, the logarithms of the
/// stays that are usual in the town, those of each cohort, and then each covariate's coefficients.
/// </summary>
/// <param name="Steps">One less than the grades.</param>
/// <param name="Cohorts">The pipes that have stays of their own; −1 stands for the segments without a pipe.</param>
/// <param name="Covariates">Those in use.</param>
internal sealed record LadderParameters(int Steps, int[] Cohorts, PaceCovariate[] Covariates)
{
    public const int OfMisreading = 2;

    /// <summary>In years. No stay is fitted beyond these.</summary>
    public const double ShortestStay = 0.2, LongestStay = 10_000;

    private const double UsualStay = 25;
    private const double GreatestLogPace = 4;

    /// <summary>The logits of about one reading in thirty, and one in three hundred.</summary>
    private static readonly double[] UsualMisreading = [-3, -5];

    // Standard deviations. That of a ladder has a part that all its stays share, and a part for each.
    private const double SpreadOfMisreading = 1.5;
    private static readonly (double Shared, double Own) SpreadOfTown = (1.5, 1), SpreadOfCohort = (0.7, 0.35);

    /// <summary>Of the logarithm of a cohort's stay about the town's, before any survey.</summary>
    public static double VarianceOfCohort => Math.Pow(SpreadOfCohort.Shared, 2) + Math.Pow(SpreadOfCohort.Own, 2);

    public int Count => FirstOfCovariate(Covariates.Length);

    public double[] PriorMean =>
    [
        .. UsualMisreading, .. Enumerable.Repeat(Math.Log(UsualStay), Steps * (Cohorts.Length + 1)),
        .. new double[Count - FirstOfCovariate(0)],
    ];

    /// <summary>A reading stays likelier to be right than to be any one other grade.</summary>
    public static Misreading MisreadingAt(double[] at) =>
        new(SpecialFunctions.Logistic(at[0]) * 2 / 3, SpecialFunctions.Logistic(at[1]) / 2);

    /// <summary>A pipe that is no cohort has the stays that are usual in the town.</summary>
    public int FirstOfPipe(int pipe) => OfMisreading + (Steps * (Array.IndexOf(Cohorts, pipe) + 1));

    public int FirstOfCovariate(int covariate)
    {
        var first = OfMisreading + (Steps * (Cohorts.Length + 1));
        for (var earlier = 0; earlier < covariate; earlier++)
        {
            first += Covariates[earlier].Labels.Length;
        }

        return first;
    }

    public double[] StaysAt(double[] at, int pipe, double logPace = 0) => Array.ConvertAll(
        at[FirstOfPipe(pipe)..][..Steps], log => Math.Clamp(Math.Exp(log - logPace), ShortestStay, LongestStay));

    public double LogPaceAt(double[] at, int row)
    {
        var sum = 0.0;
        for (var covariate = 0; covariate < Covariates.Length; covariate++)
        {
            var (slot, value) = Covariates[covariate].Terms[row];
            sum += value * at[FirstOfCovariate(covariate) + slot];
        }

        return Math.Clamp(sum, -GreatestLogPace, GreatestLogPace);
    }

    /// <summary>The inverse of the prior's covariance.</summary>
    public double[][] PriorPrecision()
    {
        double[][] matrix = [.. Enumerable.Range(0, Count).Select(_ => new double[Count])];
        matrix[0][0] = matrix[1][1] = 1 / (SpreadOfMisreading * SpreadOfMisreading);
        AddBlock(OfMisreading, OfMisreading, SpreadOfTown, 1);
        foreach (var first in Cohorts.Select(FirstOfPipe))
        {
            // It is the difference from the town's stays that has this spread.
            AddBlock(first, first, SpreadOfCohort, 1);
            AddBlock(OfMisreading, OfMisreading, SpreadOfCohort, 1);
            AddBlock(first, OfMisreading, SpreadOfCohort, -1);
            AddBlock(OfMisreading, first, SpreadOfCohort, -1);
        }

        foreach (var (index, covariate) in Covariates.Index())
        {
            foreach (var place in Enumerable.Range(FirstOfCovariate(index), covariate.Labels.Length))
            {
                matrix[place][place] = 1 / (covariate.Spread * covariate.Spread);
            }
        }

        return matrix;

        void AddBlock(int top, int left, (double Shared, double Own) spread, int sign)
        {
            var (shared, own) = (spread.Shared * spread.Shared, spread.Own * spread.Own);
            for (var row = 0; row < Steps; row++)
            {
                for (var column = 0; column < Steps; column++)
                {
                    matrix[top + row][left + column] +=
                        sign * ((row == column ? 1 : 0) - (shared / (own + (Steps * shared)))) / own;
                }
            }
        }
    }
}
