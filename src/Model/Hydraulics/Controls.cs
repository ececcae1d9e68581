namespace LangPipe.Model.Hydraulics;

internal enum Trigger
{
    HeadBelow,
    HeadAbove,
    Time,
    ClockTime,
}

/// <summary>Sets a link when the head at a node, or the time in seconds, reaches the threshold.</summary>
internal sealed record Control(int Link, LinkSetting Setting, Trigger Trigger, double Threshold, int Node = -1);

internal enum Observable
{
    Head,
    Demand,
    FillTime,
    DrainTime,
    Flow,
    Status,
    Setting,
    TotalDemand,
    Time,
    ClockTime,
}

internal enum Relation
{
    Equal,
    Unequal,
    Below,
    AtMost,
    Above,
    AtLeast,
}

/// <summary>The subject is a node or a link, as the observable needs. A status is a <see cref="LinkMode"/>.</summary>
internal sealed record Premise(Observable Observable, int Subject, Relation Relation, double Value)
{
    public bool IsOfNode => Observable <= Observable.DrainTime;

    public bool IsOfLink => Observable is Observable.Flow or Observable.Status or Observable.Setting;
}

/// <summary>One that only opens leaves a running pump at its speed.</summary>
internal sealed record LinkChange(int Link, LinkSetting Setting, bool OnlyOpens = false);

/// <summary>It holds if some premise of every clause does.</summary>
internal sealed record Rule(Premise[][] Clauses, LinkChange[] Then, LinkChange[] Else, double Priority = 0);
