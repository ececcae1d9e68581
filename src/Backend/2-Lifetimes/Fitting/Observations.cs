using LangPipe.Model;

namespace LangPipe.Backend.Lifetimes.Fitting;

/// <summary>The logged failures that a fit does not use, by the reason.</summary>
internal sealed record LeftOut(int OfUnknownSegments, int OutsideYears, int OfUnusableSegments, int BeforeInstallation)
{
    public int Total => OfUnknownSegments + OutsideYears + OfUnusableSegments + BeforeInstallation;
}

/// <summary>The log set against the register: when each segment was watched, and what was seen of it.</summary>
internal sealed class Observations
{
    /// <summary>A failure on the day of installation is taken to be at noon: age 0 has no finite likelihood.</summary>
    private const double LeastAge = 0.5 / 365;

    private readonly ComposedModel model;

    /// <summary>Both years are included.</summary>
    public Observations(ComposedModel model, FailureLog log, int firstYear, int lastYear)
    {
        (this.model, FirstYear, LastYear) = (model, firstYear, lastYear);
        Seen = new int[model.Segments.Length];
        var (outside, unusable, early) = (0, 0, 0);
        foreach (var failure in log.Failures)
        {
            if (failure.Time < firstYear || failure.Time >= lastYear + 1)
            {
                outside++;
            }
            else if (InstalledOf(failure.Segment) is not { } installed)
            {
                unusable++;
            }
            else if (failure.Time < installed)
            {
                early++;
            }
            else
            {
                Failures.Add(failure);
                Seen[failure.Segment]++;
            }
        }

        LeftOut = new LeftOut(log.OfUnknownSegments, outside, unusable, early);
    }

    public int FirstYear { get; }

    public int LastYear { get; }

    public List<Failure> Failures { get; } = [];

    /// <summary>By segment, its failures in these years.</summary>
    public int[] Seen { get; }

    public LeftOut LeftOut { get; }

    /// <summary>The segments that tell nothing of a rate by age and length.</summary>
    public int UnusableSegments => Enumerable.Range(0, Seen.Length).Count(segment => InstalledOf(segment) is null);

    /// <summary>Per kilometre. It is empty for a segment that was not watched.</summary>
    public Exposure ExposureOf(int segment)
    {
        if (InstalledOf(segment) is not { } installed || installed >= LastYear + 1)
        {
            return default;
        }

        var weight = model.Segments[segment].RateFactor * model.Segments[segment].Length / PipeFit.Per;
        return new Exposure(Math.Max(0, FirstYear - installed), LastYear + 1 - installed, weight, weight * weight);
    }

    public bool IsWatched(int segment) => InstalledOf(segment) < LastYear + 1;

    public double AgeAt(Failure failure) => Math.Max(LeastAge, failure.Time - InstalledOf(failure.Segment)!.Value);

    /// <summary>Null also for a segment of no length.</summary>
    private double? InstalledOf(int segment)
    {
        ref readonly var properties = ref model.Segments[segment];
        return properties.Length * properties.RateFactor > 0 ? properties.Installed : null;
    }
}
