using static LangPipe.Semantics.Messages.Phrases;

namespace LangPipe.Semantics.Imports.Errors;

/// <summary>A fault of the drawing, whose place in its file is looked up only if it is shown.</summary>
/// <param name="Code">Null where another check gives the diagnostic.</param>
/// <param name="Message">What is wrong.</param>
/// <param name="Hint">What to do.</param>
/// <param name="Other">The second thing, where two are concerned.</param>
/// <param name="Gap">Metres between the two.</param>
internal sealed record DrawingFault(
    string? Code, string Message, string? Hint = null, string? Other = null, double? Gap = null)
{
    public Diagnostic At(Location at) => Diagnostic.Caveat(Code!, at, Message, Hint);
}

/// <summary>Faults of a drawing that add a way of supply which does not exist, or lose one that does.</summary>
internal static class DrawingErrors
{
    /// <summary>The one fault of a drawing that changes the length of the mains.</summary>
    public const string DrawnTwiceCode = "PN1210";

    private const string SeeLayer = "`check --output faults.geojson` maps them all";

    public static DrawingFault DrawnTwice(string line, string other) => new(
        DrawnTwiceCode,
        $"{Quote(line)} is drawn on top of {Quote(other)}, so each can stand in when the other fails",
        $"delete one, or leave it out with `where`; if one is a return pipe, mark it with `return`; {SeeLayer}",
        other,
        0);

    public static Diagnostic EndWithoutPlace(Location at, string segment, double mean) => Diagnostic.Caveat(
        "PN1228",
        at,
        $"an end of {Quote(segment)} has no place, so it gets the mean length of the others, {Metres(mean)}",
        "import the nodes with their `x` and `y`, or give each segment a `length`");

    public static DrawingFault SideBySide(string line, string other, double gap) => new(
        "PN1211",
        $"{Quote(line)} runs {Metres(gap)} beside {Quote(other)} like a return pipe, but counts as a way of supply",
        "pair flow and return, as in `return = column(\"kind\") == \"return\"`, or keep one with `where`; "
            + "`return = false` says that they are twin mains",
        other,
        gap);

    public static DrawingFault OpenTee(string line, string main, string place, double gap) => new(
        "PN1212",
        $"{Quote(line)} ends on {Quote(main)} at {place}, but is not joined to it",
        "write `tees = join` to join such lines, or `tees = apart` if they only pass over",
        main,
        gap);

    public static DrawingFault OpenCrossing(string line, string other, string place) =>
        OpenTee(line, other, place, 0) with
        {
            Message = $"{Quote(line)} shares a vertex with {Quote(other)} at {place}, but is not joined to it",
        };

    public static DrawingFault NearMiss(string line, string other, string place, double gap) => new(
        "PN1213",
        $"{Quote(line)} ends at {place}, {Metres(gap)} from {Quote(other)}, and is not joined to it",
        $"if they meet, mend the drawing, or widen `snap` and write `tees = join`; {SeeLayer}",
        other,
        gap);

    public static DrawingFault NameInTwoPlaces(string node, string line, double gap) => new(
        "PN1214",
        $"{Quote(line)} is joined to the node {Quote(node)} by name, but ends {Metres(gap)} from it",
        $"two nodes with one name make a way of supply that does not exist; {SeeLayer}",
        line,
        gap);

    public static DrawingFault WrongLength(string line, double stated, double drawn) => new(
        "PN1215",
        $"{Quote(line)} is given a length of {Metres(stated)}, but its line is {Metres(drawn)} long",
        "a GIS keeps its length column in the layer's own unit; without `length`, the line is measured");

    public static DrawingFault ValveOffLine(string valve, Nearest? nearest, double snap) => new(
        "PN1216",
        $"the valve {Quote(valve)} is {FromPipe(nearest)}, and is left out",
        $"`snap` is {Metres(snap)}; widen it, check `crs`, or leave the valve out with `where`",
        nearest?.Name,
        nearest?.Gap);

    public static DrawingFault DoubtfulValve(string valve, string line) => new(
        "PN1217",
        $"the valve {Quote(valve)} lies where several pipes meet, and is taken to shut {Quote(line)}",
        "move it a little way along its own pipe, or name that with `segment`",
        line);

    public static DrawingFault ValveTwice(string valve, string other) => new(
        "PN1218", $"the valve {Quote(valve)} lies on top of {Quote(other)}, and is left out", null, other, 0);

    public static DrawingFault FailureOffLine(Nearest? nearest, double snap) => new(
        "PN1219",
        $"this failure is {FromPipe(nearest)}, and is left out, which makes the fitted rates too low",
        $"`snap` is {Metres(snap)}; widen it, or check `crs`",
        nearest?.Name,
        nearest?.Gap);

    public static DrawingFault LoneReturn(string pipe, double reach) => new(
        "PN1220",
        $"the return pipe {Quote(pipe)} has no flow pipe with the same ends or within {Metres(reach)}, and is left out",
        "its failures are not counted; if it carries flow too, do not mark it with `return`");

    public static DrawingFault Stray(string kind, string name, Nearest? nearest) => new(
        Code: null,
        $"the {kind} {Quote(name)} is {FromPipe(nearest)}, and is joined to nothing",
        Hint: null,
        nearest?.Name,
        nearest?.Gap);

    /// <summary>Why a source or receiver is joined to nothing, and what would join it.</summary>
    public static string WhyStray(string name, Nearest end, Nearest pipe, bool isWritten)
    {
        var isBesidePipe = pipe.Gap < end.Gap / 2;
        return $"{Quote(name)} is {Metres(end.Gap)} from {Quote(end.Name)}, the nearest end of a line"
            + (isBesidePipe ? $", and {Metres(pipe.Gap)} from the pipe {Quote(pipe.Name)}" : "")
            + (isWritten ? "; move it there, or `connect` the two"
                : isBesidePipe ? "; write `attach = pipe`, with a `snap` that reaches it"
                : "; widen the `snap` of its import, or check its `crs`");
    }

    public static Diagnostic UnlikeReturn(Location at, string pipe, string flow) => Diagnostic.Caveat(
        "PN1221",
        at,
        $"the return pipe {Quote(pipe)} differs from {Quote(flow)} in its pipe, age or rate, which is ignored",
        "a pair has the properties of its flow pipe; give that the worse of the two to be safe");

    public static Diagnostic NearerToPipe(Location at, string name, double toNode, Nearest pipe) => Diagnostic.Caveat(
        "PN1222",
        at,
        $"{Quote(name)} is joined to a node {Metres(toNode)} away, though {Quote(pipe.Name)} passes within "
            + Metres(pipe.Gap),
        "with `attach = pipe` it is out while that pipe is; `attach = node` keeps it as it is");

    public static Diagnostic RateOfEachPiece(TextSpan at, string line, string pipe) => Diagnostic.Caveat(
        "PN1223",
        at,
        $"{Quote(line)} is cut into pieces, and once replaced each has the whole `failure_rate` of {Quote(pipe)}",
        "give that pipe its rate per length, as in `0.05 /km/yr`");

    private static string FromPipe(Nearest? nearest) =>
        nearest is var (name, gap) ? $"{Metres(gap)} from the nearest pipe, {Quote(name)}" : "far from any pipe";

    private static string Metres(double metres) =>
        metres switch { >= 100 => $"{metres:N0} m", >= 1 => $"{metres:0.#} m", _ => $"{metres:0.###} m" };
}

/// <summary>The nearest thing of some kind, and the metres to it.</summary>
internal readonly record struct Nearest(string Name, double Gap);
