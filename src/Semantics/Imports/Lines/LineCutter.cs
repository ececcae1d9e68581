using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Maps;
using static LangPipe.Semantics.Properties.SegmentProperties;

namespace LangPipe.Semantics.Imports.Lines;

/// <summary>
/// Cuts a line at its tees and valves. It is done last, so that all else in a model speaks of whole lines, and the
/// pieces together have just the line's length, failures and costs.
/// </summary>
internal sealed class LineCutter(BindingContext context)
{
    /// <summary>Metres. Stops closer than this keep their order, but get no piece of pipe between them.</summary>
    private const double ShortestPiece = 0.5;

    private readonly NetworkBuilder network = context.Network;

    public void Cut(DrawnLine line)
    {
        var stops = line.Stops!.OrderBy(stop => stop.Along).ToList();
        var margin = Math.Min(ShortestPiece, line.Length / 2);
        var before = stops.FindAll(stop => stop.Along < margin);
        var after = stops.Skip(before.Count).Where(stop => stop.Along >= line.Length - margin).ToList();
        var cuts = Grouped(stops[before.Count..^after.Count]);
        var pieces = cuts.Count == 0 ? [line.Segment] : Split(line, [.. cuts.Select(cut => cut.Along), line.Length]);
        List<ElementDraft> chain = [.. before.Select(stop => stop.Thing), pieces[0]];
        foreach (var (number, cut) in cuts.Index())
        {
            chain.AddRange([.. cut.Things, pieces[number + 1]]);
        }

        chain.AddRange(after.Select(stop => stop.Thing));
        Wire(line.Wiring!, chain);
    }

    private static List<(double Along, ElementDraft[] Things)> Grouped(List<(double Along, ElementDraft Thing)> stops)
    {
        var cuts = new List<(double, ElementDraft[])>();
        for (int first = 0, next = 1; next <= stops.Count; next++)
        {
            if (next == stops.Count || stops[next].Along - stops[next - 1].Along >= ShortestPiece)
            {
                var middle = (stops[first].Along + stops[next - 1].Along) / 2;
                cuts.Add((middle, [.. stops[first..next].Select(stop => stop.Thing)]));
                first = next;
            }
        }

        return cuts;
    }

    private ElementDraft[] Split(DrawnLine line, double[] ends)
    {
        var pieces = network.Split(line.Segment, ends.Length);
        double[] starts = [0, .. ends];
        LineShares.Deal(pieces, number => (ends[number] - starts[number]) / line.Length);
        for (var number = 0; number < ends.Length; number++)
        {
            network.Paths[pieces[number]] = line.Stretch(starts[number], ends[number]);
        }

        if (line.Segment.Resolved()[ReplaceWith] is var (property, name)
            && context.Pipes.Find(name.Text)?.Settings[FailureRate] is { } rate && LineShares.IsOfWholeLine(rate))
        {
            context.Diagnostics.AddAlike(
                (this, property), () => DrawingErrors.RateOfEachPiece(property.Span, line.Name, name.Text));
        }

        line.Pieces = [.. ends.Zip(pieces)];
        return pieces;
    }

    // The two outer links are changed where they stand, since a valve from a table may have been put in them.
    private void Wire(LineWiring wiring, List<ElementDraft> chain)
    {
        var links = network.Links;
        var entry = links[wiring.StartLink];
        links[wiring.StartLink] = entry with { To = chain[0] };
        for (var next = 1; next < chain.Count; next++)
        {
            var areNodes = !chain[next - 1].IsComponent && !chain[next].IsComponent;
            links.Add(new LinkDraft(chain[next - 1], chain[next], entry.TwoWay || areNodes));
        }

        if (wiring.EndLink is { } exit)
        {
            links[exit] = links[exit] with { From = chain[^1] };
        }
        else
        {
            links.Add(new LinkDraft(chain[^1], wiring.End, entry.TwoWay));
        }
    }
}
