using System.Runtime.InteropServices;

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

    /// <summary>What makes a source fail, or the system that a segment needs. See <see cref="Network"/>.</summary>
    Station,
}

/// <summary>One arrow of a <c>connect</c>. Links never fail; the elements at their ends do.</summary>
internal readonly record struct Link(int From, int To, bool TwoWay)
{
    public int Beyond(int end) => From + To - end;
}

/// <summary>
/// Every declared thing is an element, known by its index: segments first, then valves, then nodes, each in
/// declaration order. Segments and valves together are the components, the elements that can fail.
/// The last of the valves are the stations. To a solver a station is a valve that blocks when it fails. It has no links
/// and bounds no zone: <see cref="SupplyGraph"/> puts it in front of the source or segment that it belongs to.
/// </summary>
internal sealed record Network
{
    public required NameList Names { get; init; }

    public required ElementKind[] Kinds { get; init; }

    /// <summary>A closed element carries nothing.</summary>
    public required bool[] Closed { get; init; }

    public required Link[] Links { get; init; }

    public required int SegmentCount { get; init; }

    /// <summary>With the stations.</summary>
    public required int ValveCount { get; init; }

    /// <summary>By station, the source or segment that it belongs to.</summary>
    public int[] StationHosts { get; init; } = [];

    public Geometry Geometry { get; init; } = Geometry.None;

    /// <summary>Null where no line was split, so that each segment is an asset of its own.</summary>
    public Assets? Assets { get; init; }

    public int Count => Kinds.Length;

    public int ComponentCount => SegmentCount + ValveCount;

    /// <summary>Station s is element <see cref="FirstStation"/> + s.</summary>
    public int FirstStation => ComponentCount - StationHosts.Length;

    public bool HasIsolationValves => FirstStation > SegmentCount;

    public static int CountOf(ElementKind[] kinds, ElementKind kind) =>
        MemoryMarshal.AsBytes(kinds.AsSpan()).Count((byte)kind);

    public static int[] ElementsOf(ElementKind[] kinds, ElementKind kind)
    {
        var found = new int[CountOf(kinds, kind)];
        for (int element = 0, count = 0; count < found.Length; element++)
        {
            if (kinds[element] == kind)
            {
                found[count++] = element;
            }
        }

        return found;
    }

    /// <summary>What a station belongs to; any other element is its own.</summary>
    public int HostOf(int element) =>
        Kinds[element] == ElementKind.Station ? StationHosts[element - FirstStation] : element;

    /// <summary>By element, the zone that it lies in between the valves; −1 for a valve or a station.</summary>
    public (int[] ZoneOf, int Count) NumberZones()
    {
        var joined = new DisjointSets(Count);
        foreach (var link in Links)
        {
            if (!IsValve(link.From) && !IsValve(link.To))
            {
                joined.Join(link.From, link.To);
            }
        }

        return joined.Number(element => !IsValve(element));

        bool IsValve(int element) => Kinds[element] is ElementKind.Valve or ElementKind.Station;
    }

    /// <summary>By element, the indices of its links.</summary>
    public Adjacency LinksByElement() =>
        Adjacency.Incident(Count, Links.Length, link => (Links[link].From, Links[link].To));

    /// <summary>The name of the user's line that a segment is, or is a piece of.</summary>
    public string AssetName(int segment) => Assets is null ? Names[segment] : Assets.Names[Assets.Of(segment)];
}
