namespace LangPipe.Model;

/// <summary>What a customer says of the outages that it can bear. Times are in years; null is unsaid.</summary>
/// <param name="Count">How many of the utility's customers it stands for.</param>
/// <param name="Reserve">How long it can go without supply.</param>
/// <param name="CoolingTime">β, the time constant of a building that cools once any reserve has run out.</param>
/// <param name="MaxOutage">The most that works and failures together may take from it in a year.</param>
internal sealed record CustomerNeeds(
    double? Count = null, double? Reserve = null, double? CoolingTime = null, double? MaxOutage = null)
{
    /// <summary>The least chance of a season in which no outage outlasts its reserve.</summary>
    public double? MinNoLongInterruption { get; init; }

    public bool HasReserve => Reserve is not null || CoolingTime is not null;

    /// <summary>In a year, if they come at random; null where that is no limit.</summary>
    public double? MostLongInterruptions =>
        HasReserve && MinNoLongInterruption is > 0 and var chance ? -Math.Log(chance) : null;
}

/// <summary>The part of a year that is spent at one outdoor temperature, in °C.</summary>
internal readonly record struct ClimateBand(double Temperature, double Years)
{
    /// <summary>The coldest hours of a climate, up to the length of a season.</summary>
    public static ClimateBand[] ColdestOf(ClimateBand[] climate, double season)
    {
        var (coldest, left) = (new List<ClimateBand>(), season);
        foreach (var band in climate.TakeWhile(_ => left > 0))
        {
            coldest.Add(band with { Years = Math.Min(band.Years, left) });
            left -= band.Years;
        }

        return [.. coldest];
    }
}

/// <summary>What settles whether an outage does harm. Temperatures are in °C and times in years.</summary>
internal sealed record HarmAssumptions
{
    public double? Indoor { get; init; }

    public double? LowestIndoor { get; init; }

    /// <summary>From the coldest up. The rest of the year is too warm to matter.</summary>
    public ClimateBand[] Climate { get; init; } = [];

    /// <summary>The length beyond which a regulator counts an outage.</summary>
    public double? LongOutage { get; init; }

    /// <summary>Whether a customer with a reserve loses its benefit only once that has run out.</summary>
    public bool PricesBeyondReserve { get; init; }
}
