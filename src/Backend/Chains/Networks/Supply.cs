namespace LangPipe.Backend.Chains.Networks;

/// <summary>How one customer or group is served. Both chances are kept, so that a tiny one keeps its digits.</summary>
/// <param name="Down">The chance that it is without supply.</param>
/// <param name="Up">The chance that it is supplied.</param>
/// <param name="Interruptions">Per year.</param>
internal readonly record struct Supply(double Down, double Up, double Interruptions)
{
    /// <summary>If interruptions come at their mean rate while it is supplied, as they do in a plain tree.</summary>
    public double NoInterruption(double season) => Up > 0 ? Math.Exp(-season * Interruptions / Up) : 0;

    /// <summary>Where it needs two independent parts both to work.</summary>
    public Supply InSeriesWith(Supply other) =>
        new(Down + (Up * other.Down), Up * other.Up, (Interruptions * other.Up) + (Up * other.Interruptions));

    public Supply Plus(double weight, Supply other) =>
        new(Down + (weight * other.Down), Up + (weight * other.Up), Interruptions + (weight * other.Interruptions));

    /// <summary>Changed as one result differs from another: whichever chance falls, falls by the same factor.</summary>
    public Supply ChangedAs(Supply before, Supply after)
    {
        var interruptions = after.Interruptions < before.Interruptions
            ? Interruptions * (after.Interruptions / before.Interruptions)
            : Interruptions + (after.Interruptions - before.Interruptions);
        var rise = before.Down < 0.5 ? after.Down - before.Down : before.Up - after.Up;
        return rise switch
        {
            < 0 => new(Down * (after.Down / before.Down), Up - (Down * rise / before.Down), interruptions),
            > 0 => new(Down + (Up * rise / before.Up), Up * (after.Up / before.Up), interruptions),
            _ => this with { Interruptions = interruptions },
        };
    }
}
