using LangPipe.Backend.Availability.Meshes.Outages;
using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Model;
using MathNet.Numerics;

namespace LangPipe.Backend.Planning.Stationary.Backups;

/// <summary>
/// What works cost by leaving a customer on its other way of supply. If the units that back each other up are shut one
/// at a time, each for the share d of the season, a customer loses the further share x = Σ d·(1 − A|shut / A) of its
/// supply, over the units that do not cut it off alone. That sum is the derivative of −ln A as each unit's availability
/// is scaled by exp(−s·d), less the d of its single points. A three-point difference gives it, exactly for cuts of two.
/// </summary>
internal sealed class BackupExposure
{
    /// <summary>
    /// The steps add this share to the units' time down. An engine that is not exact needs long ones.
    /// </summary>
    private const double ShortStep = 0.0025;
    private const double LongStep = 0.25;
    private const double LeastStep = 1e-9;
    private const double MostStep = 0.01;

    /// <summary>A difference below this share of its terms is rounding.</summary>
    private const double Rounding = 1e-13;

    private static readonly double[] Stencil = [-1.5, 2, -0.5];

    private readonly CutOffs cutOffs;
    private readonly Func<int, double> seasonFactorOf;
    private readonly Func<Rates, double[], Sensitivity> differentiate;

    /// <summary>By unit, the component that stands for its works.</summary>
    private readonly int[] standIn;

    /// <summary><paramref name="differentiate"/> is of an engine for independent failures.</summary>
    public BackupExposure(ComposedModel model, Func<Rates, double[], Sensitivity> differentiate)
    {
        this.differentiate = differentiate;
        seasonFactorOf = model.SeasonFactorOf;
        Units = OutageUnits.For(model);
        cutOffs = new CutOffs(model, Units);
        standIn = new int[Units.Count];
        for (var segment = 0; segment < model.Segments.Length; segment++)
        {
            standIn[Units.Of(segment)] = segment;
        }
    }

    public OutageUnits Units { get; }

    /// <param name="rates">By component.</param>
    /// <param name="shut">By unit, d.</param>
    public ExposureShares At(Rates rates, double[] shut)
    {
        // A component that never fails is given a repair rate, so that works can take it out.
        rates = rates with { Repair = [.. rates.Repair] };
        int[] worked = [.. Enumerable.Range(0, shut.Length).Where(unit => shut[unit] > 0)];
        foreach (var component in worked.Select(unit => standIn[unit]).Where(one => rates.Repair[one] == 0))
        {
            rates.Repair[component] = 1;
        }

        var anyWeights = new double[cutOffs.Order.Length];
        var atRest = differentiate(rates, anyWeights);
        var odds = rates.Odds();
        var allShut = shut.Sum();
        var share = atRest.Guarantee == Exactness.Exact ? ShortStep : LongStep;
        var step =
            Math.Clamp(share * worked.Sum(unit => odds[standIn[unit]]) / (allShut + LeastStep), LeastStep, MostStep);
        Rates[] stepped = [.. Stencil.Select((_, point) => Stepped(rates, shut, point * step))];
        double[][] down =
            [atRest.Unavailability, .. stepped[1..].Select(at => differentiate(at, anyWeights).Unavailability)];
        var ofSinglePoints = cutOffs.SumOverCauses(unit => shut[unit]);
        var shares = ofSinglePoints.Select((alone, customer) =>
        {
            var terms = Stencil.Select((factor, point) =>
                -factor * SpecialFunctions.Log1p(-down[point][customer]) / step).ToList();
            var exposure = terms.Sum() - alone;
            return exposure > Rounding * (terms.Sum(Math.Abs) + allShut) ? Math.Min(1, exposure) : 0;
        });
        return new ExposureShares([.. shares], weights => Slopes(stepped, down, shut, step, weights));
    }

    /// <summary>λ + μ in the season, as a failure rate of the whole year.</summary>
    private double PaceOf(int component, Rates rates) =>
        rates.Failure[component] + (rates.Repair[component] / seasonFactorOf(component));

    private Rates Stepped(Rates rates, double[] shut, double step)
    {
        double[] failure = [.. rates.Failure];
        foreach (var (unit, component) in standIn.Index().Where(one => shut[one.Index] > 0))
        {
            var growth = SpecialFunctions.Expm1(step * shut[unit]);
            failure[component] += PaceOf(component, rates) * growth;
        }

        return rates with { Failure = failure };
    }

    private ExposureSlopes Slopes(Rates[] stepped, double[][] down, double[] shut, double step, double[] weights)
    {
        var byFailureRate = new double[stepped[0].Failure.Length];
        var byShutdown = new double[shut.Length];
        foreach (var (point, rates) in stepped.Index())
        {
            var stakes = weights.Zip(down[point], (weight, lost) => lost < 1 ? weight / (1 - lost) : 0);
            var slopes = differentiate(rates, [.. stakes]).ByFailureRate;
            foreach (var (unit, component) in standIn.Index().Where(one => shut[one.Index] > 0))
            {
                byShutdown[unit] += Stencil[point] * point * slopes[component] * PaceOf(component, rates);
                slopes[component] *= Math.Exp(point * step * shut[unit]);
            }

            for (var component = 0; component < slopes.Length; component++)
            {
                byFailureRate[component] += Stencil[point] * slopes[component] / step;
            }
        }

        var before = new double[weights.Length + 1];
        for (var place = 0; place < weights.Length; place++)
        {
            before[place + 1] = before[place] + weights[cutOffs.Order[place]];
        }

        for (var unit = 0; unit < shut.Length; unit++)
        {
            foreach (var run in shut[unit] > 0 ? cutOffs.RunsOf(unit) : [])
            {
                byShutdown[unit] -= before[run.End] - before[run.Start];
            }
        }

        return new ExposureSlopes(byFailureRate, byShutdown);
    }
}

/// <param name="Shares">By customer, x.</param>
/// <param name="Differentiate">Gives the derivatives of Σ weight × x.</param>
internal sealed record ExposureShares(double[] Shares, Func<double[], ExposureSlopes> Differentiate);

/// <param name="ByFailureRate">By component.</param>
/// <param name="ByShutdown">By unit, for those that have works.</param>
internal sealed record ExposureSlopes(double[] ByFailureRate, double[] ByShutdown);
