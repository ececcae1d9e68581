using LangPipe.Data.Problems;

namespace LangPipe.Data.Networks.Swmm;

/// <summary>Reads the layout, levels and dry-weather flows of a SWMM network, as SWMM 5.2 does.</summary>
internal sealed class SwmmReader
{
    private readonly InpFile file;
    private readonly InpNetwork<SwmmNode, SwmmLink> network;
    private readonly FieldReader layout;

    /// <summary>For fields without which the file can still be used.</summary>
    private readonly FieldReader details;
    private readonly FlowUnit unit;
    private readonly bool isDynamicWave;
    private readonly bool offsetsAreLevels;

    private SwmmReader(InpFile file, Action<DataProblem> report)
    {
        this.file = file;
        network = new InpNetwork<SwmmNode, SwmmLink>(file, StringComparer.OrdinalIgnoreCase, report);
        layout = network.Fields;
        details = new FieldReader(file, problem => report(problem.LeftOut()));
        unit = network.Units("FLOW_UNITS", usual: "CFS");
        isDynamicWave = Option("FLOW_ROUTING") is null or "DYNWAVE" or "DW";
        offsetsAreLevels = Option("LINK_OFFSETS") is "ELEVATION";
    }

    public static SwmmModel? Read(InpFile file, Action<DataProblem> report) =>
        file.ReadEitherWay(listener => new SwmmReader(file, listener).Read(), report);

    private string? Option(string name)
    {
        string? last = null;
        foreach (var line in file.Lines("OPTIONS").Where(line => line.Says(0, name)))
        {
            last = line.Text(1).ToUpperInvariant();
        }

        return last;
    }

    private SwmmModel? Read()
    {
        foreach (var line in file.Lines("JUNCTIONS", "OUTFALLS", "DIVIDERS", "STORAGE"))
        {
            var isOutfall = line.Section == "OUTFALLS";
            var node = network.AddNode(line, new SwmmNode { Kind = isOutfall ? NodeKind.Outfall : NodeKind.Junction });
            node.Elevation = Metres(line, 1, "elevation") ?? 0;
            node.Stage = isOutfall && line.Says(2, "FIXED") ? Metres(line, 3, "stage") : null;
        }

        ReadLinks();
        ReadShapesAndGates();
        ReadDividers();
        var inflows = new SwmmInflows(file, network, details, unit);
        inflows.Read();
        return !network.Finish("CONDUITS") ? null : new SwmmModel(network.Nodes.All, network.Links.All)
        {
            File = file,
            Unit = unit,
            IsGeographic = network.IsInDegrees("MAP"),
            UncountedInflows = [.. inflows.Uncounted()],
        };
    }

    private void ReadLinks()
    {
        foreach (var line in file.Lines("CONDUITS", "PUMPS", "ORIFICES", "WEIRS", "OUTLETS"))
        {
            var kind = line.Section switch
            {
                "CONDUITS" => LinkKind.Pipe,
                "PUMPS" => LinkKind.Pump,
                _ => LinkKind.Valve,
            };
            var link = new SwmmLink { Kind = kind, Passage = Passage.Forward };
            if (network.AddLink(line, link, kind == LinkKind.Pipe ? ["length"] : []) is null)
            {
                continue;
            }

            if (kind == LinkKind.Pipe)
            {
                link.Length = layout.Positive(line, 3, "length") * unit.Length ?? 0;
                link.FromLevel = Level(line, 5, link.From);
                link.ToLevel = Level(line, 6, link.To);
                link.IsReversible = isDynamicWave;
            }
            else if (kind == LinkKind.Pump)
            {
                var startDepth = Metres(line, 5, "depth") ?? 0;
                link.FromLevel = link.From.Elevation + startDepth;
                link.Precedence = line.Says(4, "OFF") && startDepth == 0 ? Precedence.Last : Precedence.Usual;
            }
            else
            {
                ReadRegulator(line, link);
            }
        }
    }

    private void ReadRegulator(InpLine line, SwmmLink link)
    {
        // An outlet's gate follows its curve, or the two numbers of its formula.
        var (offset, gate) = line.Section == "OUTLETS" ? (3, line.Says(4, "TABULAR") ? 6 : 7) : (4, 6);
        link.FromLevel = link.ToLevel = Level(line, offset, link.From);
        link.IsReversible = isDynamicWave && !line.Says(gate, "YES");
        link.Precedence = line.Section switch
        {
            "WEIRS" => Precedence.Last,
            "ORIFICES" when line.Says(3, "BOTTOM") => Precedence.First,
            _ => Precedence.Usual,
        };
    }

    private void ReadShapesAndGates()
    {
        foreach (var line in file.Lines("XSECTIONS"))
        {
            // Other shapes have a height, a transect or a street in the place of the diameter.
            if (line.Says(1, "CIRCULAR") || line.Says(1, "FORCE_MAIN") || line.Says(1, "FILLED_CIRCULAR"))
            {
                layout.Find(line, 0, network.Links)?.Diameter = layout.Positive(line, 2, "diameter") * unit.Length;
            }

            if (network.Links.Find(line[0]) is { Kind: LinkKind.Pipe } conduit)
            {
                conduit.Barrels = line.Number(6) is > 1 and var barrels ? (int)barrels : 1;
                conduit.IsReversible &= !line.Says(1, "DUMMY");
            }
        }

        foreach (var line in file.Lines("LOSSES").Where(line => line.Says(4, "YES")))
        {
            details.Find(line, 0, network.Links)?.IsReversible = false;
        }

        // An action has a link's SETTING or STATUS; it follows THEN or ELSE, perhaps after other actions.
        var isAction = false;
        foreach (var line in file.Lines("CONTROLS"))
        {
            isAction = line.Says(0, "THEN") || line.Says(0, "ELSE") || (isAction && line.Says(0, "AND"));
            (isAction ? network.Links.Find(line[2]) : null)?.IsControlled = true;
        }
    }

    // Under dynamic wave routing a divider is a plain junction.
    private void ReadDividers()
    {
        foreach (var line in file.Lines("DIVIDERS").Where(line => !isDynamicWave && line[2] is not ['*']))
        {
            var threshold = line switch
            {
                _ when line.Says(3, "OVERFLOW") => double.PositiveInfinity,
                _ when line.Says(3, "TABULAR") => LastInflowKept(line.Text(4)),
                _ => details.Number(line, 4, "flow") ?? 0,
            };
            if (details.Find(line, 2, network.Links) is { } diverted)
            {
                var takesAll = threshold == 0 && line.Says(3, "CUTOFF");
                diverted.DivertsAbove = takesAll ? null : threshold * unit.CubicMetresPerSecond;
                diverted.Precedence = takesAll ? Precedence.First : diverted.Precedence;
            }
        }
    }

    /// <summary>The inflow up to which a divider's curve diverts nothing.</summary>
    private double LastInflowKept(string curve)
    {
        var numbers = file.Lines("CURVES").Where(line => line.Is(0, curve))
            .SelectMany(line => Enumerable.Range(1, line.Count - 1).Select(line.Number).OfType<double>());
        return numbers.Chunk(2).TakeWhile(point => point is [_, <= 0]).LastOrDefault()?[0] ?? 0;
    }

    private double Level(InpLine line, int field, HydraulicNode node)
    {
        var given = line[field] is ['*'] ? null : Metres(line, field, "offset");
        return Math.Max(node.Elevation, (offsetsAreLevels ? given : node.Elevation + given) ?? node.Elevation);
    }

    private double? Metres(InpLine line, int field, string what) => details.Number(line, field, what) * unit.Length;
}
