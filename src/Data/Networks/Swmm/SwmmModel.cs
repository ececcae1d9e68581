using LangPipe.Data.Problems;

namespace LangPipe.Data.Networks.Swmm;

/// <summary>What a SWMM file says of where sewage goes in dry weather, in metres and seconds.</summary>
internal sealed class SwmmModel(IReadOnlyList<SwmmNode> nodes, IReadOnlyList<SwmmLink> links) : HydraulicModel
{
    public override IReadOnlyList<SwmmNode> Nodes { get; } = nodes;

    public override IReadOnlyList<SwmmLink> Links { get; } = links;

    /// <summary>The first line of each kind of inflow that is not counted, and that kind in words.</summary>
    public required IReadOnlyList<(Place Place, string Kind)> UncountedInflows { get; init; }
}

internal sealed class SwmmNode : HydraulicNode
{
    /// <summary>The level at which water stands in an outfall, if the file fixes one.</summary>
    public double? Stage { get; set; }
}

/// <summary>Which of several ways out of a node, at one level, takes the dry-weather flow.</summary>
internal enum Precedence
{
    /// <summary>A hole in the floor, or a divider's link that takes all.</summary>
    First = -1,
    Usual,

    /// <summary>A weir, or a pump that is off until a control starts it.</summary>
    Last,
}

internal sealed class SwmmLink : HydraulicLink
{
    /// <summary>The level of its invert or crest at its first node; for a pump, the level at which it starts.</summary>
    public double FromLevel { get; set; }

    public double ToLevel { get; set; }

    public Precedence Precedence { get; set; }

    /// <summary>Under dynamic wave routing, and without a flap gate, water may pass it backwards.</summary>
    public bool IsReversible { get; set; }

    /// <summary>A divider sends nothing this way until its inflow exceeds so many cubic metres a second.</summary>
    public double? DivertsAbove { get; set; }

    public int Barrels { get; set; } = 1;

    /// <summary>Some rule of [CONTROLS] acts on it.</summary>
    public bool IsControlled { get; set; }
}
