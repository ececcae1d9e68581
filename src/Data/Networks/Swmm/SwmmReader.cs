using LangPipe.Data.Problems;

namespace LangPipe.Data.Networks.Swmm;

/// <summary>Reads the layout and dry-weather flows of a SWMM network. Every link drains from its first node.</summary>
internal static class SwmmReader
{
    public static SwmmModel? Read(InpFile file, Action<DataProblem> report)
    {
        var network = new InpNetwork<SwmmNode, SwmmLink>(file, StringComparer.OrdinalIgnoreCase, report);
        var (unit, fields) = (network.Units("FLOW_UNITS", usual: "CFS"), network.Fields);
        foreach (var line in file.Lines("JUNCTIONS", "OUTFALLS", "DIVIDERS", "STORAGE"))
        {
            network.AddNode(line, new() { Kind = line.Section == "OUTFALLS" ? NodeKind.Outfall : NodeKind.Junction });
        }

        foreach (var line in file.Lines("CONDUITS", "PUMPS", "ORIFICES", "WEIRS", "OUTLETS"))
        {
            var link = line.Section == "CONDUITS"
                ? network.AddLink(line, new() { Kind = LinkKind.Pipe }, "length")
                : network.AddLink(line, new() { Kind = line.Section == "PUMPS" ? LinkKind.Pump : LinkKind.Valve });
            link?.Passage = Passage.Forward;
            if (link?.Kind == LinkKind.Pipe)
            {
                link.Length = fields.Positive(line, 3, "length") * unit.Length ?? 0;
            }
        }

        // Other shapes have a height, a transect or a street in the place of the diameter.
        foreach (var line in file.Lines("XSECTIONS").Where(IsRound))
        {
            fields.Find(line, 0, network.Links)?.Diameter = fields.Positive(line, 2, "diameter") * unit.Length;
        }

        foreach (var line in file.Lines("DWF").Where(line => fields.Needs(line, "node", "constituent", "value")))
        {
            if (line.Is(1, "FLOW"))
            {
                fields.Find(line, 0, network.Nodes)?.Flow = fields.Number(line, 2, "flow") * unit.CubicMetresPerSecond;
            }
        }

        return network.Finish("CONDUITS")
            ? new(network.Nodes.All, network.Links.All) { File = file, Unit = unit, IsGeographic = network.IsInDegrees("MAP") }
            : null;
    }

    private static bool IsRound(InpLine line) =>
        line.Says(1, "CIRCULAR") || line.Says(1, "FORCE_MAIN") || line.Says(1, "FILLED_CIRCULAR");
}
