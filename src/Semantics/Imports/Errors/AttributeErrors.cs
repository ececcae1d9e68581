using static LangPipe.Semantics.Messages.Phrases;

namespace LangPipe.Semantics.Imports.Errors;

internal static class AttributeErrors
{
    public static Diagnostic NotKept(TextSpan at, string column, IEnumerable<string> kept) => Diagnostic.Error(
        "PN1302",
        at,
        $"no import keeps a column {Quote(column)}",
        DidYouMean(column, kept) ?? $"add `keep = [{Quoting.Quote(column)}]` to the import of the segments");

    public static Diagnostic AlongNoSegment(Location at, string[] mains, double snap) => Diagnostic.Caveat(
        "PN1423",
        at,
        $"no segment lies along the line of {ImportErrors.Counted(mains.Length, "row")}, within {snap:0.##} m: "
            + List(mains, most: 5),
        "they are left out, with their failures; check `snap`, and the `crs` of the network");

    public static Diagnostic GivenToEach(Location at, string property, int segments) => Diagnostic.Caveat(
        "PN1303",
        at,
        $"this row's `{property}` goes whole to each of its {segments:N0} segments",
        "if it is meant for them together, give a rate per length or a `cycle`");

    public static Diagnostic OutOfReach(Location at) => Diagnostic.Caveat(
        "PN1305",
        at,
        "no segment is within reach of this row, so it sets nothing",
        "widen the import's `snap`, or check its `crs`");

    public static Diagnostic RowWithoutPlace(Location at) =>
        Diagnostic.Caveat("PN1306", at, "this row has no place, so it sets nothing");

    public static Diagnostic SegmentsWithoutPlace(Name path, IReadOnlyCollection<string> names) => Diagnostic.Caveat(
        "PN1307",
        path.Span,
        $"{Quote(path.Text)} is joined by place, which leaves out {ImportErrors.Counted(names.Count, "segment")} "
            + $"without a line: {List(names, most: 3)}",
        "give them lines in an earlier import, or join this one by `segment`");
}
