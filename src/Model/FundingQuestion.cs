namespace LangPipe.Model;

/// <summary>How much renewal the network needs in the long run.</summary>
/// <param name="Start">The first year.</param>
/// <param name="Horizon">In years.</param>
/// <param name="Budget">A year; null takes the strategy's.</param>
/// <param name="MaxFailures">The level to hold; null for that of the first year.</param>
internal sealed record FundingQuestion(int Start, int Horizon, double? Budget = null, double? MaxFailures = null);
