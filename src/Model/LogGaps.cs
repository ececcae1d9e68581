namespace LangPipe.Model;

/// <summary>A part of a log's period with far fewer failures than the times around it would suggest.</summary>
internal readonly record struct LogGap(Period Period, int Logged, double Usual);

/// <summary>Finds where a log looks not to have been kept, though its stated period says that it was.</summary>
internal static class LogGaps
{
    /// <summary>A mild year has half the usual failures; a quarter is past what weather does.</summary>
    private const double ThinShare = 0.25;

    /// <summary>Small, since every run of years is tried.</summary>
    private const double GreatestChance = 1e-4;

    /// <summary>Few enough that ageing changes little between them and the gap.</summary>
    private const int YearsCompared = 3;

    private const double ShortestEmptyEnd = 0.25;

    /// <summary>Chance leaves a time that expects this many failures empty once in 400.</summary>
    private const double LeastMissedAtEnd = 6;

    public static LogGap[] Of(FailureLog log) =>
        Of(log.Period, log.Failures.Concat(log.OfRemoved).Select(failure => failure.Time), ShortestEmptyEnd);

    /// <summary>In the order of time. An empty end counts from <paramref name="shortestEnd"/> years.</summary>
    public static LogGap[] Of(Period period, IEnumerable<double> logged, double shortestEnd)
    {
        double[] times = [.. logged.Where(period.Contains)];
        if (times is [])
        {
            return [];
        }

        var gaps = new List<LogGap>();
        var suspects = ThinYears(period, times).OrderBy(run => run.LogChance).Select(run => run.Gap)
            .Concat(EmptyEnds(period, times, shortestEnd));
        foreach (var gap in suspects)
        {
            if (gaps.TrueForAll(other => other.Period.Within(gap.Period).Years == 0))
            {
                gaps.Add(gap);
            }
        }

        return [.. gaps.OrderBy(gap => gap.Period.Start)];
    }

    /// <summary>Runs of years that are each thin beside the years before them and those after.</summary>
    private static IEnumerable<(LogGap Gap, double LogChance)> ThinYears(Period period, double[] times)
    {
        var counts = new int[period.LastYear - period.FirstYear + 1];
        Array.ForEach(times, time => counts[(int)time - period.FirstYear]++);
        var thinAtMost = ThinShare * counts.Max();
        for (var first = 0; first < counts.Length; first++)
        {
            var startsRun = first == 0 || counts[first - 1] > counts[first];
            for (var last = first; startsRun && last < counts.Length && counts[last] <= thinAtMost; last++)
            {
                var endsRun = last == counts.Length - 1 || counts[last + 1] > counts[last];
                if (endsRun && Judged(first, last) is { } run)
                {
                    yield return run;
                }
            }
        }

        (Period Span, int Count) Years(int first, int last) => (
            period.Within(Period.OfYears(period.FirstYear + first, period.FirstYear + last)),
            counts.Take(Math.Max(0, first)..(last + 1)).Sum());

        (LogGap, double)? Judged(int first, int last)
        {
            // A few days at an end of the log say nothing of what is usual.
            var sides = new[] { Years(first - YearsCompared, first - 1), Years(last + 1, last + YearsCompared) }
                .Where(side => side.Span.Years >= 1).ToArray();
            var run = Years(first, last);
            if (sides is [] || run.Span.Years < 1)
            {
                return null;
            }

            var side = sides.MinBy(side => side.Count / side.Span.Years);
            var rate = side.Count / side.Span.Years;
            var logChance = LogChanceOfSoFew(run.Count, side.Count, run.Span.Years / side.Span.Years);
            return counts[first..(last + 1)].Max() < ThinShare * rate && logChance < Math.Log(GreatestChance)
                ? (new LogGap(run.Span, run.Count, rate * run.Span.Years), logChance)
                : null;
        }
    }

    /// <summary>Chernoff's bound on the binomial tail, if both times had one rate.</summary>
    private static double LogChanceOfSoFew(int few, int many, double ratioOfTimes)
    {
        var expectedFew = (few + many) * ratioOfTimes / (1 + ratioOfTimes);
        static double Term(int count, double expected) => count == 0 ? 0 : count * Math.Log(expected / count);
        return Term(few, expectedFew) + Term(many, few + many - expectedFew);
    }

    /// <summary>
    /// The months before the first failure and after the last, against the same months of the nearest years, so that
    /// a quiet season is no gap.
    /// </summary>
    private static IEnumerable<LogGap> EmptyEnds(Period period, double[] times, double shortestEnd)
    {
        var logged = new Period(times.Min(), Calendar.EndOfDay(times.Max()));
        (Period End, int Towards)[] ends =
            [(period with { End = logged.Start }, 1), (period with { Start = logged.End }, -1)];
        foreach (var (end, towards) in ends.Where(end => end.End.Years >= shortestEnd))
        {
            var usual = Enumerable.Range((int)Math.Ceiling(end.Years), YearsCompared)
                .Select(years => new Period(end.Start + (towards * years), end.End + (towards * years)))
                .Where(other => other.Within(logged) == other)
                .Select(other => times.Count(other.Contains)).DefaultIfEmpty().Average();
            var isDatedByYear = times.All(time => Math.Abs((time % 1) - (logged.Start % 1)) < 4 * Calendar.HalfDay);
            if (usual >= LeastMissedAtEnd && !isDatedByYear)
            {
                yield return new LogGap(end, 0, usual);
            }
        }
    }
}
