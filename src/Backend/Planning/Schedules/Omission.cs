namespace LangPipe.Backend.Planning.Schedules;

/// <summary>The chief reason that a segment is not in the plan.</summary>
internal enum Hindrance
{
    /// <summary>The model vetoes it, keeps it, or fixes it for a later year.</summary>
    Kept,

    /// <summary>It has no price of renewal.</summary>
    NoCure,

    /// <summary>With all of its site it is shorter than a project may be.</summary>
    TooShort,

    /// <summary>No year has the money for it.</summary>
    TooDear,

    /// <summary>A new pipe would do no better.</summary>
    NoGain,

    /// <summary>Under the goal of cost, it would not yet repay its price.</summary>
    NotDue,

    /// <summary>It would make the cut, but its street may not be dug again so soon.</summary>
    DugLately,

    /// <summary>The money does more elsewhere.</summary>
    Outranked,
}

/// <summary>Why a plan leaves a segment out. Both figures are estimates.</summary>
/// <param name="Hindrance">What stands in its way.</param>
/// <param name="ShareOfCut">
/// What its best project gains for the money, over what the plan's last projects do. If it is not due, what its
/// failures cost in the last year, over what would repay its renewal.
/// </param>
/// <param name="Turn">The year, counted from 0, in which it would be renewed; null for none in sight.</param>
internal readonly record struct Omission(Hindrance Hindrance, double? ShareOfCut = null, int? Turn = null);
