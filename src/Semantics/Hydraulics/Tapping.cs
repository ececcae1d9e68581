using LangPipe.Model.Hydraulics;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Declarations;

namespace LangPipe.Semantics.Hydraulics;

/// <summary>Puts what is served from a pipe into it. The pipe becomes several links, which are shut as one.</summary>
internal static class Tapping
{
    /// <summary>
    /// Each pipe's first link keeps its index, its minor loss and its controls. The others come after all links.
    /// </summary>
    public static HydraulicNetwork WithTaps(
        this HydraulicNetwork pipework, IEnumerable<Tap> taps, int firstNode, Func<ElementDraft, bool> isClosed)
    {
        List<FlowNode> nodes = [.. pipework.Nodes];
        List<FlowLink> links = [.. pipework.Links];
        foreach (var onPiece in taps.GroupBy(tap => tap.Piece))
        {
            var whole = links[onPiece.Key.Index];
            var rest = (whole as PipeLink ?? PipeLink.Lossless) with
            {
                Element = whole.Element,
                MinorLoss = 0,
                Initial = isClosed(onPiece.Key) ? LinkSetting.Closed : LinkSetting.Open,
            };
            var (last, before) = (onPiece.Key.Index, 0.0);
            foreach (var (node, _, share) in onPiece.OrderBy(tap => tap.Share))
            {
                var point = PointOf(node);
                links[last] = links[last] is PipeLink pipe
                    ? pipe with { To = point, Length = (share - before) * rest.Length }
                    : links[last] with { To = point };
                (last, before) = (links.Count, share);
                links.Add(rest with { From = point, To = whole.To, Length = (1 - share) * rest.Length });
            }
        }

        return pipework with { Nodes = [.. nodes], Links = [.. links] };

        // A source stands beside the main, so that it can be shut alone.
        int PointOf(ElementDraft node)
        {
            var own = node.Index - firstNode;
            if (node.Kind != ElementKind.Source)
            {
                nodes[own] = nodes[own] with { IsTap = true };
                return own;
            }

            nodes.Add(new FlowNode(-1, nodes[own].Elevation));
            links.Add(PipeLink.Lossless with { From = own, To = nodes.Count - 1, IsOneWay = true });
            return nodes.Count - 1;
        }
    }
}
