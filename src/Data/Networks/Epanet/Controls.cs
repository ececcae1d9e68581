using LangPipe.Data.Problems;

namespace LangPipe.Data.Networks.Epanet;

internal readonly record struct LinkAction(EpanetLink Link, LinkState State)
{
    /// <summary>It says OPEN or CLOSED, rather than giving a setting.</summary>
    public bool IsByWord { get; init; }
}

internal enum Trigger
{
    Below,
    Above,

    /// <summary>Once, so long after the start.</summary>
    Time,

    /// <summary>Each day, so long after midnight.</summary>
    ClockTime,
}

/// <summary>A line of [CONTROLS]. The value is in seconds, or in metres above the node's elevation.</summary>
internal sealed record Control(LinkAction Action, Trigger Trigger, EpanetNode? Node, double Value, Place Place);

internal enum RuleVariable
{
    /// <summary>Of a node or, with none, of the whole system.</summary>
    Demand,
    Head,

    /// <summary>Head above the node's elevation: a tank's level, or a junction's pressure.</summary>
    Level,
    FillTime,
    DrainTime,
    Flow,
    Status,
    Setting,
    Time,
    ClockTime,
}

internal enum Relation
{
    Equal,
    NotEqual,
    AtMost,
    AtLeast,
    Below,
    Above,
}

/// <summary>One condition of a rule. OR binds tighter than AND.</summary>
internal sealed record Premise(bool IsOr, RuleVariable Variable, Relation Relation)
{
    public EpanetNode? Node { get; init; }

    public EpanetLink? Link { get; init; }

    public double Value { get; init; }

    /// <summary>The size of the file's unit for the value. EPANET compares to a thousandth of it.</summary>
    public double FileUnit { get; init; } = 1;

    /// <summary>In the place of a value.</summary>
    public LinkStatus? Status { get; init; }
}

internal sealed class Rule(string id, Place place)
{
    public string Id { get; } = id;

    public Place Place { get; } = place;

    public List<Premise> Premises { get; } = [];

    public List<LinkAction> Then { get; } = [];

    public List<LinkAction> Else { get; } = [];

    public double Priority { get; set; }
}
