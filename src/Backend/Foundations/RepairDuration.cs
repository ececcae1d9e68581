using LangPipe.Model;
using MathNet.Numerics.Distributions;

namespace LangPipe.Backend.Foundations;

/// <summary>How long a repair lasts, in any unit of time.</summary>
internal readonly record struct RepairDuration(double Mean, RepairLaw Law = default)
{
    /// <summary>A fixed repair that is as long as a reserve, but for rounding, does not outlast it.</summary>
    private const double Rounding = 1e-9;

    /// <summary>Of a repair that is going on at a random moment.</summary>
    public double MeanLeft => Mean * (1 + Math.Pow(Law.Spread ?? 1, 2)) / 2;

    /// <summary>Of the logarithm of a lognormal length.</summary>
    private double Deviation => Math.Sqrt(Math.Log(1 + (Law.Spread!.Value * Law.Spread.Value)));

    /// <summary>The chance that it lasts longer than a time.</summary>
    public double Outlasts(double time) => Law.Spread switch
    {
        null => Math.Exp(-time / Mean),
        0 => time < Mean * (1 - Rounding) ? 1 : 0,
        _ => time > 0 ? Normal.CDF(0, 1, -Score(time)) : 1,
    };

    /// <summary>The share of all time under repair that comes later than a time after the failure.</summary>
    public double ShareBeyond(double time) => Law.Spread switch
    {
        null => Outlasts(time),
        0 => Outlasts(time) > 0 ? 1 - (time / Mean) : 0,
        _ => time > 0 ? Math.Max(0, Normal.CDF(0, 1, Deviation - Score(time)) - (time / Mean * Outlasts(time))) : 1,
    };

    /// <summary>The time that is outlasted with a chance.</summary>
    public double OutlastedWith(double chance) => Mean * Law.Spread switch
    {
        null => -Math.Log(chance),
        0 => 1,
        _ => Math.Exp(-Deviation * (Normal.InvCDF(0, 1, chance) + (Deviation / 2))),
    };

    private double Score(double time) => (Math.Log(time / Mean) / Deviation) + (Deviation / 2);
}
