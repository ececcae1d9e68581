namespace LangPipe.Backend.Availability.Hydraulics.Laws;

/// <summary>
/// The friction factor: 64/Re in laminar flow, Swamee and Jain's 0.25 / log²(ε/3.7d + 5.74/Re^0.9) in turbulent flow,
/// and between them Dunlop's cubic, which meets both with their slopes.
/// </summary>
internal static class DarcyWeisbach
{
    public const double Laminar = 2000;
    private const double Turbulent = 4000;

    private static readonly PowerTable Powers = new(-0.9);

    /// <summary>A bound on half the second derivative of f·Re², which is greatest on the cubic.</summary>
    public static double MostBend(double relativeRoughness) => 20 * Friction(Turbulent, relativeRoughness).Factor;

    /// <summary>The factor above <see cref="Laminar"/>, and its derivative by the Reynolds number.</summary>
    public static (double Factor, double Slope) Friction(double reynolds, double relativeRoughness)
    {
        if (reynolds >= Turbulent)
        {
            var viscous = 5.74 * Powers.Of(reynolds);
            var sum = (relativeRoughness / 3.7) + viscous;
            var log = Math.Log(sum);
            var factor = 0.25 * Math.Log(10) * Math.Log(10) / (log * log);
            return (factor, 1.8 * factor * viscous / (log * sum * reynolds));
        }

        const double Span = Turbulent - Laminar;
        const double Start = 64 / Laminar;
        const double StartSlope = -Start / Laminar * Span;
        var (end, endSlope) = Friction(Turbulent, relativeRoughness);
        var square = (3 * (end - Start)) - (2 * StartSlope) - (endSlope * Span);
        var cube = (2 * (Start - end)) + StartSlope + (endSlope * Span);
        var along = (reynolds - Laminar) / Span;
        return (
            Start + (along * (StartSlope + (along * (square + (along * cube))))),
            (StartSlope + (along * ((2 * square) + (3 * along * cube)))) / Span);
    }
}
