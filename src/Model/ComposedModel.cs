using LangPipe.Model.Graphs;
using LangPipe.Model.Hydraulics;
using LangPipe.Model.Topology;

namespace LangPipe.Model;

/// <summary>Whose availability is asked: a receiver, or a source in a collecting network.</summary>
/// <param name="Element">Its index in the network.</param>
/// <param name="Benefit">Money a year; 0 where none is given.</param>
/// <param name="Weight">
/// Its part of the undelivered share, by demand, else benefit, else equal. Weights sum to 1.
/// </param>
/// <param name="MinAvailability">0 where no floor is set.</param>
internal readonly record struct Customer(int Element, double Benefit, double Weight, double MinAvailability = 0)
{
    /// <summary>Null where it says none of that.</summary>
    public CustomerNeeds? Needs { get; init; }
}

/// <summary><paramref name="Members"/> index <see cref="ComposedModel.Customers"/>.</summary>
internal sealed record CustomerGroup(string Name, int[] Members);

/// <summary>While component <paramref name="From"/> is under repair, <paramref name="To"/>'s rates change.</summary>
internal readonly record struct Dependency(int From, int To, double Failure, double Repair);

/// <summary>What the front end hands to the back ends: one template instance a segment, in flat arrays.</summary>
internal sealed record ComposedModel
{
    public required string Name { get; init; }

    public required NetworkKind Kind { get; init; }

    public required Network Network { get; init; }

    /// <summary>The network as supply sees it.</summary>
    public required SupplyGraph Supply { get; init; }

    /// <summary>Null where some element is fed in more than one way.</summary>
    public required SupplyTree? Tree { get; init; }

    public required Segment[] Segments { get; init; }

    /// <summary>Which template each segment is an instance of.</summary>
    public required Role[] Roles { get; init; }

    /// <summary>Valve v is element <see cref="Network.SegmentCount"/> + v.</summary>
    public Valve[] Valves { get; init; } = [];

    public Pipe[] Pipes { get; init; } = [];

    /// <summary>
    /// In declaration order. Each is supplied while all works; the rest are in <see cref="Unsupplied"/>.
    /// </summary>
    public required Customer[] Customers { get; init; }

    /// <summary>The elements that <c>unsupplied = ignore</c> left out of <see cref="Customers"/>.</summary>
    public int[] Unsupplied { get; init; } = [];

    /// <summary>Sentences on what was ignored or assumed in reading the model, and could change the answer.</summary>
    public string[] Caveats { get; init; } = [];

    public CustomerGroup[] Groups { get; init; } = [];

    /// <summary>The user's own columns, in the order in which imports first keep them.</summary>
    public KeptColumn[] KeptColumns { get; init; } = [];

    public Dependency[] Dependencies { get; init; } = [];

    public Assumptions Assumptions { get; init; } = new();

    public HarmAssumptions Harm { get; init; } = new();

    /// <summary>Null where no pipe has a <c>loss</c>.</summary>
    public PipeLoss? PipeLoss { get; init; }

    /// <summary>Null in a model that names no money.</summary>
    public string? Currency { get; init; }

    public Strategy? Strategy { get; init; }

    /// <summary>The utility's own projects and decisions.</summary>
    public ListedProject[] Programme { get; init; } = [];

    public CrewQuestion? Crews { get; init; }

    public FundingQuestion? Funding { get; init; }

    public ReinforcementQuestion? Reinforcement { get; init; }

    /// <summary>Of the upgrades that were added to the network as it stands; null without any.</summary>
    public double? BuildCost { get; init; }

    /// <summary>The upper ends of the classes of risk that the model sets.</summary>
    public RiskLimits RiskLimits { get; init; } = new();

    public FailureLog? FailureLog { get; init; }

    /// <summary>Null where no segment has grades.</summary>
    public GradeBook? Grades { get; init; }

    public GraphLibrary Graphs { get; init; } = GraphLibrary.Empty;

    /// <summary>The sources that run dry. Hydraulics, where there is any, has its own tanks in their place.</summary>
    public StorageTank[] Tanks { get; init; } = [];

    /// <summary>Null unless demands, or a collecting network's flows, are what weighs the customers.</summary>
    public Load? Load { get; init; }

    /// <summary>Null where supply goes by paths.</summary>
    public HydraulicNetwork? Hydraulics { get; init; }

    public bool IsMeshed => Tree is null;

    public bool HasDependentEvents => Dependencies.Length > 0 || Assumptions.Simultaneous > 1;

    public bool HasSeasonalFailures => Array.Exists(Segments, segment => segment.SeasonFactor != 1);

    /// <summary>Whether the length of some repair is not exponential.</summary>
    public bool HasRepairLaws => Array.Exists(Segments, segment => !segment.RepairLaw.IsExponential)
        || Array.Exists(Valves, valve => !valve.RepairLaw.IsExponential);

    public bool HasLongLimits => Array.Exists(Customers, customer => customer.Needs?.MostLongInterruptions is not null);

    public double SeasonFactorOf(int component) => component < Segments.Length ? Segments[component].SeasonFactor : 1;

    public double[] TimesSeasonFactors(double[] byComponent) =>
        [.. byComponent.Select((value, component) => value * SeasonFactorOf(component))];

    /// <summary>The network alone, to which a step adds what it needs, so that it can depend on nothing else.</summary>
    public ComposedModel Bare() => new()
    {
        Name = string.Empty,
        Kind = Kind,
        Network = Network,
        Supply = Supply,
        Tree = Tree,
        Roles = Roles,
        Segments = [],
        Customers = [],
    };

    /// <summary>Of a year's loss from the whole of a segment.</summary>
    public double LossCostOf(in Segment segment) => segment.Loss * segment.Length * (PipeLoss?.Price ?? 0);

    /// <summary>Of the segments that have grades, in metres.</summary>
    public double GradedLength() => Segments.Sum(segment => segment.Grading is null ? 0 : segment.Length);

    /// <summary>Of all segments, in metres.</summary>
    public double Length()
    {
        var length = 0.0;
        foreach (ref readonly var segment in Segments.AsSpan())
        {
            length += segment.Length;
        }

        return length;
    }
}
