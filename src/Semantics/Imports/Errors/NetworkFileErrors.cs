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

    private static string Names(string[] names) => List(names, most: MostNames);

    private static string Percent(double share) => share < 0.1 ? $"{100 * share:G2}%" : $"{100 * share:F0}%";
}
