using LangPipe.Model;
using static MathNet.Numerics.SpecialFunctions;

namespace LangPipe.Backend.Lifetimes.Grades;

/// <summary>
/// The layout of a fit's parameters, and their normal prior. They are three logits of misreading, one for each
/// quirk, the logarithms of the stays that are usual in the town, those of each cohort, and then each covariate's
/// coefficients.
/// </summary>
/// <param name="Steps">One less than the grades.</param>
/// <param name="Bad">The first grade that counts as bad.</param>
/// <param name="Cohorts">The pipes that have stays of their own; −1 stands for the segments without a pipe.</param>
internal sealed record LadderParameters(int Steps, int Bad, int[] Cohorts)
{
    /// <summary>In years. No stay is fitted beyond these.</summary>
    public const double ShortestStay = 0.2, LongestStay = 10_000;

    private const int OfMisreading = 3;
    private const double UsualStay = 25;
    private const double GreatestLogPace = 4;

    /// <summary>
    /// The normal prior of each logit. About one reading in thirty is a step out, and one in three hundred says
    /// nothing. The quirks follow, in their order.
    /// </summary>
    private static readonly (double Mean, double Spread)[] Logits =
        [(-3, 1.5), (0, 2), (-5, 1.5), (1, 2), (1, 2), (-1.5, 1.5), (-1.5, 1.5)];

    // Standard deviations. That of a ladder has a part that all its stays share, and a part for each.
    private static readonly (double Shared, double Own) SpreadOfTown = (1.5, 1), SpreadOfCohort = (0.7, 0.35);

    /// <summary>Of the logarithm of a cohort's stay about the town's, before any survey.</summary>
    public static double VarianceOfCohort => Math.Pow(SpreadOfCohort.Shared, 2) + Math.Pow(SpreadOfCohort.Own, 2);

    /// <summary>Those in use.</summary>
    public PaceCovariate[] Covariates { get; init; } = [];

    /// <summary>Those in use. The logit of any other has no effect.</summary>
    public Quirk[] Quirks { get; init; } = [];

    /// <summary>The places of the logits that have an effect.</summary>
    public int[] LogitsInUse => [.. Enumerable.Range(0, OfMisreading), .. Quirks.Select(PlaceOf)];

    public int Count => FirstOfCovariate(Covariates.Length);

    public double[] PriorMean =>
    [
        .. Logits.Select(logit => logit.Mean),
        .. Enumerable.Repeat(Math.Log(UsualStay), Steps * (Cohorts.Length + 1)),
        .. new double[Count - FirstOfCovariate(0)],
    ];

    public static int PlaceOf(Quirk quirk) => OfMisreading + (int)quirk;

    /// <summary>
    /// Copies are most of the repeat surveys, or none. Fewer cannot be told from sewers that differ in their pace.
    /// </summary>
    public double ChanceAt(double[] at, Quirk quirk) => !Quirks.Contains(quirk) ? 0
        : quirk is Quirk.CarriedForward or Quirk.Overwritten ? (1 + Logistic(at[PlaceOf(quirk)])) / 2
        : Logistic(at[PlaceOf(quirk)]);

    /// <summary>
    /// A reading stays likelier to be right than to be any one other grade. The grades at the ends are misread from
    /// half as often as the others to as often.
    /// </summary>
    public SurveyProcess ProcessAt(double[] at)
    {
        var byStep = Logistic(at[0]) * 2 / 3;
        return new(
            new(byStep, Math.Min(0.5, byStep * (1 + Logistic(at[1])) / 2), Logistic(at[2]) / 2),
            Bad,
            ChanceAt(at, Quirk.CarriedForward),
            ChanceAt(at, Quirk.Overwritten),
            ChanceAt(at, Quirk.Repaired));
    }

    public GradeLadder LadderAt(double[] at, int pipe, double logPace = 0, double[]? collapseRates = null) =>
        new(StaysAt(at, pipe, logPace), collapseRates, ChanceAt(at, Quirk.LaidFlawed));

    /// <summary>A pipe that is no cohort has the stays that are usual in the town.</summary>
    public int FirstOfPipe(int pipe) => Logits.Length + (Steps * (Array.IndexOf(Cohorts, pipe) + 1));

    public int FirstOfCovariate(int covariate)
    {
        var first = Logits.Length + (Steps * (Cohorts.Length + 1));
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
        foreach (var (place, (_, spread)) in Logits.Index())
        {
            matrix[place][place] = 1 / (spread * spread);
        }

        var town = Logits.Length;
        AddBlock(town, town, SpreadOfTown, 1);
        foreach (var first in Cohorts.Select(FirstOfPipe))
        {
            // It is the difference from the town's stays that has this spread.
            AddBlock(first, first, SpreadOfCohort, 1);
            AddBlock(town, town, SpreadOfCohort, 1);
            AddBlock(first, town, SpreadOfCohort, -1);
            AddBlock(town, first, SpreadOfCohort, -1);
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
