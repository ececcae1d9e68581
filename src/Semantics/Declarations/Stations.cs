using LangPipe.Model.Topology;
using LangPipe.Semantics.Properties;
using static LangPipe.Semantics.Properties.SegmentProperties;

namespace LangPipe.Semantics.Declarations;

/// <summary>A source that can fail, or a segment that needs a system, gets a component that fails for it.</summary>
internal static class Stations
{
    /// <summary>Null for a thing that needs none.</summary>
    public static ElementDraft? Of(ElementDraft host) => host.Kind switch
    {
        ElementKind.Source when host.Own.InSlotOf(Available) is not null => Station(host, host.Name, host.Own),
        ElementKind.Segment when (host.Own[Available] ?? host.Pipe?.Settings[Available]) is { } condition =>
            Station(host, $"{host.Name} (system)", OfSegment(host.Resolved(), condition)),
        _ => null,
    };

    public static bool AreMadeBy(ElementDeclaration declaration) => declaration.Body.Properties.Any(property =>
        property.Name.Text == Available.Name
        || (declaration.Keyword == ElementKeyword.Source && property.Name.Text == NodeProperties.FailureRate.Name));

    private static ElementDraft Station(ElementDraft host, string name, Settings own)
    {
        var station = host.Store.New(ElementKind.Station, name, host.Origin, own);
        host.Store.Hosts[station] = host;
        return station;
    }

    /// <summary>The cost of a repair is the pipe's if that can fail itself, and else the system's.</summary>
    private static Settings OfSegment(Settings segment, Setting condition)
    {
        var canFail = segment[Lifetime] is not null || segment.Number(FailureRate) > 0;
        return new(!canFail && segment[RepairCost] is { } cost ? [condition, cost] : [condition]);
    }
}
