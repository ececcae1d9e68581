namespace LangPipe.Semantics.Reinforcement;

internal static class ReinforcementErrors
{
    public static Diagnostic NotDistribution(Location at) => Diagnostic.Error(
        "PN1901",
        at,
        "new valves and links are only for a network that brings supply from sources to receivers",
        "a register has no connections, and a collecting network no valves to shut");

    public static Diagnostic CannotBeBuilt(Location at, string why, string? hint) =>
        Diagnostic.Error("PN1902", at, why, hint);

    public static Diagnostic NoDiameter(Location at) => Diagnostic.Error(
        "PN1903", at, "this price goes by `diameter`, and no segment has one",
        "give the segments theirs, or one price");
}
