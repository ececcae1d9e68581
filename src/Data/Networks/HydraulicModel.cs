using LangPipe.Data.Problems;
using LangPipe.Data.Spatial;
using LangPipe.Data.Tables;

namespace LangPipe.Data.Networks;

internal enum NodeKind
{
    Junction,
    Reservoir,
    Tank,
    Outfall,
}

internal enum LinkKind
{
    Pipe,
    Pump,

    /// <summary>Also a weir, orifice or outlet.</summary>
    Valve,
}

internal sealed record HydraulicNode(string Id, NodeKind Kind, Place Place)
{
    /// <summary>In cubic metres a second: the base demand in EPANET, the dry-weather inflow in SWMM.</summary>
    public double? Flow { get; set; }

    public Position? Position { get; set; }
}

/// <summary>Lengths are in metres.</summary>
internal sealed record HydraulicLink(string Id, LinkKind Kind, HydraulicNode From, HydraulicNode To, InpLine Line)
{
    public string? Tag { get; set; }

    public double Length { get; set; }

    public double? Diameter { get; set; }

    /// <summary>In capitals, such as "TCV"; null unless it is an EPANET valve.</summary>
    public string? ValveType { get; set; }

    public bool IsOneWay { get; set; }

    public bool StartsClosed { get; set; }

    /// <summary>The bends between its ends.</summary>
    public List<Position> Vertices { get; } = [];
}

/// <summary>What an EPANET or SWMM file says of a network's layout, in the order of the file and in SI units.</summary>
internal sealed record HydraulicModel(
    IReadOnlyList<HydraulicNode> Nodes, IReadOnlyList<HydraulicLink> Links, FlowUnit Unit, bool IsGeographic)
{
    /// <summary>The fields of a pipe's line, and last its entry in [TAGS].</summary>
    public static string[] ColumnsOf(bool isSewer) =>
        ["id", "from", "to", "length", .. isSewer ? Array.Empty<string>() : ["diameter"], "roughness", "tag"];

    /// <summary>The links as rows, in the file's own units.</summary>
    public Table? Tabulate(string[] headers, IReadOnlyList<string> wanted, Action<DataProblem> report)
    {
        var first = Links[0].Line.Place;
        if (new Header(first, headers).Select(wanted, report) is not { } columns)
        {
            return null;
        }

        foreach (var (link, column) in Links.SelectMany(_ => columns, (link, column) => (link, column)))
        {
            var cell = column.Field == headers.Length - 1
                ? link.Tag
                : link.Line.Fields.ElementAtOrDefault(column.Field);
            column.Add(cell, isTyped: true);
        }

        int[] lines = [.. Links.Select(link => link.Line.Place.Line)];
        return new Table { Columns = columns, Lines = lines, Excerpts = first.Source };
    }
}
