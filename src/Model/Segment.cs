namespace LangPipe.Model;

/// <summary>What a segment sets itself rather than takes from its pipe, and so keeps when it is replaced.</summary>
[Flags]
internal enum SiteProperties : byte
{
    None = 0,
    RateFactor = 1,
    RepairRate = 2,
    RepairCost = 4,
    ReplacementCost = 8,
}

/// <summary>A segment with its pipe's properties folded in. All quantities are in metres, years and money.</summary>
internal readonly record struct Segment()
{
    /// <summary>0 where the model gives none and needs none.</summary>
    public double Length { get; init; }

    public double? Diameter { get; init; }

    /// <summary>An index into <see cref="ComposedModel.Pipes"/>, or −1.</summary>
    public int Pipe { get; init; } = -1;

    public FailureLaw Law { get; init; }

    /// <summary>Multiplies the law's rate: the mean of the seasonal factors.</summary>
    public double RateFactor { get; init; } = 1;

    /// <summary>On 1 January of the assumed year (else of a schedule's start), never below 0.</summary>
    public double? Age { get; init; }

    /// <summary>The day of installation as a <see cref="Calendar"/> time.</summary>
    public double? Installed { get; init; }

    /// <summary>The register has no date for it, so it was given the usual one of its pipe.</summary>
    public bool HasUsualAge { get; init; }

    /// <summary>0 where the model gives none: the segment never fails, or lies in a register.</summary>
    public double RepairRate { get; init; }

    public double RepairCost { get; init; }

    /// <summary>Per metre.</summary>
    public double ReplacementCost { get; init; }

    /// <summary>Years of the season lost per metre replaced.</summary>
    public double ReplacementTime { get; init; }

    public double? SummerCapacity { get; init; }

    /// <summary>Metres a year fixed by <c>replace</c> or <c>cycle</c>, in (0, length].</summary>
    public double? Pinned { get; init; }

    /// <summary>The pipe that it becomes when replaced, or −1 for what it is.</summary>
    public int ReplaceWith { get; init; } = -1;

    public SiteProperties OfSite { get; init; }

    public int? ReplaceIn { get; init; }

    public int? KeepUntil { get; init; }

    /// <summary>The work of one year at one site is one project.</summary>
    public string? Site { get; init; }

    /// <summary>The year in which others dig up its street.</summary>
    public int? RoadworksIn { get; init; }

    /// <summary>The pipe that it becomes when relined, or −1 if it cannot be.</summary>
    public int RelineWith { get; init; } = -1;

    /// <summary>Per metre: its own, else that of the pipe that it is relined with.</summary>
    public double ReliningCost { get; init; }
}

/// <summary>A declared pipe: what a segment is fitted with, or becomes. Null is what the pipe leaves unsaid.</summary>
internal sealed record Pipe(
    string Name,
    FailureLaw? Law,
    double RateFactor = 1,
    double? RepairRate = null,
    double? RepairCost = null,
    double? ReplacementCost = null);

/// <summary>Under repair a valve blocks, or leaks, which puts both its zones out.</summary>
internal readonly record struct Valve(double FailureRate, double RepairRate, double RepairCost, bool Leaks)
{
    /// <summary>The chance that it stays open when a repair needs it closed: 1 less its operability.</summary>
    public double Sticking { get; init; }
}
