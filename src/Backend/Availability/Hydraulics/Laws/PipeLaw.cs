using System.Runtime.CompilerServices;
using LangPipe.Model.Hydraulics;

namespace LangPipe.Backend.Availability.Hydraulics.Laws;

/// <summary>
/// A pipe's head loss at any flow: K·v²/2g, and friction by Hazen and Williams (10.667·L·q^1.852 / C^1.852·d^4.871),
/// Darcy and Weisbach (f·L/d·v²/2g) or Chézy and Manning (L·n²·v² / (d/4)^(4/3)).
/// </summary>
internal readonly struct PipeLaw
{
    public const double HazenWilliamsExponent = 1.852;

    private const double Gravity = 9.81;

    /// <summary>
    /// Below this loss, in metres, Newton's method keeps the slope that it has there. The true slope falls to 0 with
    /// the flow, and a step from there would overshoot without bound.
    /// </summary>
    private const double NegligibleLoss = Tolerances.Head / 100;

    // Both are 0 unless the law is Darcy and Weisbach's.
    private readonly double reynoldsPerFlow;
    private readonly double relativeRoughness;

    public PipeLaw(PipeLink pipe, double viscosity)
    {
        var (length, diameter, roughness) = (pipe.Length, pipe.Diameter, pipe.Roughness);
        Quadratic = pipe.MinorLoss * VelocityHead(diameter);
        switch (pipe.Law)
        {
            case FrictionLaw.HazenWilliams:
                Resistance = 10.667 * length / (Math.Pow(roughness, HazenWilliamsExponent) * Math.Pow(diameter, 4.871));
                LeastSlope = SlopeAtNegligibleLoss(Resistance, HazenWilliamsExponent);
                break;
            case FrictionLaw.DarcyWeisbach:
                Resistance = length / diameter * VelocityHead(diameter);
                reynoldsPerFlow = diameter / (Area(diameter) * viscosity);
                relativeRoughness = roughness / diameter;
                break;
            default:
                Quadratic += length * Math.Pow(roughness / Area(diameter), 2) / Math.Pow(diameter / 4, 4.0 / 3);
                break;
        }

        LeastSlope = Math.Max(Tolerances.LeastSlope, LeastSlope + SlopeAtNegligibleLoss(Quadratic, 2));
    }

    private PipeLaw(PipeLaw first, PipeLaw second) => (Resistance, Quadratic, LeastSlope) = (
        first.Resistance + second.Resistance, first.Quadratic + second.Quadratic, first.LeastSlope + second.LeastSlope);

    public static PowerTable HazenWilliamsPowers { get; } = new(HazenWilliamsExponent - 1);

    /// <summary>What multiplies q^1.852, or f·q².</summary>
    public double Resistance { get; }

    /// <summary>What multiplies q².</summary>
    public double Quadratic { get; }

    public double LeastSlope { get; }

    public bool IsPowerLaw => reynoldsPerFlow == 0;

    public static double Area(double diameter) => Math.PI / 4 * diameter * diameter;

    /// <summary>v²/2g at a flow of 1.</summary>
    public static double VelocityHead(double diameter) => 1 / (2 * Gravity * Area(diameter) * Area(diameter));

    /// <summary>
    /// How far the flow of some pipes in a row may move from any tangent before that misses their law by
    /// <see cref="Tolerances.Tangent"/>. After a change x, a tangent of r·qⁿ misses by no more than r·xⁿ, for n from 1
    /// to 2. The least slope and a minor loss may each add as much again.
    /// </summary>
    public static double LeewayOf(IEnumerable<PipeLaw> row)
    {
        var (power, square, slope) = (0.0, 0.0, 0.0);
        foreach (var law in row)
        {
            power += law.IsPowerLaw ? law.Resistance : 0;
            square += law.Quadratic
                + (law.IsPowerLaw ? 0 : law.Resistance * DarcyWeisbach.MostBend(law.relativeRoughness));
            slope += law.LeastSlope;
        }

        return Math.Min(
            Math.Pow(Tolerances.Tangent / power, 1 / HazenWilliamsExponent),
            Math.Min(Math.Sqrt(Tolerances.Tangent / square), Tolerances.Tangent / slope));
    }

    /// <summary>The loss, and the slope for Newton's method.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Loss, double Slope) At(double flow) => At(flow, HazenWilliamsPowers, isKnownAsPowerLaw: false);

    /// <summary>The same, for a loop that has fetched <see cref="HazenWilliamsPowers"/> once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Loss, double Slope) At(double flow, PowerTable powers, bool isKnownAsPowerLaw)
    {
        var size = Math.Abs(flow);
        var power = powers.Of(size);
        var (friction, slope) =
            isKnownAsPowerLaw || IsPowerLaw ? (power, HazenWilliamsExponent * power) : ByFrictionFactor(size);
        var minor = Quadratic * size;
        slope = double.MaxNative((Resistance * slope) + minor + minor, LeastSlope);
        return (((Resistance * friction) + minor) * flow, slope);
    }

    /// <summary>Of two in a row that carry the same flow; null unless both are power laws.</summary>
    public PipeLaw? InSeriesWith(PipeLaw next) => IsPowerLaw && next.IsPowerLaw ? new PipeLaw(this, next) : null;

    /// <summary>f·q, and the derivative of f·q², for a flow of 0 or more.</summary>
    private (double Friction, double Slope) ByFrictionFactor(double flow)
    {
        var reynolds = flow * reynoldsPerFlow;
        if (reynolds <= DarcyWeisbach.Laminar)
        {
            return (64 / reynoldsPerFlow, 64 / reynoldsPerFlow);
        }

        var (factor, change) = DarcyWeisbach.Friction(reynolds, relativeRoughness);
        return (factor * flow, flow * ((2 * factor) + (change * reynolds)));
    }

    private static double SlopeAtNegligibleLoss(double resistance, double exponent) =>
        exponent * NegligibleLoss * Math.Pow(resistance / NegligibleLoss, 1 / exponent);
}
