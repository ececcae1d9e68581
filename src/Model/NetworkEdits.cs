using LangPipe.Model.Hydraulics;
using LangPipe.Model.Topology;

namespace LangPipe.Model;

/// <summary>A model with upgrades, and by element the one that it was or is cut from; −1 for one that is new.</summary>
internal sealed record EditedModel(ComposedModel Model, int[] Origins);

/// <summary>
/// Gives a new model, as compiling the network with some upgrades would. New valves never fail and always close.
/// </summary>
internal static class NetworkEdits
{
    /// <summary>New segments and valves come after the old, in the order of the upgrades.</summary>
    public static EditedModel With(this ComposedModel model, IReadOnlyList<Upgrade> upgrades)
    {
        var (cut, first, linkOf) = CutMains.Of(model, upgrades);
        var network = cut.Network;
        var valves = linkOf.Where(link => link >= 0).Select(link => (Link: link, Valve: default(Valve))).ToList();
        var laid = upgrades.OfType<NewLink>().Select(link =>
            link with { From = first.Moved(link.From), To = first.Moved(link.To), Like = first.Moved(link.Like) })
                .ToList();
        int[] ValvedEnds(NewLink link) => model.Assumptions.Isolation == IsolationMode.Valves ? [link.From, link.To]
            : link.OpeningTime is null ? []
            : [link.To];
        string NameOf(NewLink link) => $"{network.Names[link.From]}-{network.Names[link.To]}";
        NewElement ValveNamed(string segment, int at) =>
            new(network.FirstStation, $"{segment}@{network.Names[at]}", ElementKind.Valve);
        var numbers = new Renumbering(cut, [
            .. laid.Select(link => new NewElement(network.SegmentCount, NameOf(link), ElementKind.Segment)),
            .. valves.Select(valve => network.Links[valve.Link]).Select(link =>
                ValveNamed(network.Names[Math.Min(link.From, link.To)], Math.Max(link.From, link.To))),
            .. laid.SelectMany(link => ValvedEnds(link).Select(end => ValveNamed(NameOf(link), end))),
        ]);
        var grown = numbers.Apply();
        var wiring = new NewWiring(grown);
        foreach (var (index, link) in laid.Index())
        {
            var moved = link with { From = numbers.Moved(link.From), To = numbers.Moved(link.To) };
            var start = wiring.Lay(numbers.Places[index], moved, cut.Segments[link.Like]);
            valves.AddRange(ValvedEnds(link).Select(end =>
                end == link.From ? (start, default) : (start + 1, new Valve { OpeningTime = link.OpeningTime })));
        }

        foreach (var (index, (link, valve)) in valves.Index())
        {
            wiring.PutValve(numbers.Places[laid.Count + index], link, isClosed: valve.OpeningTime is not null);
        }

        var firstNew = network.FirstStation - network.SegmentCount;
        Valve[] all = [.. model.Valves[..firstNew], .. valves.Select(one => one.Valve), .. model.Valves[firstNew..]];
        foreach (var mended in upgrades.OfType<MendedValve>().Select(mend => mend.Valve - model.Segments.Length))
        {
            all[mended] = all[mended] with { Sticking = 0 };
        }

        var edited = wiring.Finish() with
        {
            Segments = [.. cut.Segments, .. laid.Select(link => SegmentOf(link, cut))],
            Valves = all,
            BuildCost = (model.BuildCost ?? 0) + upgrades.Sum(upgrade => upgrade.Cost),
        };
        return new(
            edited is { IsMeshed: true, Assumptions.IsFailuresDefault: true }
                ? edited with { Assumptions = edited.Assumptions with { Failures = FailureMode.Independent } }
                : edited,
            Array.ConvertAll(numbers.Origins, element => element < 0 ? -1 : first.Origins[element]));
    }

    /// <summary>The model on another network, with all that follows from its links.</summary>
    public static ComposedModel Rewired(this ComposedModel model, Network network)
    {
        var supply = SupplyGraph.Of(network, model.Kind);
        var tree = SupplyTree.Of(supply);
        var roles = SegmentRoles.Of(network, model.Kind, supply, tree);
        return model with { Network = network, Supply = supply, Tree = tree, Roles = roles };
    }

    private static Segment SegmentOf(NewLink link, ComposedModel model)
    {
        var laid = Successor.Of(model, model.Segments[link.Like]);
        return laid with
        {
            Length = link.Length,
            Diameter = link.Diameter,
            Age = laid.Age is null ? null : 0,
            Installed = laid.Installed is null ? null : model.Assumptions.Year,
            HasUsualAge = false,
            Site = null,
            Pinned = laid.Pinned * link.Length / laid.Length,
            ReplaceIn = null,
            KeepUntil = null,
            RoadworksIn = null,
        };
    }

    /// <summary>The links of the network, and of its hydraulics, while they are changed.</summary>
    private sealed class NewWiring(ComposedModel model)
    {
        private readonly int firstNode = model.Network.ComponentCount;
        private readonly bool[] closed = [.. model.Network.Closed];
        private readonly List<Link> links = [.. model.Network.Links];
        private readonly Dictionary<int, Link> secondHalves = [];
        private readonly List<FlowNode> points = [.. model.Hydraulics?.Nodes ?? []];
        private readonly List<FlowLink> pipes = [.. model.Hydraulics?.Links ?? []];

        /// <summary>Gives the first of the segment's two links. It is as rough as the main that it is like.</summary>
        public int Lay(int segment, NewLink link, Segment like)
        {
            links.AddRange(new Link(link.From, segment, TwoWay: true), new Link(segment, link.To, TwoWay: true));
            if (model.Hydraulics is not null)
            {
                // A heating main is a flow and a return, and so twice as long for the water.
                var parts = pipes.OfType<PipeLink>().Where(pipe => pipe.Element == link.Like).ToList();
                var length = link.Length * Math.Round(parts.Sum(pipe => pipe.Length) / like.Length);
                pipes.Add(new PipeLink(length, link.Diameter ?? parts[0].Diameter, parts[0].Law, parts[0].Roughness)
                {
                    Element = segment,
                    From = link.From - firstNode,
                    To = link.To - firstNode,
                });
            }

            return links.Count - 2;
        }

        /// <summary>Under hydraulics the segment's end moves to a new point, from which the valve leads on.</summary>
        public void PutValve(int valve, int link, bool isClosed)
        {
            closed[valve] = isClosed;
            var (from, to, _) = links[link];
            (links[link], secondHalves[link]) = (links[link] with { To = valve }, links[link] with { From = valve });
            if (model.Hydraulics is not null)
            {
                var (segment, node, point) = (Math.Min(from, to), Math.Max(from, to) - firstNode, points.Count);
                var at = pipes.FindIndex(pipe => pipe.Element == segment && (pipe.From == node || pipe.To == node));
                pipes[at] = pipes[at].From == node ? pipes[at] with { From = point } : pipes[at] with { To = point };
                points.Add(new FlowNode(-1, points[node].Elevation));
                pipes.Add(PipeLink.Lossless with
                {
                    Element = valve,
                    From = point,
                    To = node,
                    Initial = isClosed ? LinkSetting.Closed : LinkSetting.Open,
                });
            }
        }

        public ComposedModel Finish()
        {
            var all = links.SelectMany((link, at) =>
                secondHalves.TryGetValue(at, out var half) ? [link, half] : new[] { link });
            return model.Rewired(model.Network with { Links = [.. all], Closed = closed }) with
            {
                Hydraulics =
                    model.Hydraulics is { } pipework ? pipework with { Nodes = [.. points], Links = [.. pipes] } : null,
            };
        }
    }
}
