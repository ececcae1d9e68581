using LangPipe.Data.Networks;
using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Imports.Things;

/// <summary>The sources and outfalls of a SWMM network, and the ways that it drains in dry weather.</summary>
internal sealed class SewerRoles(ImportBlock import) : INetworkRoles
{
    private const double SecondsPerYear = Assumptions.HoursPerYear * 3600;

    private readonly FileSettings fromFile = new(import);

    public (ElementKind Kind, Setting[] Own) RoleOf(HydraulicNode node) => node switch
    {
        { Kind: NodeKind.Outfall } => (ElementKind.Receiver, []),
        { Flow: null } when import[NodeProperties.Flow] is { } usual => (ElementKind.Source, [usual.Evaluate()]),
        _ => (ElementKind.Source, [fromFile.Of(NodeProperties.Flow, Math.Max(0, node.Flow ?? 0) * SecondsPerYear)]),
    };

    public (Passage Way, bool IsClosed) StateOf(HydraulicLink link) => (link.Passage, false);

    public void Warn()
    {
    }
}
