namespace LangPipe.Model.Topology;

internal enum NetworkKind
{
    Distribution,
    Collecting,
    Register,
}

internal enum Role : byte
{
    /// <summary>In a register, in a mesh unless main, or cut off from every source.</summary>
    None,
    Main,
    Transitory,
    Terminal,
}

internal enum ElementKind : byte
{
    Segment,
    Valve,
    Source,
    Receiver,
    Junction,
}

/// <summary>One arrow of a <c>connect</c>. Links never fail; the elements at their ends do.</summary>
internal readonly record struct Link(int From, int To, bool TwoWay);

/// <summary>
/// Every declared thing is an element, known by its index: segments first, then valves, then nodes, each in
/// declaration order. Segments and valves together are the components, the elements that can fail.
/// </summary>
internal sealed record Network
{
    public required string[] Names { get; init; }

    public required ElementKind[] Kinds { get; init; }

    /// <summary>A closed element carries nothing.</summary>
    public required bool[] Closed { get; init; }

    public required Link[] Links { get; init; }

    public required int SegmentCount { get; init; }

    public required int ValveCount { get; init; }

    public Geometry Geometry { get; init; } = Geometry.None;

    /// <summary>Null where no line was split, so that each segment is an asset of its own.</summary>
    public Assets? Assets { get; init; }

    public int Count => Kinds.Length;

    public int ComponentCount => SegmentCount + ValveCount;

    /// <summary>The name of the user's line that a segment is, or is a piece of.</summary>
    public string AssetName(int segment) => Assets is null ? Names[segment] : Assets.Names[Assets.Of(segment)];
}
