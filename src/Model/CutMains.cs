using LangPipe.Model.Topology;

namespace LangPipe.Model;

/// <summary>
/// A model whose segments are cut where some valves would stand, so that every valve has a link to go in.
/// </summary>
/// <param name="Model">The pieces of a segment follow it, and are joined directly.</param>
/// <param name="Numbers">From the elements of the model as it was.</param>
/// <param name="LinkOf">By upgrade, the link of a new valve; −1 for any other.</param>
internal sealed record CutMains(ComposedModel Model, Renumbering Numbers, int[] LinkOf)
{
    public static CutMains Of(ComposedModel model, IReadOnlyList<Upgrade> upgrades)
    {
        var network = model.Network;
        var linksAt = network.LinksByElement();
        var cuts = upgrades.OfType<InlineValve>().OrderBy(valve => (valve.Segment, valve.Along)).ToList();
        var numbers = new Renumbering(model, [
            .. cuts.Select(cut => new NewElement(
                cut.Segment + 1, $"{network.Names[cut.Segment]}+{cut.Along:0}m", ElementKind.Segment, cut.Segment)),
        ]);
        var cutLinks = cuts.Index().ToDictionary(cut => cut.Item, cut => network.Links.Length + cut.Index);
        int[] linkOf = [.. upgrades.Select(upgrade => upgrade switch
        {
            EndValve valve =>
                linksAt[valve.Segment].ToArray().First(link => network.Links[link].Beyond(valve.Segment) == valve.Node),
            InlineValve valve => cutLinks[valve],
            _ => -1,
        })];
        return new(cuts is [] ? model : Cut(model, numbers, linksAt, cuts), numbers, linkOf);
    }

    private static ComposedModel Cut(
        ComposedModel model, Renumbering numbers, Adjacency linksAt, List<InlineValve> cuts)
    {
        var grown = numbers.Apply();
        var network = grown.Network;
        var segments = Array.ConvertAll(numbers.Origins[..network.SegmentCount], old => model.Segments[old]);
        var paths = network.Geometry.Paths.ToDictionary();
        List<Link> links = [.. network.Links];
        foreach (var ofOne in cuts.GroupBy(cut => cut.Segment))
        {
            var main = TappedMain.Of(model.Network, linksAt, ofOne.Key)!;
            var (first, whole) = (numbers.Moved(ofOne.Key), model.Segments[ofOne.Key]);
            double[] bounds = [0, .. ofOne.Select(cut => cut.Along / whole.Length), 1];
            for (var piece = 0; piece < bounds.Length - 1; piece++)
            {
                segments[first + piece] = PartOf(whole, bounds[piece + 1] - bounds[piece]);
                paths[first + piece] = main.Course.Stretch(bounds[piece], bounds[piece + 1]);
            }

            foreach (var (link, share) in main.Taps.Append((main.EndLink, 1)))
            {
                var piece = first + bounds[1..^1].Count(bound => bound <= share);
                links[link] =
                    links[link].From == first ? links[link] with { From = piece } : links[link] with { To = piece };
            }

            links.AddRange(
                ofOne.Select((_, cut) => new Link(first + cut, first + cut + 1, links[main.EndLink].TwoWay)));
        }

        return (grown with { Segments = segments })
            .Rewired(network with { Links = [.. links], Geometry = network.Geometry with { Paths = paths } });
    }

    private static Segment PartOf(Segment whole, double share) => whole with
    {
        Length = share * whole.Length,
        Law = whole.Law.Kind == LawKind.Constant ? FailureLaw.Constant(share * whole.Law.Rate) : whole.Law,
        Pinned = share * whole.Pinned,
        SummerCapacity = share * whole.SummerCapacity,
    };
}
