using LangPipe.Model.Topology;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Declarations;

/// <summary>A source that can fail gets a component that fails for it.</summary>
internal static class Stations
{
    /// <summary>Null for a thing that needs none.</summary>
    public static ElementDraft? Of(ElementDraft host) =>
        host.Kind == ElementKind.Source && host.Own[NodeProperties.FailureRate] is not null
            ? new ElementDraft(ElementKind.Station, host.Name, host.Origin) { Host = host, Own = host.Own }
            : null;
}
