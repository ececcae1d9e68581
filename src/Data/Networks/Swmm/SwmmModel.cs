namespace LangPipe.Data.Networks.Swmm;

internal sealed class SwmmModel(IReadOnlyList<SwmmNode> nodes, IReadOnlyList<SwmmLink> links) : HydraulicModel
{
    public override IReadOnlyList<SwmmNode> Nodes { get; } = nodes;

    public override IReadOnlyList<SwmmLink> Links { get; } = links;
}

internal sealed class SwmmNode : HydraulicNode;

internal sealed class SwmmLink : HydraulicLink;
