namespace LangPipe.Model;

/// <summary>
/// The part of a <see cref="Segment"/> that most segments of a pipe have alike, and is kept once for them all. Each
/// property is explained there.
/// </summary>
internal readonly record struct SegmentTraits()
{
    public int Pipe { get; init; } = -1;

    public FailureLaw Law { get; init; }

    public Grading? Grading { get; init; }

    public double RateFactor { get; init; } = 1;

    public double SeasonFactor { get; init; } = 1;

    public bool HasUsualAge { get; init; }

    public double RepairRate { get; init; }

    public RepairLaw RepairLaw { get; init; }

    public RepairPace? RepairWhenReplaced { get; init; }

    public RepairPace? RepairWhenRelined { get; init; }

    public double Damage { get; init; }

    public double Loss { get; init; }

    public double ReplacementTime { get; init; }

    public double? SummerCapacity { get; init; }

    public double? Pinned { get; init; }

    public int ReplaceWith { get; init; } = -1;

    public SiteProperties OfSite { get; init; }

    public int? ReplaceIn { get; init; }

    public int? KeepUntil { get; init; }

    public double? ServiceLife { get; init; }

    public int? RoadworksIn { get; init; }

    public int RelineWith { get; init; } = -1;

    public double ReliningCost { get; init; }
}

/// <summary>Traits on the heap, for segments to share. Equal traits are equal wherever they lie.</summary>
internal sealed record SharedTraits
{
    private readonly SegmentTraits traits;

    public SharedTraits(in SegmentTraits traits) => this.traits = traits;

    public static SharedTraits Default { get; } = new(new SegmentTraits());

    public ref readonly SegmentTraits Value => ref traits;
}
