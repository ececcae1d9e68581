using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Effects;
using LangPipe.Model;

namespace LangPipe.Backend.Lifetimes.Grades;

/// <summary>
/// A kept column as regressors for the logarithm of the pace. Each row has at most one that is not 0.
/// </summary>
/// <param name="Column">Its name.</param>
/// <param name="Terms">By row, which regressor that is and its value.</param>
/// <param name="Labels">By regressor, the text that it stands for.</param>
/// <param name="Usual">For a number, the range over which its one regressor rises by 1.</param>
internal sealed record PaceCovariate(string Column, (int Slot, double Value)[] Terms, string?[] Labels, Bounds? Usual)
{
    /// <summary>The standard deviation of the prior on each coefficient.</summary>
    public double Spread => Usual is null ? 0.3 : 1;

    /// <summary>The ways to read a column, judged by the <paramref name="rows"/> that were surveyed.</summary>
    public static IEnumerable<PaceCovariate> FormsOf(KeptColumn column, int[] rows)
    {
        var texts = new CategoricalCovariate(column.Texts);
        if (column.Numbers is { } numbers
            && NumericCovariate.UsualRangeOf(rows.Select(row => numbers[row]).Where(double.IsFinite)) is var usual
            && usual.High > usual.Low)
        {
            var scaled = Array.ConvertAll(numbers, number =>
                (Math.Clamp(number, usual.Low, usual.High) - usual.Low) / (usual.High - usual.Low));
            var mean = rows.Select(row => scaled[row]).Where(double.IsFinite).Average();
            yield return new(
                column.Name,
                Array.ConvertAll(scaled, value => (0, double.IsNaN(value) ? 0 : value - mean)),
                [null],
                usual);
        }

        if (column.Numbers is null || texts.Count is > 2 and <= CovariateSelection.MostCodes)
        {
            var commonest = rows.GroupBy(row => texts.CategoryOf[row]).OrderByDescending(alike => alike.Count())
                .Take(CovariateSelection.MostCodes).ToArray();
            var slots = commonest.Index().ToDictionary(one => one.Item.Key, one => (one.Index, 1.0));
            yield return new(
                column.Name,
                Array.ConvertAll(texts.CategoryOf, slots.GetValueOrDefault),
                Array.ConvertAll(commonest, alike => column.Texts[alike.First()]),
                null);
        }
    }
}
