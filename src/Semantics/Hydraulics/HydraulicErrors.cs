using LangPipe.Semantics.Declarations;
using static LangPipe.Semantics.Messages.Phrases;

namespace LangPipe.Semantics.Hydraulics;

internal static class HydraulicErrors
{
    private const int NamesShown = 5;

    public static Diagnostic NotCovered(Location at, string what) => Diagnostic.Error(
        "PN1501",
        at,
        $"`supply = hydraulic` does not cover {what}",
        "write `supply = paths` to go on without hydraulics");

    public static Diagnostic Lacking(IReadOnlyList<ElementDraft> things, string property, string example) =>
        Diagnostic.Error(
            "PN1502",
            things[0].Origin.Location,
            $"`supply = hydraulic` needs the `{property}` of "
                + $"{List(things.Select(thing => thing.Name), most: NamesShown)}",
            $"give it, as in `{property} = {example}`");

    public static Diagnostic Unsound(Location at, string fault, string hint) =>
        Diagnostic.Error("PN1503", at, fault, hint);

    public static Diagnostic Flat(Location at) => Diagnostic.Caveat(
        "PN1504",
        at,
        "no node has an `elevation`, so the hydraulics takes the ground to be flat",
        "give the receivers theirs; ten metres of ground are a bar of pressure");

    public static Diagnostic NoRequiredPressure(Location at) => Diagnostic.Error(
        "PN1505",
        at,
        "`supply = hydraulic` needs the pressure at which a receiver gets all its demand",
        "add `required_pressure = 20 psi`, or your own standard in `bar`, `kPa` or `m`");

    public static Diagnostic NotSolved(Location at, string obstacle) => Diagnostic.Caveat(
        "PN1507",
        at,
        $"pressures and pumps are not solved, since {obstacle}. Tanks run dry, but any path is taken to have the "
            + "capacity needed",
        "write `supply = paths` or `supply = hydraulic` to settle it");

    public static Diagnostic TanksWithoutVolumes(Location at, bool hasDemands) => Diagnostic.Caveat(
        "PN1524",
        at,
        "the receivers are not weighed by demands that are volumes, so the file's tanks "
            + (hasDemands ? "are taken to empty at the file's own demands" : "are taken to hold nothing"),
        "give every receiver a `demand` such as `2 L/s`, or each tank a time, as in `storage = 12 h`");

    public static Diagnostic NoTemperatureDrop(Location at) => Diagnostic.Error(
        "PN1506",
        at,
        "this demand is a power, and hydraulics needs it as a flow",
        "say how much the water cools at a receiver, as in `assume { temperature_drop = 30 K }`");
}
