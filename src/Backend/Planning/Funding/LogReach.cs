using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Backend.Lifetimes.Laws;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Funding;

/// <summary>How much of a long horizon the failure log can speak for.</summary>
/// <param name="YearsLogged">Its length.</param>
/// <param name="YearsSupported">
/// From the start. They are no more than the log is long, and end when much of the failures are of pipe that is older
/// than the log has seen.
/// </param>
/// <param name="WithoutWear">The fitted pipes that the log does not show to get worse with age.</param>
/// <param name="ShareWithoutWear">Their part in the first year's failures.</param>
internal sealed record LogReach(double YearsLogged, int YearsSupported, int[] WithoutWear, double ShareWithoutWear)
{
    public const double MostBeyondLog = 0.25;

    /// <summary>The log has seen an age if it has this many failures of pipe so old, or half of a pipe's.</summary>
    private const int FailuresToSee = 10;

    /// <summary>Null where no law is fitted. <paramref name="stock"/> has a tranche for each segment.</summary>
    public static LogReach? Of(LifetimeFit? fit, int start, PipeStock stock)
    {
        if (fit is not { Log.Register.HasFitted: true, Log: var log, Model: var model })
        {
            return null;
        }

        var seen = log.Pipes.Where(pipe => pipe.Failures > 0)
            .ToDictionary(pipe => pipe.Sample.Pipe, AgeSeen);
        var fitted =
            Array.FindAll(stock.Tranches, one => log.Register.Segments[one.Segment].Law.Kind == LawKind.Fitted);
        var yearsWithin = Array.ConvertAll(fitted, one =>
            seen.GetValueOrDefault(one.Pipe) - Ages.In(start, model, model.Segments[one.Segment]) ?? 0);
        var logged = log.Observations.Period.Years;
        var supported = Enumerable.Range(0, Math.Min(stock.Years, (int)Math.Round(logged))).TakeWhile(year =>
            fitted.Where((_, at) => year > yearsWithin[at]).Sum(one => one.Old[year])
            <= MostBeyondLog * stock.Idle[year]);
        var level = Array.FindAll(fitted, one => !model.Segments[one.Segment].Law.WearsOut);
        return new(
            logged,
            supported.Count(),
            [.. level.Select(one => one.Pipe).Distinct().Order()],
            level.Sum(one => one.Old[0]) / stock.Idle[0]);
    }

    private static double AgeSeen(PipeFit pipe) => pipe.Sample.Failures.Select(failure => failure.Age).OrderDescending()
        .ElementAt(Math.Min(FailuresToSee - 1, pipe.Failures / 2));
}
