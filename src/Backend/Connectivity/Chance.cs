namespace LangPipe.Backend.Connectivity;

/// <summary>How something works and fails. Up and down are both kept, so that the smaller has all its digits.</summary>
/// <param name="Up">The chance that it works.</param>
/// <param name="Down">The chance that it does not.</param>
/// <param name="Falls">How often a year it goes from the one to the other.</param>
internal readonly record struct Chance(double Up, double Down, double Falls = 0)
{
    public static Chance Sure => new(1, 0);

    public static Chance Steady(double failureRate, double repairRate)
    {
        var total = failureRate + repairRate;
        return failureRate == 0
            ? Sure
            : new(repairRate / total, failureRate / total, failureRate * (repairRate / total));
    }

    /// <summary>Of getting through a time in which this many failures are expected.</summary>
    public static Chance Unbroken(double failures)
    {
        // 1 − exp(−x) in a form that keeps its digits for small x.
        var half = Math.Tanh(failures / 2);
        return new(Math.Exp(-failures), 2 * half / (1 + half));
    }

    /// <summary>Both this and something independent of it must work.</summary>
    public Chance And(Chance other) =>
        new(Up * other.Up, Math.Min(1, Down + (Up * other.Down)), (Falls * other.Up) + (Up * other.Falls));
}
