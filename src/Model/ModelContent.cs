using LangPipe.Model.Hydraulics;
using LangPipe.Model.Topology;

namespace LangPipe.Model;

/// <summary>
/// Whether two models that were compiled apart hold the same. A record compares its arrays by reference, so each
/// comparison here swaps in the arrays that it compares by content and leaves the rest to the record. An array that
/// is not named here can therefore make equal models differ, but never the reverse.
/// </summary>
internal static class ModelContent
{
    /// <summary>The supply graph, the tree and the roles follow from the network and its kind.</summary>
    public static bool Same(ComposedModel a, ComposedModel b) =>
        b == a with
        {
            Network = b.Network,
            Supply = b.Supply,
            Tree = b.Tree,
            Roles = b.Roles,
            Segments = b.Segments,
            Valves = b.Valves,
            Pipes = b.Pipes,
            Customers = b.Customers,
            FailureLog = b.FailureLog,
            Hydraulics = b.Hydraulics,
        }
        && Same(a.Network, b.Network) && a.Segments.SequenceEqual(b.Segments) && a.Valves.SequenceEqual(b.Valves)
        && a.Pipes.SequenceEqual(b.Pipes) && a.Customers.SequenceEqual(b.Customers)
        && Both(a.FailureLog, b.FailureLog, Same) && Both(a.Hydraulics, b.Hydraulics, Same);

    public static bool Same(Network a, Network b) => ReferenceEquals(a, b) || (
        b == a with
        {
            Names = b.Names,
            Kinds = b.Kinds,
            Closed = b.Closed,
            Links = b.Links,
            StationHosts = b.StationHosts,
            Geometry = b.Geometry,
            Assets = b.Assets,
        }
        && a.Links.SequenceEqual(b.Links) && a.Kinds.SequenceEqual(b.Kinds) && a.Closed.SequenceEqual(b.Closed)
        && a.StationHosts.SequenceEqual(b.StationHosts) && a.Names.SequenceEqual(b.Names)
        && Same(a.Geometry, b.Geometry) && Both(a.Assets, b.Assets, Same));

    private static bool Same(Assets a, Assets b) => a.Names.SequenceEqual(b.Names)
        && Enumerable.Range(0, a.Count).All(asset => a.PieceCount(asset) == b.PieceCount(asset));

    private static bool Same(Geometry a, Geometry b) =>
        b == a with { Positions = b.Positions, Paths = b.Paths, Taps = b.Taps }
        && a.Positions.SequenceEqual(b.Positions) && a.Taps.SequenceEqual(b.Taps)
        && Each(a.Paths, b.Paths, (x, y) => x.Key == y.Key && x.Value.SequenceEqual(y.Value));

    private static bool Same(FailureLog a, FailureLog b) =>
        b == a with { Failures = b.Failures, Removed = b.Removed, OfRemoved = b.OfRemoved, Covariates = b.Covariates }
        && a.Failures.SequenceEqual(b.Failures) && a.Removed.SequenceEqual(b.Removed)
        && a.OfRemoved.SequenceEqual(b.OfRemoved) && Each(a.Covariates, b.Covariates, Same);

    private static bool Same(KeptColumn a, KeptColumn b) => b == a with { Texts = b.Texts, Numbers = b.Numbers }
        && a.Texts.SequenceEqual(b.Texts) && Both(a.Numbers, b.Numbers, Enumerable.SequenceEqual);

    private static bool Same(HydraulicNetwork a, HydraulicNetwork b) =>
        b == a with
        {
            Nodes = b.Nodes,
            Links = b.Links,
            Patterns = b.Patterns,
            Controls = b.Controls,
            Rules = b.Rules,
            CaveatsByPaths = b.CaveatsByPaths,
        }
        && a.CaveatsByPaths.SequenceEqual(b.CaveatsByPaths)
        && Each(a.Nodes, b.Nodes, Same) && Each(a.Links, b.Links, Same) && a.Controls.SequenceEqual(b.Controls)
        && Each(a.Patterns, b.Patterns, Enumerable.SequenceEqual)
        && Each(a.Rules, b.Rules, (x, y) => y == x with { Clauses = y.Clauses, Then = y.Then, Else = y.Else }
            && Each(x.Clauses, y.Clauses, Enumerable.SequenceEqual)
            && x.Then.SequenceEqual(y.Then) && x.Else.SequenceEqual(y.Else));

    private static bool Same(FlowNode a, FlowNode b) =>
        b == a with { Demands = b.Demands, Tank = b.Tank } && a.Demands.SequenceEqual(b.Demands)
        && Both(a.Tank, b.Tank, (x, y) => y == x with { Volumes = y.Volumes } && Same(x.Volumes, y.Volumes));

    private static bool Same(FlowLink a, FlowLink b) => (a, b) switch
    {
        (PumpLink x, PumpLink y) => y == x with { Curve = y.Curve } && Both(x.Curve, y.Curve, Same),
        (ValveLink x, ValveLink y) => y == x with { Curve = y.Curve } && Both(x.Curve, y.Curve, Same),
        _ => a == b,
    };

    private static bool Same(Polyline a, Polyline b) => a.X.SequenceEqual(b.X) && a.Y.SequenceEqual(b.Y);

    private static bool Both<T>(T? a, T? b, Func<T, T, bool> same)
        where T : class => a is null || b is null ? a == b : same(a, b);

    private static bool Each<T>(IReadOnlyCollection<T> a, IReadOnlyCollection<T> b, Func<T, T, bool> same) =>
        a.Count == b.Count && a.Zip(b, same).All(isSame => isSame);
}
