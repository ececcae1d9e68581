namespace LangPipe.Backend.Availability.Shortages;

/// <summary>What some customers lack while an outage leaves them a path to a source, but too little supply.</summary>
/// <param name="Customers">They have the same reserve and cooling time.</param>
/// <param name="Lacks">By level of load, the share of what each gets while all works.</param>
/// <param name="Stored">For how many years the tanks that reach them could give them all their demand.</param>
internal sealed record Shortage(int[] Customers, double[] Lacks, double Stored = 0)
{
    /// <summary>A lack below this is rounding.</summary>
    public const double LeastLack = 1e-9;

    /// <summary>A customer counts as interrupted once it lacks more than this.</summary>
    public const double Interrupting = 0.5;
}

/// <summary>Finds who goes short while some units are out. Nothing in it changes with time.</summary>
internal interface IShortages
{
    /// <summary>A sentence for the report's account of the method.</summary>
    string Description { get; }

    /// <summary>The units whose outage can leave anybody short, alone or while a plant is out too.</summary>
    int[] UnitsOfNote { get; }

    /// <summary>Those who are cut off are not among them. One thread may ask at a time.</summary>
    Shortage[] While(int[] units);
}
