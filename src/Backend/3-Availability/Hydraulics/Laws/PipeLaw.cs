using System.Runtime.CompilerServices;
using LangPipe.Model.Hydraulics;

namespace LangPipe.Backend.Availability.Hydraulics.Laws;

/// <summary>A pipe's head loss at any flow: friction by one of three laws, and minor losses.</summary>
internal readonly struct PipeLaw
{
    private const double Gravity = 9.81;

    /// <summary>
    /// Below this loss, in metres, Newton's method keeps the slope that it has there. The true slope falls to 0 with
    /// the flow, and a step from there would overshoot without bound.
    /// </summary>
    private const double NegligibleLoss = Tolerances.Head / 100;

    private readonly double resistance;
    private readonly double quadratic;
    private readonly double leastSlope;

    // Both are 0 unless the law is Darcy and Weisbach's.
    private readonly float reynoldsPerFlow;
    private readonly float relativeRoughness;

    public PipeLaw(PipeLink pipe, double viscosity)
    {
        var (length, diameter, roughness) = (pipe.Length, pipe.Diameter, pipe.Roughness);
        quadratic = pipe.MinorLoss * VelocityHead(diameter);
        switch (pipe.Law)
        {
            case FrictionLaw.HazenWilliams:
                resistance = HazenWilliams.Resistance(length, diameter, roughness);
                leastSlope = SlopeAtNegligibleLoss(resistance, HazenWilliams.Exponent);
                break;
            case FrictionLaw.DarcyWeisbach:
                resistance = length / diameter * VelocityHead(diameter);
                reynoldsPerFlow = (float)(diameter / (Area(diameter) * viscosity));
                relativeRoughness = (float)(roughness / diameter);
                break;
            default:
                quadratic += length * Math.Pow(roughness / Area(diameter), 2) / Math.Pow(diameter / 4, 4.0 / 3);
                break;
        }

        leastSlope = Math.Max(Tolerances.LeastSlope, leastSlope + SlopeAtNegligibleLoss(quadratic, 2));
    }

    public static double Area(double diameter) => Math.PI / 4 * diameter * diameter;

    /// <summary>v²/2g at a flow of 1.</summary>
    public static double VelocityHead(double diameter) => 1 / (2 * Gravity * Area(diameter) * Area(diameter));

    /// <summary>The loss, and the slope for Newton's method. The chords are <see cref="HazenWilliams.Chords"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Loss, double Slope) At(double flow, (double, double)[] chords)
    {
        var size = Math.Abs(flow);
        double perFlow, slope;
        if (reynoldsPerFlow == 0)
        {
            perFlow = resistance * HazenWilliams.Power(chords, size);
            slope = HazenWilliams.Exponent * perFlow;
        }
        else
        {
            (perFlow, slope) = ByFrictionFactor(size);
        }

        var minor = quadratic * size;
        return ((perFlow + minor) * flow, double.MaxNative(slope + minor + minor, leastSlope));
    }

    private static double SlopeAtNegligibleLoss(double resistance, double exponent) =>
        exponent * NegligibleLoss * Math.Pow(resistance / NegligibleLoss, 1 / exponent);

    private (double PerFlow, double Slope) ByFrictionFactor(double size)
    {
        var reynolds = size * reynoldsPerFlow;
        if (reynolds <= DarcyWeisbach.Laminar)
        {
            var laminar = 64 * resistance / reynoldsPerFlow;
            return (laminar, laminar);
        }

        var (factor, change) = DarcyWeisbach.Friction(reynolds, relativeRoughness);
        return (resistance * factor * size, resistance * size * ((2 * factor) + (change * reynolds)));
    }
}
