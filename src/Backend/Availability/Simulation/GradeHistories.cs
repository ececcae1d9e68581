using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Grades;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace LangPipe.Backend.Availability.Simulation;

/// <param name="Method">How they were drawn.</param>
/// <param name="Shares">By year and grade, the mean share of the length.</param>
/// <param name="Bad">By year, the 99% interval of the mean bad share.</param>
internal sealed record SimulatedGrades(Method Method, double[][] Shares, Bounds[] Bad);

/// <summary>Draws each sewer's way down its ladder, from when it was last seen or else laid.</summary>
internal sealed class GradeHistories(GradeFit fit, int years)
{
    private readonly (double Time, double[] Chances)[] starts =
        Array.ConvertAll(fit.Graded, segment => fit.LastKnown(segment, fit.CourseOf(segment).Ladder));

    public SimulatedGrades Summarise(double[][][] runs, Method method) => new(
        method,
        [.. runs[0].Select((grades, year) =>
            grades.Select((_, grade) => runs.Average(run => run[year][grade])).ToArray())],
        [.. Enumerable.Range(0, years).Select(year =>
        {
            var (mean, deviation) = runs.Select(run => run[year].Skip(fit.Book.Bad).Sum()).MeanStandardDeviation();
            var margin = Sample.Quantile * deviation / Math.Sqrt(runs.Length);
            return new Bounds(Math.Max(0, mean - margin), Math.Min(1, mean + margin));
        })]);

    /// <summary>By year from the assumed one and by grade, the mean share of the length over some histories.</summary>
    public double[][] Draw(int histories, Random random, CancellationToken cancellation)
    {
        double[][] shares = [.. Enumerable.Range(0, years).Select(_ => new double[fit.Book.Names.Length])];
        var length = fit.GradedLength * histories;
        foreach (var (segment, (since, chances)) in fit.Graded.Zip(starts))
        {
            cancellation.ThrowIfCancellationRequested();
            var (stays, share) = (fit.CourseOf(segment).Ladder.Stays, fit.Model.Segments[segment].Length / length);
            for (var history = 0; history < histories; history++)
            {
                var grade = 0;
                for (var draw = random.NextDouble(); grade < stays.Length && (draw -= chances[grade]) >= 0;)
                {
                    grade++;
                }

                var leaves = since + Stay(grade);
                for (var year = 0; year < years; year++)
                {
                    while (leaves <= fit.Year + year)
                    {
                        leaves += Stay(++grade);
                    }

                    shares[year][grade] += share;
                }
            }

            double Stay(int grade) =>
                grade < stays.Length ? Exponential.Sample(random, 1 / stays[grade]) : double.PositiveInfinity;
        }

        return shares;
    }
}
