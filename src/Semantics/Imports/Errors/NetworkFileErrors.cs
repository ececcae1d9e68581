using static LangPipe.Semantics.Messages.Phrases;

namespace LangPipe.Semantics.Imports.Errors;

/// <summary>What had to be assumed of an EPANET or SWMM file, and could change the answer.</summary>
internal static class NetworkFileErrors
{
    private const int MostNames = 8;
    private const string SettleState = "to settle a link's state, give it `closed` with `import attributes`";

    public static Diagnostic Switched(Location at, string[] links) => Diagnostic.Caveat(
        "PN1402", at, $"controls open and close {Names(links)}, but the state at time 0 is taken to last", SettleState);

    public static Diagnostic KeptOpen(Location at, string[] links) => Diagnostic.Caveat(
        "PN1403",
        at,
        $"EPANET starts with {Names(links)} shut, which is taken as open, since some demand has no other supply",
        SettleState);

    public static Diagnostic IdlePumps(Location at, string[] pumps) => Diagnostic.Caveat(
        "PN1404",
        at,
        $"nothing in the file starts {Names(pumps)}, but a closed pump is taken to be on standby",
        SettleState);

    public static Diagnostic InflowSources(Location at, string[] nodes, double share) => Diagnostic.Caveat(
        "PN1405",
        at,
        $"the inflow at {Names(nodes)} is {Percent(share)} of the demand, but counts as a source that can supply all",
        "declare such a node as a `junction` if it backs up nobody, or as a `source` to confirm it");

    public static Diagnostic SmallInflows(Location at, string[] nodes, double share) => Diagnostic.Caveat(
        "PN1406",
        at,
        $"the inflow at {Names(nodes)} is only {Percent(share)} of the demand, and does not count as a source",
        "declare such a node as a `source` if it can give more, or as a `junction` to confirm it");

    public static Diagnostic Emitters(Location at, string[] nodes) => Diagnostic.Caveat(
        "PN1407",
        at,
        $"the flow of the emitters at {Names(nodes)} depends on pressure, and is not counted as demand",
        "if an emitter is a customer and not a leak, declare its node as a `receiver` with a `demand`");

    /// <summary>The demands are in cubic metres a year.</summary>
    public static string Balance(int receivers, double theirs, double ofFile, double left) =>
        $"the demand of {ImportErrors.Counted(receivers, "imported receiver")}, {Daily(theirs)}, is taken off the "
        + $"file's {Daily(ofFile)}, which leaves {Daily(left)} at its junctions";

    public static Diagnostic TakenAsIncluded(Location at, string balance) => Diagnostic.Caveat(
        "PN1421",
        at,
        $"so that none counts twice, {balance}",
        "confirm it with `imported_receivers = included`, or write `added` if the file lacks these customers");

    public static Diagnostic MoreThanTheFile(Location at, string balance) => Diagnostic.Caveat(
        "PN1422",
        at,
        $"the network carries far more than the file was made for: {balance}",
        "check the unit of the receivers' `demand`");

    public static Diagnostic Overflows(Location at, string[] links, string[] outfalls) => Diagnostic.Caveat(
        "PN1410",
        at,
        $"no dry-weather flow passes {Names(links)}, "
            + $"so a spill that way to {Names(outfalls)} is not counted as service",
        $"confirm it with `overflows = [{Quoting.Quote(outfalls[0])}{(outfalls.Length > 1 ? ", …" : "")}]`, "
            + "or name the true ones");

    public static Diagnostic Divisions(Location at, string[] links, string[] outfalls) => Diagnostic.Caveat(
        "PN1411",
        at,
        $"dry-weather flow divides between outfalls at {Names(links)}, so reaching {Names(outfalls)} counts as service",
        "name any outfall that is no treatment works in `overflows`, or write `overflows = []`");

    public static Diagnostic Untreated(Location at, string[] nodes) => Diagnostic.Caveat(
        "PN1412",
        at,
        $"the flow of {Names(nodes)} has no way but to an outfall in `overflows`, and counts as served there",
        "check the list, and the directions of the links");

    public static Diagnostic NoSuchOverflow(TextSpan at, string id, IEnumerable<string> known) =>
        Diagnostic.Error("PN1413", at, $"the file has no outfall or link {Quote(id)}", DidYouMean(id, known));

    public static Diagnostic Gates(Location at, string[] links) =>
        Diagnostic.Caveat("PN1414", at, $"controls act on {Names(links)}, which is taken as always open", SettleState);

    public static Diagnostic Barrels(Location at, string[] conduits) => Diagnostic.Caveat(
        "PN1415",
        at,
        $"the barrels of {Names(conduits)} count as one pipe, whose failure stops all of them",
        "if one barrel can carry the flow alone, draw each as a conduit of its own");

    public static Diagnostic UncountedInflows(Location at, string[] kinds) => Diagnostic.Caveat(
        "PN1416",
        at,
        $"only dry-weather flow is counted, and not the inflow from {string.Join(" or ", kinds)}",
        "to weigh a node by more, declare it as a `source` with its own `flow`");

    private static string Names(string[] names) => List(names, most: MostNames);

    private static string Daily(double yearly) => $"{yearly / 365:#,0.#} m3/d";

    private static string Percent(double share) => share < 0.1 ? $"{100 * share:G2}%" : $"{100 * share:F0}%";
}
