using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Lifetimes.Grades;

internal static class GradeRefusals
{
    public static Refusal NothingBefore(int year) => new(
        "PN1114",
        $"no survey of a pipe with `time_in_grade = fitted` is from before {year}, so nothing can be fitted",
        "choose a later year");

    public static Refusal NothingToTest(int year) => new(
        "PN1115",
        $"no survey of a pipe with `time_in_grade = fitted` is from {year} or later, so nothing can be tested",
        "choose an earlier year");

    public static Refusal TooFewSewers() => new(
        "PN1117",
        "the surveys cannot be parted by year, and too few sewers with an age were surveyed to part them by sewer",
        "give each survey its date");
}
