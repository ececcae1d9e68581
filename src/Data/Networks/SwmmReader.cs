using LangPipe.Data.Problems;

namespace LangPipe.Data.Networks;

/// <summary>Reads the layout and dry-weather flows of a SWMM network. Every link drains from its first node.</summary>
internal static class SwmmReader
{
    public static HydraulicModel? Read(InpFile file, Action<DataProblem> report)
    {
        var network = new InpNetwork(file, StringComparer.OrdinalIgnoreCase, report);
        var unit = network.Units("FLOW_UNITS", usual: "CFS");
        foreach (var (section, line) in file.Sections("JUNCTIONS", "OUTFALLS", "DIVIDERS", "STORAGE"))
        {
            network.AddNode(line, section == "OUTFALLS" ? NodeKind.Outfall : NodeKind.Junction);
        }

        foreach (var (section, line) in file.Sections("CONDUITS", "PUMPS", "ORIFICES", "WEIRS", "OUTLETS"))
        {
            var link = section == "CONDUITS"
                ? network.AddLink(line, LinkKind.Pipe, "length")
                : network.AddLink(line, section == "PUMPS" ? LinkKind.Pump : LinkKind.Valve);
            link?.IsOneWay = true;
            if (link?.Kind == LinkKind.Pipe)
            {
                link.Length = network.Number(line, 3, "length", isPositive: true) * unit.Length ?? 0;
            }
        }

        // Other shapes have a height, a transect or a street in the place of the diameter.
        foreach (var line in file.Section("XSECTIONS").Where(IsRound))
        {
            network.Link(line, 0)?.Diameter = network.Number(line, 2, "diameter", isPositive: true) * unit.Length;
        }

        foreach (var line in file.Section("DWF").Where(line => network.Needs(line, "node", "constituent", "value")))
        {
            if (line.Fields[1].Equals("FLOW", StringComparison.OrdinalIgnoreCase))
            {
                network.Node(line, 0)?.Flow = network.Number(line, 2, "flow") * unit.CubicMetresPerSecond;
            }
        }

        return network.Finish(unit, "CONDUITS", "MAP");
    }

    private static bool IsRound(InpLine line) =>
        line.Says(1, "CIRCULAR") || line.Says(1, "FORCE_MAIN") || line.Says(1, "FILLED_CIRCULAR");
}
