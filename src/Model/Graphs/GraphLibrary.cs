namespace LangPipe.Model.Graphs;

/// <summary>The segment templates and the user's own graph models.</summary>
/// <param name="Templates">Bound on first use, which most runs never make.</param>
/// <param name="Systems">The user's models that run, each apart from the others.</param>
internal sealed record GraphLibrary(Lazy<SegmentTemplates> Templates, GraphModel[] Systems)
{
    public static GraphLibrary Empty { get; } =
        new(new(() => throw new InvalidOperationException("The model was built without the prelude.")), []);

    /// <summary>The stations of the network whose failures come from a system.</summary>
    public StationSystem[] Stations { get; init; } = [];

    /// <summary>The systems of which something is asked.</summary>
    public GraphModel[] Measured => Array.FindAll(Systems, system => system.Measures is not []);

    public StationSystem? StationAt(int element) => Array.Find(Stations, station => station.Element == element);
}

/// <summary>What <c>available = …</c> puts in the network. No two have a variable in common.</summary>
/// <param name="Element">The station's index in the network.</param>
/// <param name="Text">The condition, as it was written.</param>
/// <param name="Condition">While it holds, the station works.</param>
/// <param name="System">The independent part of the model's system that the condition reads.</param>
internal sealed record StationSystem(int Element, string Text, Term Condition, GraphModel System);

/// <summary>The graphs of the prelude, at rates of 1 a year.</summary>
internal sealed record SegmentTemplates(
    GraphModel Main, GraphModel Transitory, GraphModel Terminal, GraphModel Independent)
{
    /// <summary>The input that is 1 while supply arrives. A main segment has none.</summary>
    public const string Fed = "fed";

    /// <summary>The output that is 1 while supply leaves.</summary>
    public const string Feeds = "feeds";

    /// <summary>The output that is 1 during a repair. The clock that it starts is the repair's.</summary>
    public const string Broken = "broken";
}
