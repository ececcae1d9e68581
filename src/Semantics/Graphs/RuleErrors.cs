using static LangPipe.Semantics.Messages.Phrases;

namespace LangPipe.Semantics.Graphs;

/// <summary>Mistakes with counters, rules and statistics.</summary>
internal static class RuleErrors
{
    public static Diagnostic CounterInLink(MemberPath path) => Diagnostic.Error(
        "PN1705",
        path.Span,
        $"{Quote(path.Span.Text)} is a counter, and wires and interactions join only indicators",
        "use a rule, as in `when n > 0 and not busy do busy = true`");

    public static Diagnostic AssignedTwice(MemberPath path) => Diagnostic.Error(
        "PN1706",
        path.Span,
        $"this rule gives {Quote(path.Span.Text)} two values",
        "its assignments happen at once, so join the two into one");

    public static Diagnostic NotOfOneState(Expression value) => Diagnostic.Error(
        "PN1707",
        value.Span,
        $"{Quote(value.Span.Text)} is known only for a whole run, but is needed in each state",
        "`mean`, `frequency` and `time_until` belong in a measure, and not inside each other");

    public static Diagnostic MixesStateAndStatistics(Expression value) => Diagnostic.Error(
        "PN1708",
        value.Span,
        $"{Quote(value.Span.Text)} mixes a value of the moment with one of the long run",
        "put what changes inside `mean(…)`, as in `mean(waiting) / frequency(served)`");
}
