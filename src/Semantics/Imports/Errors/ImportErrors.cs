using LangPipe.Data.Spatial;
using LangPipe.Semantics.Imports.Schemas;
using LangPipe.Semantics.Properties;
using static LangPipe.Semantics.Messages.Phrases;

namespace LangPipe.Semantics.Imports.Errors;

internal static class ImportErrors
{
    private const int MostListed = 10;

    public static Diagnostic UnknownKind(Name kind) => Diagnostic.Error(
        "PN0430",
        kind.Span,
        $"there is no `import {kind.Text}`",
        DidYouMean(kind.Text, ImportSchemas.All.Keys) ?? $"import {List(ImportSchemas.All.Keys, "or")}");

    public static Diagnostic DependsOnRow(TextSpan at, string what) =>
        Diagnostic.Error("PN0431", at, $"{what} is the same for the whole file, so it cannot come from a column");

    public static Diagnostic StrayPipe(Name pipe, string kind) =>
        Diagnostic.Error("PN0432", pipe.Span, $"{kind} are not made of a pipe", $"remove `: {pipe.Span.Text}`");

    public static Diagnostic OtherFormat(Name path, string format, string remedy) =>
        Diagnostic.Error("PN0433", path.Span, $"{Quote(path.Text)} is {format}", remedy);

    public static Diagnostic NothingRead(Location at, string path, int rows) => Diagnostic.Warning(
        "PN0434", at, rows == 0 ? $"{Quote(path)} has no rows" : $"`where` leaves out every row of {Quote(path)}");

    public static Diagnostic NoSuchThing(Location at, string kind, string name, IEnumerable<string> known) =>
        Diagnostic.Error("PN0435", at, $"the network has no {kind} {Quote(name)}", DidYouMean(name, known));

    public static Diagnostic NotAnEnd(Location at, string node, string segment, IEnumerable<string> ends) =>
        Diagnostic.Error(
            "PN0436",
            at,
            $"{Quote(node)} is not an end of the segment {Quote(segment)}",
            ends.Any() ? $"it is joined to {List(ends, most: MostListed)}" : "it is joined to nothing");

    public static Diagnostic RepeatedRow(Location at, string name, Location first) =>
        Diagnostic.Error("PN0437", at, $"{Quote(name)} has two rows", "keep one; the first is here:") with
        { HintLocation = first };

    public static Diagnostic RepeatedValve(Location at, string segment, string node) => Diagnostic.Warning(
        "PN0438", at, $"{Quote(segment)} already has a valve at {Quote(node)}, so this row is left out");

    public static Diagnostic BadPeriod(TextSpan at, string problem) => Diagnostic.Error("PN0439", at, problem);

    public static Diagnostic UnmatchedRows(Location at, int rows, IReadOnlyCollection<string> ids, bool isCaveat)
    {
        const string Code = "PN0440";
        var text =
            $"{Counted(rows, "row")} left out for naming no segment of the network: {List(ids, most: MostListed)}";
        return isCaveat ? Diagnostic.Caveat(Code, at, text) : Diagnostic.Warning(Code, at, text);
    }

    public static Diagnostic UnmatchedSegments(Name path, IReadOnlyCollection<string> names) => Diagnostic.Warning(
        "PN0441",
        path.Span,
        $"{Quote(path.Text)} has no row for {Counted(names.Count, "segment")}: {List(names, most: MostListed)}",
        "a segment without a row keeps the properties that it has");

    public static Diagnostic Implausible(Location at, string what, string hint) =>
        Diagnostic.Warning("PN0442", at, what, hint);

    public static Diagnostic Loop(Location at, string segment) =>
        Diagnostic.Warning(
            "PN0443", at, $"{Quote(segment)} starts and ends at the same node, so it carries supply nowhere");

    public static Diagnostic NearNames(Location at, string name, string other) => Diagnostic.Warning(
        "PN0444", at, $"{Quote(name)} and {Quote(other)} are two nodes", "if they are one, spell them alike");

    public static Diagnostic WrongShape(Location at, Shape found, string wanted) => Diagnostic.Error(
        "PN0445",
        at,
        $"this feature has {found.Description}, not {wanted}",
        found switch
        {
            { Kind: ShapeKind.Ellipses } => "export the layer with straight edges",
            { Kind: ShapeKind.Lines, Breaks: not null } when wanted == "a line" =>
                "widen `snap` if they are meant to meet, or split it into single parts in the GIS",
            _ => "correct it, or leave it out with `where`",
        });

    public static Diagnostic NoSuchValves(TextSpan at, string word, IEnumerable<string> types) => Diagnostic.Error(
        "PN0448",
        at,
        $"the file has no valve of the type or id {Quote(word)}",
        types.Any() ? $"it has valves of the types {List(types)}" : "it has no valves");

    public static Diagnostic Overridden(Location at, string segment, BoundProperty written) => Diagnostic.Warning(
        "PN0452",
        at,
        $"this overrides the `{written.Spec.Name}` that the model gives {Quote(segment)}",
        "leave the row out with `where`, or remove the value here:") with
    {
        HintLocation = written.Span,
    };

    public static Diagnostic Parallel(Location at, string start, string end) => Diagnostic.Warning(
        "PN0453",
        at,
        $"an earlier row joins {Quote(start)} and {Quote(end)} too, so each pipe stands in when the other fails",
        "if that is meant, give the segments a `name`; leave a repeated row or a return pipe out with `where`");

    /// <summary>"1 row", "2,000 rows".</summary>
    public static string Counted(int count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
