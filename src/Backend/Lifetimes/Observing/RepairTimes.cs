using LangPipe.Model;
using MathNet.Numerics.Statistics;

namespace LangPipe.Backend.Lifetimes.Observing;

/// <summary>The mean of <paramref name="Count"/> logged repairs, in years, and their law.</summary>
internal sealed record RepairTime(int Count, double Mean, RepairLaw Law)
{
    public RepairPace Pace => new(1 / Mean, Law);
}

/// <summary>What the log says of the work of repair.</summary>
/// <param name="Overall">Of every logged repair.</param>
/// <param name="ByPipe">Of the pipes that have enough repairs of their own.</param>
/// <param name="CallsPerYear">The failures of known segments, over the years of the log.</param>
internal sealed record RepairTimes(RepairTime Overall, IReadOnlyDictionary<int, RepairTime> ByPipe, double CallsPerYear)
{
    /// <summary>Fewer than this tell nothing of a pipe of their own, nor of a spread.</summary>
    private const int LeastRepairs = 5;

    /// <summary>Null where no repair is logged as taking any time.</summary>
    public static RepairTimes? Of(Register register)
    {
        var timed = Array.FindAll(register.Failures, failure => failure.Duration > 0);
        if (timed.Length == 0)
        {
            return null;
        }

        var byPipe = timed.GroupBy(failure => register.Segments[failure.Segment].Pipe)
            .Where(group => group.Count() >= LeastRepairs)
            .ToDictionary(group => group.Key, Fitted);
        var period = register.Log.Period;
        var calls = register.Failures.Count(failure => period.Contains(failure.Time));
        return new RepairTimes(Fitted(timed), byPipe, calls / period.Years);
    }

    public RepairPace PaceFor(int pipe) => ByPipe.GetValueOrDefault(pipe, Overall).Pace;

    /// <summary>
    /// The mean is the log's own, since availability rests on it. The spread is from the variance of the logarithms,
    /// which one long repair sways less.
    /// </summary>
    private static RepairTime Fitted(IEnumerable<Failure> timed)
    {
        double[] years = [.. timed.Select(failure => failure.Duration!.Value)];
        var law = years.Length < LeastRepairs ? default
            : years.Min() == years.Max() ? RepairLaw.Fixed
            : new RepairLaw(Math.Sqrt(double.ExpM1(years.Select(one => Math.Log(one)).Variance())));
        return new(years.Length, years.Average(), law);
    }
}
