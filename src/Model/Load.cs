namespace LangPipe.Model;

/// <summary>What is supplied, in kWh, m³ or kg.</summary>
internal enum Commodity
{
    Heat,
    Volume,
    Mass,
}

/// <summary>A part of the season, in years, in which every receiver draws one share of its design load.</summary>
/// <param name="Years">Its length.</param>
/// <param name="Share">From 0 to 1.</param>
/// <param name="Outdoor">In °C; NaN without a climate.</param>
internal readonly record struct LoadLevel(double Years, double Share, double Outdoor)
{
    /// <summary>The share of the year's supply that is drawn in it.</summary>
    public double OfSupply { get; init; }
}

/// <summary>A source that can give no more than its capacity, which is a share of the design load.</summary>
internal readonly record struct Plant(int Source, double Capacity);

/// <summary>What all customers draw together. Each has its <see cref="Customer.Weight"/> of it.</summary>
/// <param name="Commodity">Of the amounts.</param>
/// <param name="PerYear">The amount in a year.</param>
/// <param name="Design">The highest load, as the amount that a whole year of it would come to.</param>
/// <param name="Levels">From the highest load down. Together they are the season.</param>
internal sealed record Load(Commodity Commodity, double PerYear, double Design, LoadLevel[] Levels)
{
    /// <summary>The outdoor temperature of the design load; null unless the load follows the weather.</summary>
    public double? DesignOutdoor { get; init; }

    /// <summary>The sources that have a capacity. The others give whatever is asked.</summary>
    public Plant[] Plants { get; init; } = [];

    public double? CapacityOf(int source) =>
        Array.FindIndex(Plants, plant => plant.Source == source) is >= 0 and var at ? Plants[at].Capacity : null;
}
