using LangPipe.Semantics.Expressions;
using static LangPipe.Semantics.Messages.Phrases;

namespace LangPipe.Semantics.Graphs;

internal static class GraphErrors
{
    public static Diagnostic NoSuchGraph(Name name, IEnumerable<string> known) => Diagnostic.Error(
        "PN0501",
        name.Span,
        $"no graph {Quote(name.Text)} is declared",
        DidYouMean(name.Text, known) ?? $"declare it with `graph {Quoting.Spell(name.Text)} {{ … }}`");

    public static Diagnostic NoSuchInstance(Name name, IEnumerable<string> known) => Diagnostic.Error(
        "PN0502",
        name.Span,
        $"there is no instance {Quote(name.Text)} here",
        DidYouMean(name.Text, known)
            ?? "a name before a dot is one that `instance` declares; a network's segments are not among them");

    public static Diagnostic NoSuchIndicator(MemberPath path, IEnumerable<string> known) => Diagnostic.Error(
        "PN0503",
        path.Parts[^1].Span,
        path.Parts is [.., var holder, var last]
            ? $"{Quote(holder.Text)} has no indicator {Quote(last.Text)}"
            : $"no indicator {Quote(path.Span.Text)} is declared",
        DidYouMean(path.Parts[^1].Text, known)
            ?? "declare it in its graph with `indicator`, `counter`, `input` or `output`");

    public static Diagnostic NoSuchParameter(Name name, IReadOnlyCollection<string> known) => Diagnostic.Error(
        "PN0504",
        name.Span,
        $"this graph has no parameter {Quote(name.Text)}",
        DidYouMean(name.Text, known)
            ?? (known.Count == 0 ? "declare one in the graph with `param`" : $"it has {List(known, most: 10)}"));

    public static Diagnostic NotAPort(MemberPath path, IndicatorKeyword needed) => Diagnostic.Error(
        "PN0505",
        path.Span,
        $"{Quote(path.Span.Text)} is not an {(needed == IndicatorKeyword.Input ? "input" : "output")} of "
            + $"{Quote(path.Parts[0].Text)}",
        "from outside, only an instance's `output` can be followed and only its `input` changed; a "
            + "rule or a measure may reach anything");

    public static Diagnostic WireToOwnIndicator(MemberPath path) => Diagnostic.Error(
        "PN0506",
        path.Span,
        $"a wire cannot end at {Quote(path.Span.Text)}",
        "a wire ends at an `input` of an instance, or at an `output` of the graph that it stands in");

    public static Diagnostic WiredTwice(MemberPath path, TextSpan first) => Diagnostic.Error(
        "PN0507",
        path.Span,
        $"two wires end at {Quote(path.Span.Text)}",
        "let interactions change it instead, as in `on rise a.out set b.in`; the first wire is here:") with
    {
        HintLocation = first,
    };

    public static Diagnostic WiredToItself(WireDeclaration wire) => Diagnostic.Error(
        "PN0508",
        wire.Span,
        $"this wire closes a circle of wires, so nothing gives {Quote(wire.To.Span.Text)} a value",
        "replace one wire of the circle by interactions");

    public static Diagnostic ChangesWiredPort(TextSpan target, TextSpan wire) => Diagnostic.Error(
        "PN0509",
        target,
        $"nothing may change {Quote(target.Text)}, which follows a wire",
        "change the indicator that the wire starts from, or remove the wire, which is here:") with
    {
        HintLocation = wire,
    };

    public static Diagnostic NotConstant(Expression value) => Diagnostic.Error(
        "PN0510",
        value.Span,
        $"{Quote(value.Span.Text)} depends on the state, but is needed before the model runs",
        "only rules and measures may read indicators and counters; for a rate that varies, write a rule with `when`");

    public static Diagnostic NoSuchDuration(Name function) => Diagnostic.Error(
        "PN0511",
        function.Span,
        $"there is no kind of duration {Quote(function.Text)}",
        "write `after exponential(2 /yr)` for a random time, or `after 3 h` for a fixed one");

    public static Diagnostic NotAMeasure(Expression value, DataType found) => Diagnostic.Error(
        "PN0512",
        value.Span,
        $"a measure is a number or true or false, but {Quote(value.Span.Text)} is {found.Describe()}",
        "write it over indicators, as in `a or not b` or `count(a, b)`");

    public static Diagnostic TooLarge(Name instance) => Diagnostic.Error(
        "PN0513",
        instance.Span,
        $"with {Quote(instance.Text)} the graph model grows too large",
        $"instances may lie {SystemBuilder.MaxDepth} deep and have {SystemBuilder.MaxMembers:N0} members in all");

    public static Diagnostic NothingAsked(TextSpan at) => Diagnostic.Warning(
        "PN0514",
        at,
        "nothing is asked of this graph model, so `run` leaves it out",
        "add a `measure`, such as `measure availability = up`");

    public static Diagnostic StartsOtherwise(TextSpan wire, bool expected) => Diagnostic.Warning(
        "PN0515",
        wire,
        $"this wire starts as {(expected ? "false" : "true")}, but the port that it ends at is declared to start "
            + $"as {(expected ? "true" : "false")}",
        "the wire's value holds, and starts no interaction, so the instance may begin in a state that "
            + "it was not written for");
}
