namespace LangPipe.Model;

/// <summary>Where classes 2 to 5 of risk begin. Null leaves them to the defaults.</summary>
/// <param name="Likelihood">In failures per metre and year.</param>
/// <param name="Consequence">In the cost of one failure.</param>
internal sealed record RiskLimits(double[]? Likelihood = null, double[]? Consequence = null)
{
    public const int Classes = 5;
}
