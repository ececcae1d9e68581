using System.Globalization;
using LangPipe.Data.Problems;
using LangPipe.Data.Spatial;
using LangPipe.Data.Text;

namespace LangPipe.Data.Networks;

/// <summary>
/// The nodes and links of an .inp file as they are read, and the steps that both programs' files share.
/// </summary>
internal sealed class InpNetwork(InpFile file, StringComparer ids, Action<DataProblem> report)
{
    /// <summary>Beyond any real quantity, and small enough that what is made of it stays finite.</summary>
    private const double Absurd = 1e20;

    private readonly IdTable<HydraulicNode> nodes = new(ids);
    private readonly IdTable<HydraulicLink> links = new(ids);

    public IReadOnlyList<HydraulicLink> Links => links.All;

    /// <summary>The last one that the option names, else <paramref name="usual"/>.</summary>
    public FlowUnit Units(string option, string usual)
    {
        var unit = FlowUnit.Named(usual)!;
        var isNamed = false;
        var settings = file.Section("OPTIONS").Where(line => line.Says(0, option) && Needs(line, "option", "unit"));
        foreach (var line in settings)
        {
            var named = FlowUnit.Named(line.Fields[1]);
            if (named is null)
            {
                Bad(line, 1, $"a unit of flow ({string.Join(", ", FlowUnit.All.Select(known => known.Name))})");
            }

            (unit, isNamed) = (named ?? unit, true);
        }

        // EPANET writes its options after the network, so a file that breaks off would have its metres read as feet.
        if (!isNamed && file.Has("TITLE") && !file.Has("OPTIONS") && !file.Has("END"))
        {
            report(
                DataProblem.Unreadable("the file seems cut short: it has neither [OPTIONS] nor [END]", file.LastPlace));
        }
        else if (!isNamed)
        {
            var message = $"[OPTIONS] names no unit of flow, so flows are read as {usual} and lengths as feet";
            report(new DataProblem(ProblemKind.AssumedUnits, Place.Start, message));
        }

        return unit;
    }

    public HydraulicNode AddNode(InpLine line, NodeKind kind)
    {
        var node = new HydraulicNode(line.Id, kind, line.Place);
        if (nodes.Add(line.Id, node) is { } earlier)
        {
            Repeated("node", line, earlier.Place);
        }

        return node;
    }

    /// <summary>Null where the line lacks one of <paramref name="more"/> fields, or an end is unknown.</summary>
    public HydraulicLink? AddLink(InpLine line, LinkKind kind, params string[] more)
    {
        if (!Needs(line, ["id", "start node", "end node", .. more])
            || (Node(line, 1), Node(line, 2)) is not ({ } from, { } to))
        {
            return null;
        }

        var link = new HydraulicLink(line.Id, kind, from, to, line);
        if (links.Add(line.Id, link) is { } earlier)
        {
            Repeated("link", line, earlier.Line.Place);
        }

        return link;
    }

    public HydraulicNode? Node(InpLine line, int field) =>
        nodes.Find(line.Fields[field]) ?? Unknown<HydraulicNode>("node", line, field);

    public HydraulicLink? Link(InpLine line, int field) =>
        links.Find(line.Fields[field]) ?? Unknown<HydraulicLink>("link", line, field);

    public bool Needs(InpLine line, params string[] fields)
    {
        if (line.Fields.Length >= fields.Length)
        {
            return true;
        }

        var missing = fields[line.Fields.Length];
        report(file.IsUnfinished && line.Place == file.LastPlace
            ? DataProblem.Unreadable($"the file seems cut short: its last line has no {missing}", line.Place)
            : new DataProblem(ProblemKind.BadLine, line.Place, $"this line has no {missing}", missing));
        return false;
    }

    /// <summary>Null where the line stops before the field, or it is not a number, which is reported.</summary>
    public double? Number(InpLine line, int field, string what, bool isPositive = false)
    {
        if (field >= line.Fields.Length)
        {
            return null;
        }

        if (Parse(line.Fields[field]) is { } number && (number > 0 || !isPositive))
        {
            return number;
        }

        Bad(line, field, isPositive ? $"a {what} above 0" : $"a number for the {what}");
        return null;
    }

    public static double? Parse(string text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        return isNumber && Math.Abs(value) < Absurd ? value : null;
    }

    public void Bad(InpLine line, int field, string expected) => report(new DataProblem(
        ProblemKind.BadLine,
        line.PlaceOf(field),
        $"expected {expected}, not {Words.Quote(line.Fields[field])}",
        expected));

    /// <summary>Adds the drawing. Null where the file has no link.</summary>
    public HydraulicModel? Finish(FlowUnit unit, string linkSection, string mapSection)
    {
        if (links.All.Count == 0)
        {
            if (!file.Section(linkSection).Any())
            {
                report(DataProblem.Unreadable($"this file has no [{linkSection}], or is cut short before them"));
            }

            return null;
        }

        foreach (var line in file.Section("TAGS").Where(line => line.Says(0, "LINK") && line.Fields.Length > 2))
        {
            links.Find(line.Fields[1])?.Tag = line.Fields[2];
        }

        Draw("COORDINATES", nodes, (node, position) => node.Position = position);
        Draw("VERTICES", links, (link, position) => link.Vertices.Add(position));
        var inDegrees = file.Section(mapSection).Any(line => line.Says(0, "UNITS") && line.Says(1, "DEGREES"))
            && nodes.All.All(node => node.Position is null or { X: >= -180 and <= 180, Y: >= -90 and <= 90 });
        return new HydraulicModel(nodes.All, links.All, unit, inDegrees);
    }

    private void Draw<T>(string section, IdTable<T> things, Action<T, Position> place)
        where T : class
    {
        foreach (var line in file.Section(section))
        {
            var thing = things.Find(line.Id);
            if (thing is not null && line.Fields is [_, var east, var north, ..]
                && (Parse(east), Parse(north)) is ({ } x, { } y))
            {
                place(thing, new Position(x, y));
                continue;
            }

            var why = thing is null ? $"names {Words.Quote(line.Id)}, which is not in the network" : "has no x and y";
            var message = $"this line of [{section}] {why}, and is left out of the drawing";
            report(new DataProblem(ProblemKind.IgnoredLine, line.Place, message, section));
        }
    }

    private void Repeated(string what, InpLine line, Place earlier) => report(new DataProblem(
        ProblemKind.RepeatedId, line.Place, $"{what} {Words.Quote(line.Id)} is already on line {earlier.Line}", what));

    private T? Unknown<T>(string what, InpLine line, int field)
        where T : class
    {
        var message = $"the file defines no {what} {Words.Quote(line.Fields[field])}";
        report(new DataProblem(ProblemKind.UnknownId, line.PlaceOf(field), message, what));
        return null;
    }
}
