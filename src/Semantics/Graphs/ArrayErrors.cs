using static LangPipe.Semantics.Messages.Phrases;

namespace LangPipe.Semantics.Graphs;

internal static class ArrayErrors
{
    /// <summary><paramref name="range"/> reads "from 1 to 3".</summary>
    public static Diagnostic NotWhole(TextSpan at, string what, string range, double? found = null) => Diagnostic.Error(
        "PN1701",
        at,
        $"{what} is a whole number {range}, but {Quote(at.Text)} is {(found is null ? "not" : $"{found:G10}")}");

    public static Diagnostic NeedsSubscript(MemberPath path, string array) => Diagnostic.Error(
        "PN1702",
        path.Span,
        $"{Quote(array)} is an array, so {Quote(path.Span.Text)} is not one value",
        $"pick a member, as in `{array}[1]`, or take them all with `count`, `sum`, `all` or `any`");

    public static Diagnostic NotAnArray(Name name) => Diagnostic.Error(
        "PN1703",
        name.Span,
        $"{Quote(name.Text)} takes no subscript here",
        "only instances make arrays: declare `instance pump[3] : Pump`, and write `pump[1].up`");

    public static Diagnostic UnlikeSizes(TextSpan at, InstanceArray first, InstanceArray second) => Diagnostic.Error(
        "PN1704",
        at,
        $"{Quote(first.Name)} has {first.Members.Length:N0} members and {Quote(second.Name)} has "
            + $"{second.Members.Length:N0}, so they cannot go in step",
        "give one of them a subscript, or put it inside `count`, `sum`, `all` or `any`");
}
