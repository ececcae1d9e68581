namespace LangPipe.Backend.Planning.Reinforcement.Cases;

[Flags]
internal enum Transit : byte
{
    None = 0,
    Forward = 1,
    Backward = 2,
    BothWays = Forward | Backward,

    /// <summary>A shutdown takes in both ends, unless the edge's upgrade is built.</summary>
    Spreads = 4,

    /// <summary>It is there only if its upgrade is built.</summary>
    Planned = 8,

    /// <summary>It carries supply only once the ties are opened.</summary>
    Tie = 16,
}

/// <summary><paramref name="Upgrade"/> is an index into the candidates, or −1.</summary>
internal readonly record struct CaseEdge(int From, int To, Transit Transit, int Upgrade)
{
    public bool Has(Transit transit) => (Transit & transit) == transit;

    public bool SpreadsWith(bool[] isBuilt) => Has(Transit.Spreads) && (Upgrade < 0 || !isBuilt[Upgrade]);
}

/// <summary>
/// The repairs of one unit, with given valves stuck, as a small graph of what they cut off today. Upgrades only ever
/// shrink a shutdown or add a way round it, so all the rest stays supplied and is drawn into one vertex.
/// </summary>
/// <param name="Unit">The zone, segment or valve under repair.</param>
/// <param name="IsAsPlanned">No valve sticks.</param>
/// <param name="Edges">Each joins two different vertices.</param>
/// <param name="Odds">By vertex, its time under repair, times the chance of this case.</param>
/// <param name="Stakes">By vertex, what is lost while it has no supply.</param>
internal sealed record OutageCase(int Unit, bool IsAsPlanned, CaseEdge[] Edges, double[] Odds, SupplyLoss[] Stakes)
{
    /// <summary>The vertex of all that stays supplied.</summary>
    public const int Supplied = 0;

    /// <summary>By vertex, the part of its odds that comes after the ties are opened; null if it has no tie.</summary>
    public double[]? LateOdds { get; init; }

    public int Size => Edges.Length + Odds.Length;
}
