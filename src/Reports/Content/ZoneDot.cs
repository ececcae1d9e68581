using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>The zones and the valves between them, for Graphviz.</summary>
internal static class ZoneDot
{
    private const int MostNames = 3;

    public static void Write(ComposedModel model, TextWriter output)
    {
        var network = model.Network;
        var zones = new Zones(model.Network);
        output.Write($"digraph {Dot.Quote(model.Name)} {{\n  rankdir=LR;\n  node [shape=box, style=rounded];\n");
        for (var zone = 0; zone < zones.Count; zone++)
        {
            var members = zones.Members[zone].ToArray();
            var border = members.Any(element => network.Kinds[element] == ElementKind.Source) ? ", peripheries=2" : "";
            var label = Dot.Quote([Zones.Name(zone), .. Contents(model, members)]);
            output.Write($"  {Zones.Name(zone)} [label={label}{border}];\n");
        }

        var linksAt = network.Links.SelectMany(link => new[] { (End: link.From, link), (End: link.To, link) })
            .Where(pair => zones.Of(pair.End) < 0)
            .ToLookup(pair => pair.End, pair => pair.link);
        for (var valve = network.SegmentCount; valve < network.FirstStation; valve++)
        {
            WriteValve(model, zones, valve, [.. linksAt[valve]], output);
        }

        output.Write("}\n");
    }

    private static IEnumerable<string> Contents(ComposedModel model, int[] members)
    {
        var segments = Array.FindAll(members, element => element < model.Segments.Length);
        if (segments.Length > 0)
        {
            var length = segments.Sum(segment => model.Segments[segment].Length);
            yield return Spelling.Count(segments.Length, "segment")
                + (length > 0 ? $", {new Spelling(null).Amount(length, Quantity.Metres)}" : "");
        }

        foreach (var kind in new[] { ElementKind.Source, ElementKind.Receiver })
        {
            string[] names =
                [.. members.Where(e => model.Network.Kinds[e] == kind).Select(e => model.Network.Names[e])];
            if (names.Length > 0)
            {
                yield return $"{Spelling.Word(kind)}{(names.Length > 1 ? "s" : "")} {Spelling.Names(names, MostNames)}";
            }
        }
    }

    /// <summary>
    /// A valve between two zones is an edge. Any other is a node, with an edge for each of its links.
    /// </summary>
    private static void WriteValve(ComposedModel model, Zones zones, int valve, Link[] links, TextWriter output)
    {
        var leaks = model.Valves[valve - model.Segments.Length] is { Leaks: true, FailureRate: > 0 };
        var look = $"label={Dot.Quote(model.Network.Names[valve] + (leaks ? " (leaks)" : ""))}"
            + (model.Network.Closed[valve] ? ", style=dashed" : "");
        if (links is [var first, var second] && zones.Of(Beyond(first)) >= 0 && zones.Of(Beyond(second)) >= 0)
        {
            var direction = (Passes(first, second), Passes(second, first)) switch
            {
                (true, true) => ", dir=none",
                (true, false) => "",
                (false, true) => ", dir=back",
                _ => ", dir=both, arrowhead=tee, arrowtail=tee",
            };
            output.Write($"  {Id(Beyond(first))} -> {Id(Beyond(second))} [{look}{direction}];\n");
            return;
        }

        output.Write($"  {Id(valve)} [shape=diamond, {look}];\n");
        foreach (var link in links.Where(link => zones.Of(Beyond(link)) >= 0 || Beyond(link) > valve))
        {
            output.Write($"  {Id(link.From)} -> {Id(link.To)}{(link.TwoWay ? " [dir=none]" : "")};\n");
        }

        int Beyond(Link link) => link.From == valve ? link.To : link.From;

        bool Passes(Link inward, Link onward) =>
            (inward.TwoWay || inward.To == valve) && (onward.TwoWay || onward.From == valve);

        string Id(int element) =>
            zones.Of(element) >= 0 ? Zones.Name(zones.Of(element)) : $"V{element - model.Segments.Length + 1}";
    }
}
