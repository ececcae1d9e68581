using LangPipe.Semantics.Declarations;
using static LangPipe.Semantics.Messages.Phrases;

namespace LangPipe.Semantics.Lowering;

internal static class HistoryErrors
{
    public static Diagnostic UsualAge(ElementDraft draft, double installed) => Diagnostic.Caveat(
        "PN1103",
        draft.Origin.Location,
        $"{Quote(draft.Name)} has no `installed` or `age`, so it is taken to be from {(int)installed}, "
            + $"as is usual for {(draft.Pipe is { } pipe ? Quote(pipe.Name) : "the other segments")}",
        "give its date if you can find it");

    public static Diagnostic RemovedBeforeLaid(ElementDraft draft, double removed, double installed) =>
        Diagnostic.Error(
            "PN1104",
            draft.Origin.Location,
            $"{Quote(draft.Name)} is removed in {(int)removed}, before it is installed in {(int)installed}",
            "check both dates; for a segment that is still in use, leave `removed` empty");

    public static Diagnostic RemovedInFuture(ElementDraft draft, double removed, int year) => Diagnostic.Warning(
        "PN1105",
        draft.Origin.Location,
        $"{Quote(draft.Name)} is removed in {(int)removed}, after the assumed year {year}, and is already left out of "
            + "the network",
        "for a replacement that is yet to come, write `replace_in`");

    public static Diagnostic NoSuchCovariate(TextSpan at, string name, IEnumerable<string> kept) => Diagnostic.Error(
        "PN1106",
        at,
        $"no import keeps a column {Quote(name)}",
        DidYouMean(name, kept) ?? $"add `keep = [\"{name}\"]` to the import of segments");
}
