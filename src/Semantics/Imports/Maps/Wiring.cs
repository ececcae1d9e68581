using LangPipe.Semantics.Declarations;

namespace LangPipe.Semantics.Imports.Maps;

internal static class Wiring
{
    /// <summary>Puts a segment or valve between two nodes. One that comes back to its start just hangs there.</summary>
    public static void Lay(
        this NetworkBuilder network, ElementDraft from, ElementDraft component, ElementDraft to, bool twoWay)
    {
        network.Links.Add(new LinkDraft(from, component, twoWay));
        if (from != to)
        {
            network.Links.Add(new LinkDraft(component, to, twoWay));
        }
    }

    public static void Attach(this NetworkBuilder network, ElementDraft thing, ElementDraft node) =>
        network.Links.Add(new LinkDraft(node, thing, TwoWay: true));
}
