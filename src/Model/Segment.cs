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
    Damage = 16,
}

/// <summary>
/// A segment with its pipe's properties folded in. All quantities are in metres, years and money. It holds only what
/// usually differs from one segment to the next, and shares the rest.
/// </summary>
internal readonly record struct Segment(SharedTraits Shared)
{
    /// <summary>As a <see cref="KeepUntil"/>: it is not renewed at all.</summary>
    public const int Never = int.MaxValue / 2;

    private readonly double diameter = double.NaN;
    private readonly double age = double.NaN;
    private readonly double installed = double.NaN;

    public Segment()
        : this(SharedTraits.Default)
    {
    }

    /// <summary>0 where the model gives none and needs none.</summary>
    public double Length { get; init; }

    public double? Diameter { get => Known(diameter); init => diameter = value ?? double.NaN; }

    /// <summary>An index into <see cref="ComposedModel.Pipes"/>, or −1.</summary>
    public int Pipe { get => Shared.Value.Pipe; init => Traits = Traits with { Pipe = value }; }

    public FailureLaw Law { get => Shared.Value.Law; init => Traits = Traits with { Law = value }; }

    /// <summary>Null without a <c>time_in_grade</c>. A course with collapses is its <see cref="Law"/> too.</summary>
    public Grading? Grading
    {
        get => Shared.Value.Grading;
        init => Traits = Traits with { Grading = value, Law = value?.Law ?? Law };
    }

    /// <summary>Multiplies the law's rate: the mean of the seasonal factors.</summary>
    public double RateFactor { get => Shared.Value.RateFactor; init => Traits = Traits with { RateFactor = value }; }

    /// <summary>Its failure rate in the months of the season, over that of the whole year.</summary>
    public double SeasonFactor
    {
        get => Shared.Value.SeasonFactor;
        init => Traits = Traits with { SeasonFactor = value };
    }

    /// <summary>On 1 January of the assumed year (else of a schedule's start), never below 0.</summary>
    public double? Age { get => Known(age); init => age = value ?? double.NaN; }

    /// <summary>The day of installation as a <see cref="Calendar"/> time.</summary>
    public double? Installed { get => Known(installed); init => installed = value ?? double.NaN; }

    /// <summary>The register has no date for it, so it was given the usual one of its pipe.</summary>
    public bool HasUsualAge { get => Shared.Value.HasUsualAge; init => Traits = Traits with { HasUsualAge = value }; }

    /// <summary>0 where the model gives none: the segment never fails, or lies in a register.</summary>
    public double RepairRate { get => Shared.Value.RepairRate; init => Traits = Traits with { RepairRate = value }; }

    public RepairLaw RepairLaw { get => Shared.Value.RepairLaw; init => Traits = Traits with { RepairLaw = value }; }

    /// <summary>Null unless the repair time of the pipe that it becomes goes by the segment's own measures.</summary>
    public RepairPace? RepairWhenReplaced
    {
        get => Shared.Value.RepairWhenReplaced;
        init => Traits = Traits with { RepairWhenReplaced = value };
    }

    /// <inheritdoc cref="RepairWhenReplaced"/>
    public RepairPace? RepairWhenRelined
    {
        get => Shared.Value.RepairWhenRelined;
        init => Traits = Traits with { RepairWhenRelined = value };
    }

    public double RepairCost { get; init; }

    /// <summary>What a failure costs beyond its repair and the lost supply.</summary>
    public double Damage { get => Shared.Value.Damage; init => Traits = Traits with { Damage = value }; }

    /// <summary>Of one failure: all but the lost supply.</summary>
    public double DirectCost => RepairCost + Damage;

    /// <summary>Per metre and year, of what <see cref="ComposedModel.PipeLoss"/> names.</summary>
    public double Loss { get => Shared.Value.Loss; init => Traits = Traits with { Loss = value }; }

    /// <summary>Per metre.</summary>
    public double ReplacementCost { get; init; }

    /// <summary>Years of the season lost per metre replaced.</summary>
    public double ReplacementTime
    {
        get => Shared.Value.ReplacementTime;
        init => Traits = Traits with { ReplacementTime = value };
    }

    public double? SummerCapacity
    {
        get => Shared.Value.SummerCapacity;
        init => Traits = Traits with { SummerCapacity = value };
    }

    /// <summary>Metres a year fixed by <c>replace</c> or <c>cycle</c>, in (0, length].</summary>
    public double? Pinned { get => Shared.Value.Pinned; init => Traits = Traits with { Pinned = value }; }

    /// <summary>The pipe that it becomes when replaced, or −1 for what it is.</summary>
    public int ReplaceWith { get => Shared.Value.ReplaceWith; init => Traits = Traits with { ReplaceWith = value }; }

    public SiteProperties OfSite { get => Shared.Value.OfSite; init => Traits = Traits with { OfSite = value }; }

    public int? ReplaceIn { get => Shared.Value.ReplaceIn; init => Traits = Traits with { ReplaceIn = value }; }

    public int? KeepUntil { get => Shared.Value.KeepUntil; init => Traits = Traits with { KeepUntil = value }; }

    /// <summary>The age at which it is taken to be due, whatever its failures.</summary>
    public double? ServiceLife
    {
        get => Shared.Value.ServiceLife;
        init => Traits = Traits with { ServiceLife = value };
    }

    /// <summary>The work of one year at one site is one project.</summary>
    public string? Site { get; init; }

    /// <summary>Its sites are dug together or years apart. Null where its site stands for itself.</summary>
    public string? Street { get; init; }

    /// <summary>The year in which others dig up its street.</summary>
    public int? RoadworksIn { get => Shared.Value.RoadworksIn; init => Traits = Traits with { RoadworksIn = value }; }

    /// <summary>The pipe that it becomes when relined, or −1 if it cannot be.</summary>
    public int RelineWith { get => Shared.Value.RelineWith; init => Traits = Traits with { RelineWith = value }; }

    /// <summary>Per metre: its own, else that of the pipe that it is relined with.</summary>
    public double ReliningCost
    {
        get => Shared.Value.ReliningCost;
        init => Traits = Traits with { ReliningCost = value };
    }

    private SegmentTraits Traits { get => Shared.Value; init => Shared = value == Traits ? Shared : new(value); }

    private static double? Known(double value) => double.IsNaN(value) ? null : value;
}

/// <summary>A declared pipe: what a segment is fitted with, or becomes. Null is what the pipe leaves unsaid.</summary>
internal sealed record Pipe(
    string Name,
    FailureLaw? Law,
    double RateFactor = 1,
    double? RepairRate = null,
    double? RepairCost = null,
    double? ReplacementCost = null,
    double? Damage = null,
    double? Loss = null)
{
    public RepairLaw RepairLaw { get; init; }

    public double? Diameter { get; init; }

    public double? ServiceLife { get; init; }

    public Grading? Grading { get; init; }

    /// <summary>The pipe that it extends, or −1.</summary>
    public int Base { get; init; } = -1;
}

/// <summary>Under repair a valve blocks, or leaks, which puts both its zones out.</summary>
internal readonly record struct Valve(double FailureRate, double RepairRate, double RepairCost, bool Leaks)
{
    /// <summary>The chance that it stays open when a repair needs it closed: 1 less its operability.</summary>
    public double Sticking { get; init; }

    /// <summary>Set for a tie: it is closed, and is opened so many years after a failure that it can help in.</summary>
    public double? OpeningTime { get; init; }

    public RepairLaw RepairLaw { get; init; }
}
