using LangPipe.Model.Topology;
using static LangPipe.Semantics.Messages.Phrases;

namespace LangPipe.Semantics.Declarations;

internal static class DeclarationErrors
{
    /// <summary><paramref name="what"/> reads "the pipe `Steel`".</summary>
    public static Diagnostic Duplicate(Location at, string what, Location first) =>
        Diagnostic.Error("PN0140", at, $"{what} is declared twice", "rename or remove one; the first is here:") with
        {
            HintLocation = first,
        };

    public static Diagnostic Duplicate(ElementDraft again, ElementDraft first)
    {
        var duplicate = Duplicate(again.Origin.Location, Quote(again.Name), first.Origin.Location);
        return again.Kind == ElementKind.Segment && again.IsWritten != first.IsWritten
            ? duplicate with { Hint = "to change an imported segment, use `import attributes`; the first is here:" }
            : duplicate;
    }

    public static Diagnostic Circular(Name name, string kind, IReadOnlyList<string> chain) => Diagnostic.Error(
        "PN0141",
        name.Span,
        $"the {kind} {Quote(name.Text)} depends on itself: "
            + string.Join(" -> ", chain.Count > 12 ? [.. chain.Take(6), "…", .. chain.TakeLast(3)] : chain),
        "break the circle by writing one of them out");

    public static Diagnostic NoSuchParameter(TextSpan at, IReadOnlyCollection<string> known) => Diagnostic.Error(
        "PN0142",
        at,
        $"the model has no parameter {Quote(at.Text)}",
        DidYouMean(at.Text, known)
            ?? (known.Count == 0 ? "declare one with `param`" : $"it has {List(known, most: 10)}"));

    public static Diagnostic NoSuchPipe(Location at, string name, IEnumerable<string> known) => Diagnostic.Error(
        "PN0143",
        at,
        $"no pipe {Quote(name)} is declared",
        DidYouMean(name, known)
            ?? $"declare it with `pipe {name} {{ … }}`; `include catalogue` brings the built-in ones");

    public static Diagnostic NoSuchElement(Name name, string kind, IEnumerable<string> known) => Diagnostic.Error(
        "PN0144",
        name.Span,
        $"no {kind}{Quote(name.Text)} is declared",
        DidYouMean(name.Text, known)
            ?? "declare it as a `source`, `receiver`, `junction`, `segment` or `valve`, or import it");

    public static Diagnostic Ambiguous(Name name) => Diagnostic.Error(
        "PN0145",
        name.Span,
        $"both a node and a segment are called {Quote(name.Text)}",
        $"write `node \"{name.Text}\"` or `segment \"{name.Text}\"`");

    public static Diagnostic WrongKind(TextSpan at, string name, string found, string rule) =>
        Diagnostic.Error("PN0146", at, $"{Quote(name)} is a {found}", rule);

    public static Diagnostic JoinedToItself(TextSpan at, string name) => Diagnostic.Error(
        "PN0147", at, $"both ends of this arrow are {Quote(name)}", "an arrow leads from one thing to another");

    public static Diagnostic UnknownStrategy(Name kind) => Diagnostic.Error(
        "PN0148",
        kind.Span,
        $"there is no strategy {Quote(kind.Text)}",
        DidYouMean(kind.Text, ["stationary", "schedule"]) ?? "write `strategy stationary` or `strategy schedule`");

    public static Diagnostic NotAListOfNames(TextSpan at) => Diagnostic.Error(
        "PN0149", at, "`members` is a list of one or more names", "write it as `members = [school, hospital]`");

    public static Diagnostic SharedCode(TextSpan at, string code, string owner) => Diagnostic.Error(
        "PN1301", at, $"{Quote(code)} stands for the pipe {Quote(owner)} already", "give each code to one pipe");
}
