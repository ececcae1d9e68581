using LangPipe.Model;
using static LangPipe.Semantics.Messages.Phrases;

namespace LangPipe.Semantics.Imports.Errors;

internal static class ProgrammeErrors
{
    public static Diagnostic NamesNothing(Location at, string what, string? hint) =>
        Diagnostic.Error("PN1801", at, what, hint);

    public static Diagnostic LeftOut(Location at, ListedProject project, IReadOnlyCollection<string> names) =>
        Diagnostic.Caveat(
            "PN1802",
            at,
            $"{Quote(project.Name)} lists {List(names, most: 3)}, which the model does not have, and counts without "
                + (names.Count == 1 ? "it" : "them"),
            project.Decision == Decision.Done
                ? "that is right if the register has the new main under another name; if not, correct the name"
                : "correct the name, or take it out of the row");

    public static Diagnostic UnknownDecision(Location at, string word, IReadOnlyCollection<string> words) =>
        Diagnostic.Error(
            "PN1803",
            at,
            $"{Quote(word)} is no decision",
            DidYouMean(word, words) ?? "write `fixed`, `vetoed` or `done`, or leave the cell empty for a proposal");

    public static Diagnostic NoYear(Location at, string project) => Diagnostic.Error(
        "PN1804", at, $"{Quote(project)} has no year", "only a project that is `vetoed` needs none");

    public static Diagnostic DoneTooLate(Location at, ListedProject project, int latest) => Diagnostic.Error(
        "PN1805",
        at,
        $"{Quote(project.Name)} is `done` in {project.Year}, and the model looks ahead from {latest}",
        "give the year in which it was built, or make it `fixed`");

    public static Diagnostic Clash(Location at, ListedProject project, string segment, string why, string hint) =>
        Diagnostic.Error("PN1806", at, $"{Quote(project.Name)} takes in {Quote(segment)}, {why}", hint);

    public static Diagnostic RepeatedId(Location at, string id, Location first) => Diagnostic.Error(
        "PN1807",
        at,
        $"the id {Quote(id)} is also that of line {first.Line}",
        "give this row another id, or none");

    public static Diagnostic NoSchedule(Location at) => Diagnostic.Warning(
        "PN1808", at, "only the rows that are `done` count, since the model has no `strategy schedule`");

    public static Diagnostic SpentAlready(Location at, int year, double spent, string? currency) => Diagnostic.Caveat(
        "PN1809",
        at,
        $"work that is `done` has had {spent:N0} {currency} of the budget of {year}, and the plan has the rest",
        $"once {year} is over, start the schedule in {year + 1}");

    public static Diagnostic NoDecisions(Location at, IEnumerable<string> unread) => ReadAsProposals(
        at, $"no column has decisions, so every row is a proposal; it does not read {List(unread, most: 5)}", "…");

    public static Diagnostic OtherWords(Location at, string header, IEnumerable<string> words) => ReadAsProposals(
        at,
        $"the decisions are read from {Quote(header)}, and a row with {List(words, "or", most: 5)} there is a proposal",
        header);

    public static Diagnostic ByCellsAlone(Location at, string header) => Undecided(
        at,
        $"the decisions are read from {Quote(header)}, since it holds words such as `fixed` or `done`",
        $"if that is right, write `decision = column(\"{header}\")` in braces; if not, `decision = \"proposed\"`");

    private static Diagnostic ReadAsProposals(Location at, string what, string header) => Undecided(
        at,
        what,
        $"if some are `fixed`, `vetoed` or `done`, say which in braces, as in `decision = if column(\"{header}\") == "
            + "\"Built\" then \"done\" else \"proposed\"`; if none is, write `decision = \"proposed\"`");

    private static Diagnostic Undecided(Location at, string what, string hint) =>
        Diagnostic.Caveat("PN1810", at, what, hint);
}
