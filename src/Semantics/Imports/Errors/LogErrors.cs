using LangPipe.Model;
using static LangPipe.Semantics.Messages.Phrases;

namespace LangPipe.Semantics.Imports.Errors;

internal static class LogErrors
{
    public static Diagnostic Gap(TextSpan at, LogGap gap, Period period) => Diagnostic.Caveat(
        "PN1101",
        at,
        $"the log has {(gap.Logged == 0 ? "no failures" : $"only {ImportErrors.Counted(gap.Logged, "failure")}")} in "
            + $"{gap.Period}, where the times beside it suggest about {gap.Usual:N0}",
        gap.Period.Start <= period.Start
            ? $"if it was not yet kept in full, write `observed_from = {Literal(gap.Period.End, isEnd: false)}`; "
                + "as it is, the start of the log passes for wear"
            : gap.Period.End >= period.End
                ? $"if it was no longer kept in full, write `observed_to = {Literal(gap.Period.Start, isEnd: true)}`; "
                    + "as it is, rates come out too low"
                : "if records are missing, find them, or let the log start after the gap; as it is, rates come out "
                    + "too low");

    public static Diagnostic Repeats(Location at, int rows, IReadOnlyCollection<string> which) => Diagnostic.Caveat(
        "PN1102",
        at,
        $"{ImportErrors.Counted(rows, "row")} with the segment and day of an earlier one, each counted as a failure: "
            + List(which, most: 3),
        "write `repeats = merge` to count each segment and day once, or `repeats = count` if they are all failures");

    /// <summary>How a model writes the first day from a time, or the last day before it.</summary>
    private static string Literal(double time, bool isEnd) => double.IsInteger(time)
        ? $"{time - (isEnd ? 1 : 0)}"
        : $"date(\"{Calendar.DayOf(time - (isEnd ? Calendar.HalfDay : 0)):yyyy-MM-dd}\")";
}
