namespace LangPipe.Model.Hydraulics;

/// <param name="Element">The node of the model, or −1 for a point at which two components meet.</param>
/// <param name="Elevation">For a tank, that of its floor.</param>
internal sealed record FlowNode(int Element, double Elevation)
{
    public Demand[] Demands { get; init; } = [];

    /// <summary>An emitter lets out this times the pressure to the network's exponent.</summary>
    public double Emitter { get; init; }

    /// <summary>In place of the network's.</summary>
    public double? RequiredPressure { get; init; }

    /// <summary>It stands in the pipe that serves it, but its elevation is its own and not the pipe's.</summary>
    public bool IsTap { get; init; }

    public Reservoir? Reservoir { get; init; }

    public Tank? Tank { get; init; }

    public bool HasFixedHead => Reservoir is not null || Tank is not null;
}

/// <summary>A negative flow is put into the network.</summary>
internal readonly record struct Demand(double Flow, int Pattern = -1);

internal sealed record Reservoir(double Head, int Pattern = -1);

/// <summary>Levels are above the floor, and <paramref name="Volumes"/> gives the volume at each.</summary>
internal sealed record Tank(double Level, double MinLevel, double MaxLevel, Polyline Volumes, bool Overflows = false);
