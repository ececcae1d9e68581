using LangPipe.Backend.Foundations;
using LangPipe.Backend.Planning.Funding;

namespace LangPipe.Results;

/// <summary>What renewal the network needs in the long run, in prices of the first year.</summary>
public sealed class FundingResult
{
    internal FundingResult(FundingNeed need)
    {
        ReplacementValue = need.ReplacementValue;
        ToHoldLevelPerYear = Figure.Of(Metric.Of(
            need.ToHoldLevel?.Spend.Average(), Exactness.Estimate, need.RangeOf(course => course.Spend.Average())));
        ByServiceLifePerYear = need.ByServiceLife?.Course.Spend.Average();
        Backlog = need.ByServiceLife?.Backlog;
    }

    /// <summary>Of all segments.</summary>
    public double ReplacementValue { get; }

    /// <summary>The mean spending that holds failures level, with its 90% range. Null where none does.</summary>
    public Figure? ToHoldLevelPerYear { get; }

    /// <summary>The mean spending that keeps to service lives. Null where no segment has one.</summary>
    public double? ByServiceLifePerYear { get; }

    /// <summary>The price of what is already past its service life.</summary>
    public double? Backlog { get; }
}
