using LangPipe.Data.Problems;

namespace LangPipe.Data.Networks;

/// <summary>Reads the layout, demands and initial status of an EPANET network.</summary>
internal sealed class EpanetReader
{
    private static readonly string[] KnownSections =
    [
        "TITLE", "JUNCTIONS", "RESERVOIRS", "TANKS", "PIPES", "PUMPS", "VALVES", "EMITTERS", "LEAKAGE", "CURVES",
        "PATTERNS", "ENERGY", "STATUS", "CONTROLS", "RULES", "DEMANDS", "QUALITY", "REACTIONS", "SOURCES", "MIXING",
        "OPTIONS", "TIMES", "REPORT", "COORDINATES", "VERTICES", "LABELS", "BACKDROP", "TAGS", "ROUGHNESS", "END",
    ];

    private readonly InpFile file;
    private readonly InpNetwork network;
    private readonly FlowUnit unit;

    private EpanetReader(InpFile file, Action<DataProblem> report)
    {
        this.file = file;
        network = new InpNetwork(file, StringComparer.Ordinal, report);
        unit = network.Units("UNIT", usual: "GPM");
    }

    public static IReadOnlyList<string> ValveTypes { get; } = ["PRV", "PSV", "PBV", "FCV", "TCV", "GPV", "PCV"];

    public static HydraulicModel? Read(InpFile file, Action<DataProblem> report)
    {
        foreach (var (name, place) in file.Headings.Where(heading => !KnownSections.Contains(heading.Name)))
        {
            var message = $"EPANET has no section {Text.Words.Quote(name)}, so its lines are left out";
            report(new DataProblem(ProblemKind.IgnoredLine, place, message, "section"));
        }

        var reader = new EpanetReader(file, report);
        reader.ReadNodes();
        reader.ReadLinks();
        reader.ReadStatus();
        return reader.network.Finish(reader.unit, "PIPES", "BACKDROP");
    }

    private void ReadNodes()
    {
        var scale = unit.CubicMetresPerSecond * DemandMultiplier();
        foreach (var (section, line) in file.Sections("JUNCTIONS", "RESERVOIRS", "TANKS"))
        {
            // A tank with no levels is how early files wrote a reservoir.
            var kind = section switch
            {
                "JUNCTIONS" => NodeKind.Junction,
                "TANKS" when line.Fields.Length > 3 => NodeKind.Tank,
                _ => NodeKind.Reservoir,
            };
            network.AddNode(line, kind).Flow = kind == NodeKind.Junction
                ? network.Number(line, 2, "demand") * scale
                : null;
        }

        // A junction's first line here replaces its demand above, and later lines add to that.
        var replaced = new HashSet<string>();
        foreach (var line in file.Section("DEMANDS").Where(line => !IsMultiplier(line)))
        {
            if (network.Needs(line, "junction", "demand") && network.Node(line, 0) is { Kind: NodeKind.Junction } node)
            {
                node.Flow = (replaced.Add(node.Id) ? 0 : node.Flow) + (network.Number(line, 1, "demand") * scale);
            }
        }
    }

    private static bool IsMultiplier(InpLine line) => line.Id.Equals("MULTIPLY", StringComparison.OrdinalIgnoreCase);

    private double DemandMultiplier()
    {
        var multiplier = 1.0;
        foreach (var (section, line) in file.Sections("OPTIONS", "DEMANDS"))
        {
            if (section == "OPTIONS" ? line.Says(0, "DEMAND") && line.Says(1, "MULT") : IsMultiplier(line))
            {
                multiplier = network.Number(line, section == "OPTIONS" ? 2 : 1, "multiplier", isPositive: true) ?? 1;
            }
        }

        return multiplier;
    }

    private void ReadLinks()
    {
        foreach (var (section, line) in file.Sections("PIPES", "PUMPS", "VALVES"))
        {
            if (section == "PIPES")
            {
                ReadPipe(line);
            }
            else if (section == "VALVES")
            {
                ReadValve(line);
            }
            else
            {
                network.AddLink(line, LinkKind.Pump)?.IsOneWay = true;
            }
        }
    }

    private void ReadPipe(InpLine line)
    {
        if (network.AddLink(line, LinkKind.Pipe, "length") is not { } pipe)
        {
            return;
        }

        pipe.Length = network.Number(line, 3, "length", isPositive: true) * unit.Length ?? 0;
        pipe.Diameter = network.Number(line, 4, "diameter", isPositive: true) * unit.Diameter;

        // The status may stand in the place of the loss coefficient.
        var status = Math.Min(line.Fields.Length - 1, 7);
        if (status == 7 || (status >= 5 && InpNetwork.Parse(line.Fields[status]) is null))
        {
            (pipe.IsOneWay, pipe.StartsClosed) = (line.Says(status, "CV"), line.Says(status, "CLOSED"));
            if (!pipe.IsOneWay && !pipe.StartsClosed && !line.Says(status, "OPEN"))
            {
                network.Bad(line, status, "OPEN, CLOSED or CV");
            }
        }
    }

    private void ReadValve(InpLine line)
    {
        if (network.AddLink(line, LinkKind.Valve, "diameter", "valve type") is not { } valve)
        {
            return;
        }

        valve.Diameter = network.Number(line, 3, "diameter", isPositive: true) * unit.Diameter;
        valve.ValveType = ValveTypes.FirstOrDefault(type => line.Says(4, type));
        valve.IsOneWay = valve.ValveType is "PRV" or "PSV";
        if (valve.ValveType is null)
        {
            network.Bad(line, 4, $"a type of valve ({string.Join(", ", ValveTypes)})");
        }
    }

    private void ReadStatus()
    {
        foreach (var line in file.Section("STATUS").Where(line => network.Needs(line, "link", "status")))
        {
            var last = line.Fields.Length - 1;
            var setting = InpNetwork.Parse(line.Fields[last]);
            if (setting is null && !line.Says(last, "OPEN") && !line.Says(last, "CLOSED") && !line.Says(last, "ACTIVE"))
            {
                network.Bad(line, last, "OPEN, CLOSED or a setting");
                continue;
            }

            // A setting stops a pump if it is 0, makes a valve active, and means nothing to a pipe.
            foreach (var link in LinksOf(line).Where(link => setting is null || link.Kind != LinkKind.Pipe))
            {
                link.StartsClosed = line.Says(last, "CLOSED") || (setting == 0 && link.Kind == LinkKind.Pump);
            }
        }
    }

    // Two ids before the status are the ends of a range: of numbers if both are, else of text.
    private IEnumerable<HydraulicLink> LinksOf(InpLine line)
    {
        if (line.Fields is not [var first, var last, _, ..])
        {
            return network.Link(line, 0) is { } link ? [link] : [];
        }

        return (InpNetwork.Parse(first), InpNetwork.Parse(last)) is ({ } low, { } high)
            ? network.Links.Where(link => InpNetwork.Parse(link.Id) is { } id && id >= low && id <= high)
            : network.Links.Where(
                link => string.CompareOrdinal(first, link.Id) <= 0 && string.CompareOrdinal(link.Id, last) <= 0);
    }
}
