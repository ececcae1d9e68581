using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Properties;
using static LangPipe.Semantics.Messages.Phrases;

namespace LangPipe.Semantics.Lowering;

internal static class ComponentErrors
{
    public static Diagnostic FittedWithoutLog(TextSpan at) => Diagnostic.Error(
        "PN0210",
        at,
        "there is no failure log to fit this lifetime to",
        "add `import failures from \"breaks.csv\" { … }`");

    public static Diagnostic EndlessRateWhenNew(TextSpan at, string owner) => Diagnostic.Error(
        "PN0211",
        at,
        $"with a shape below 1, {Quote(owner)} has no finite failure rate at age 0",
        "take each year's mean rate instead: `assume { ageing = year_mean }`");

    public static Diagnostic InstalledWithoutYear(TextSpan at) => Diagnostic.Error(
        "PN0212",
        at,
        "`installed` gives an age only if the model says which year it is",
        "add, for example, `assume { year = 2026 }`; results never depend on the clock");

    public static Diagnostic InstalledInFuture(ElementDraft draft, int installed, int year) => Diagnostic.Warning(
        "PN0213",
        draft.Origin.Location,
        $"{Quote(draft.Name)} is installed in {installed}, after the assumed year {year}",
        "it is taken to be new; check the date, or `year` in `assume`");

    public static Diagnostic TakenAsZero(ElementDraft draft, string property) => Diagnostic.Warning(
        "PN0214",
        draft.Origin.Location,
        $"{Quote(draft.Name)} has no `{property}`, so that is taken as 0",
        $"give a `{property}`, or write `{property} = 0` if it is meant");

    public static Diagnostic PinnedBeyond(TextSpan at, string segment, double metres, string limit) => Diagnostic.Error(
        "PN0215",
        at,
        $"this replaces {metres:G6} m of {Quote(segment)} a year, which is more than its `{limit}`",
        "replace less, or take a longer cycle");

    /// <summary>Those of one pipe, or else of one file, that lack the same thing make one message.</summary>
    public static void Lacks(this DiagnosticBag diagnostics, ElementDraft draft, string what, string hint) =>
        diagnostics.AddAlike((what, (object?)draft.Pipe ?? draft.Origin.Locate), () => PropertyErrors.Missing(
            draft.Origin.Location,
            $"the {draft.KindName} {Quote(draft.Name)}",
            what,
            draft.Pipe is null ? hint : $"{hint} (here or in the pipe {Quote(draft.Pipe.Name)})"));
}
