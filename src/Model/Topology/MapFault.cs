namespace LangPipe.Model.Topology;

internal enum MapFaultKind
{
    DrawnTwice,
    SideBySide,
    OpenTee,
    NearMiss,
    NameInTwoPlaces,
    Island,
    OffNetwork,
    DoubtfulValve,
    WrongLength,
}

/// <summary>A place where the drawing may fake a way of supply, or lose one.</summary>
/// <param name="Kind">What is wrong.</param>
/// <param name="At">In the map's system.</param>
/// <param name="Name">Of the thing to mend.</param>
/// <param name="Message">One sentence, without its full stop.</param>
/// <param name="Other">The second thing, where two are concerned.</param>
/// <param name="Gap">Metres between the two.</param>
internal sealed record MapFault(
    MapFaultKind Kind, Point At, string Name, string Message, string? Other = null, double? Gap = null);

/// <summary>All that was found on a model's map, whether or not the model has errors.</summary>
internal sealed record MapFindings(IReadOnlyList<MapFault> Faults, MapSystem? System, bool IsGeographic);
