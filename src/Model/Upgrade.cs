namespace LangPipe.Model;

/// <summary>One thing that could be built or mended, at a price. It names its places by element.</summary>
internal abstract record Upgrade
{
    public double Cost { get; init; }

    /// <summary>The segment or valve that is worked on, or the main that a link is like.</summary>
    public abstract int Host { get; }

    /// <summary>The same for two upgrades that could not both be built.</summary>
    public virtual Upgrade Place => this with { Cost = 0 };
}

/// <summary>A valve between a segment and a node, or another segment, that it is connected to.</summary>
internal sealed record EndValve(int Segment, int Node) : Upgrade
{
    public override int Host => Segment;

    public override Upgrade Place => new EndValve(Math.Min(Segment, Node), Math.Max(Segment, Node));
}

/// <summary>A valve that cuts a segment in two, so many metres from its start.</summary>
internal sealed record InlineValve(int Segment, double Along) : Upgrade
{
    public override int Host => Segment;
}

/// <summary>A valve that may stick is made to close every time.</summary>
internal sealed record MendedValve(int Valve) : Upgrade
{
    public override int Host => Valve;
}

/// <summary>
/// A new main between two nodes, made of what would replace the segment that it is <paramref name="Like"/>. Where
/// repairs are isolated by valves it has one at each end, so its own failures cut nobody off.
/// </summary>
internal sealed record NewLink(int From, int To, double Length, int Like) : Upgrade
{
    public double? Diameter { get; init; }

    /// <summary>
    /// Set where it is a tie: a valve at its end is kept closed, and opened so many years after a failure.
    /// </summary>
    public double? OpeningTime { get; init; }

    public override int Host => Like;

    public override Upgrade Place => new NewLink(From, To, 0, 0);
}

/// <summary>Which of the candidates buy most for the budget.</summary>
internal sealed record ReinforcementQuestion(double Budget, Upgrade[] Candidates);
