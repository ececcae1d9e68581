namespace LangPipe.Model;

/// <summary>How much renewal the network needs in the long run.</summary>
/// <param name="Start">The first year.</param>
/// <param name="Horizon">In years.</param>
/// <param name="Budget">A year; null takes the strategy's.</param>
/// <param name="MaxFailures">The level to hold; null for that of the first year.</param>
/// <param name="MaxBadShare">The same, where the level is the share of the sewers in a bad grade.</param>
internal sealed record FundingQuestion(
    int Start, int Horizon, double? Budget = null, double? MaxFailures = null, double? MaxBadShare = null)
{
    /// <summary>The last year of the horizon.</summary>
    public int End => Start + Horizon - 1;

    /// <summary>Sewers with grades are funded by those, unless a level of failures is asked for.</summary>
    public bool HoldsBadShare(ComposedModel model) => model.Grades is not null && MaxFailures is null;
}
