using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Properties;
using static LangPipe.Semantics.Imports.Schemas.UpgradeProperties;
using static LangPipe.Semantics.Messages.Phrases;
using Specs = LangPipe.Semantics.Imports.Schemas.UpgradeProperties;

namespace LangPipe.Semantics.Reinforcement;

/// <summary>Finds in a model the valves and links that a table lists. A row's cells say which of them it is.</summary>
internal sealed class ListedUpgrades(
    DiagnosticBag diagnostics, ComposedModel model, UpgradeSites sites, UpgradePrices prices)
{
    private readonly Network network = model.Network;
    private readonly Dictionary<string, (NameLookup<int?> Lookup, IEnumerable<string> Names)> byKind = [];

    /// <summary>Rows with a mistake are reported and left out.</summary>
    public List<Upgrade> Of(IEnumerable<UpgradeRow> rows)
    {
        var (all, places) = (new List<Upgrade>(), new Dictionary<Upgrade, UpgradeRow>());
        foreach (var row in rows)
        {
            var found = row.Cells.Has(Specs.Valve) ? Mending(row) : row.Cells.Has(ToNode) ? Link(row) : NewValve(row);
            if (found is null)
            {
                continue;
            }

            if (!places.TryAdd(found.Place, row))
            {
                Refuse(
                    row, null, $"line {places[found.Place].Locate(null).Line} lists the same", "keep one of the two");
            }
            else if ((row.Cells.Number(Cost) ?? prices.Of(found, sites)) is { } cost)
            {
                all.Add(found with { Cost = cost });
            }
            else
            {
                Refuse(row, Cost, "this has no price", "give the row a `cost`, or `reinforce` a price for its kind");
            }
        }

        return all;
    }

    public bool LacksSegmentOf(UpgradeRow row) =>
        row.Cells.Text(Specs.Segment) is { } name && NamesOf("segment").Lookup.Find(name) is null;

    private Upgrade? Mending(UpgradeRow row) => Find(row, Specs.Valve, "valve") is not { } valve ? null
        : model.Valves[valve - network.SegmentCount].Sticking > 0 ? new MendedValve(valve)
        : Refuse(row, Specs.Valve, $"{Quote(network.Names[valve])} always closes already", "give it its `operability`");

    private Upgrade? Link(UpgradeRow row)
    {
        if ((Find(row, Node, "node"), Find(row, ToNode, "node")) is not ({ } from, { } to))
        {
            return null;
        }

        if (from == to || sites.MainAt(from) < 0 || sites.MainAt(to) < 0)
        {
            var (cell, node) = sites.MainAt(from) < 0 ? (Node, from) : (ToNode, to);
            const string Hint = "a link joins two different nodes, each at the end of a main that has supply";
            return Refuse(row, cell, $"a link cannot end at {Quote(network.Names[node])}", Hint);
        }

        return (row.Cells.Number(Length) ?? sites.Distance(from, to)) is { } length
            && sites.Between(Math.Min(from, to), Math.Max(from, to), length) is var link
            ? link with
            {
                Diameter = row.Cells.Number(Diameter) ?? link.Diameter,
                OpeningTime = row.Cells.Number(ReinforceProperties.OpeningTime),
            }
            : Refuse(row, Length, "this link has no length", "give the row a `length`, or its nodes `x` and `y`");
    }

    private Upgrade? NewValve(UpgradeRow row)
    {
        if (Find(row, Specs.Segment, "segment") is not { } segment)
        {
            return null;
        }

        var name = network.Names[segment];
        if (!sites.TakesValves)
        {
            return Refuse(row, Specs.Segment, "a new valve changes nothing here", ReinforcementLowering.WhyNoValves);
        }

        if (row.Cells.Number(Along) is { } along)
        {
            return along < model.Segments[segment].Length && sites.Cuttable(segment) is not null
                ? new InlineValve(segment, along)
                : Refuse(
                    row,
                    Along,
                    $"{Quote(name)} cannot be cut there",
                    "`along` must be less than the length of a main that is drawn on the map, without hydraulics");
        }

        var ends = sites.EndsOf(segment).DistinctBy(end => network.Names[end])
            .ToDictionary(end => network.Names[end], int? (end) => end);
        return row.Cells.Text(Node) is { } node && new NameLookup<int?>(ends).Find(node) is { } at
            ? new EndValve(segment, at)
            : Refuse(
                row,
                Node,
                $"this is no end of {Quote(name)} that lacks a valve",
                ends.Count == 0 ? "it has none" : $"a valve can go at {List(ends.Keys, "or", most: 4)}");
    }

    private int? Find(UpgradeRow row, PropertySpec cell, string kind)
    {
        if (row.Cells.Text(cell) is not { } name)
        {
            Refuse(row, cell, $"this row has no `{cell.Name}`",
                "a valve has a `segment`, and a link a `node` and a `to_node`");
            return null;
        }

        var known = NamesOf(kind);
        var found = known.Lookup.Find(name);
        if (found is null)
        {
            diagnostics.AddAlike((this, kind), () =>
                ImportErrors.NoSuchThing(row.Locate(cell), kind, name, known.Names));
        }

        return found;
    }

    private (NameLookup<int?> Lookup, IEnumerable<string> Names) NamesOf(string kind)
    {
        if (!byKind.TryGetValue(kind, out var known))
        {
            var (first, end) = kind == "segment" ? (0, network.SegmentCount)
                : kind == "valve" ? (network.SegmentCount, network.FirstStation)
                : (network.ComponentCount, network.Count);
            var byName = Enumerable.Range(first, end - first).ToDictionary(at => network.Names[at], int? (at) => at);
            byKind[kind] = known = (new(byName), byName.Keys);
        }

        return known;
    }

    private Upgrade? Refuse(UpgradeRow row, PropertySpec? cell, string why, string hint)
    {
        diagnostics.AddAlike((this, cell), () => ReinforcementErrors.CannotBeBuilt(row.Locate(cell), why, hint));
        return null;
    }
}
