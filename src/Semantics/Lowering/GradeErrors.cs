using LangPipe.Model;
using LangPipe.Semantics.Binding;
using static LangPipe.Semantics.Messages.Phrases;

namespace LangPipe.Semantics.Lowering;

internal static class GradeErrors
{
    public static Diagnostic UnknownGrade(Location at, string grade, string[] names) => Diagnostic.Error(
        "PN1108",
        at,
        $"{Quote(grade)} is not a grade; the grades are {List(names)}",
        DidYouMean(grade, names) ?? "add it to `grades` in `assume`, or leave such rows out with `where`");

    public static Diagnostic SurveyBeforeLaid(SurveyRow row, double time, double laid) => Diagnostic.Caveat(
        "PN1109",
        row.Origin.Location,
        $"{Quote(row.Segment.Name)} is surveyed on {Calendar.DayOf(time):yyyy-MM-dd}, before it is laid in {(int)laid}",
        "the survey is left out, as one of the sewer that it replaced; check both dates");

    public static Diagnostic SurveyInFuture(SurveyRow row, double time, int year) => Diagnostic.Caveat(
        "PN1110",
        row.Origin.Location,
        $"{Quote(row.Segment.Name)} is surveyed in {(int)time}, after the assumed year {year}",
        "the survey is left out; check its date, or `year` in `assume`");

    public static Diagnostic UndatedSurvey(SurveyRow row, int year) => Diagnostic.Caveat(
        "PN1111",
        row.Origin.Location,
        $"nothing says when {Quote(row.Segment.Name)} was last surveyed, so that is taken to be in {year}",
        row.Age is null
            ? "give the date of the survey as `inspected`; an old grade that passes for new makes the sewer look better"
            : "a survey's `age` gives its date only if the sewer has an `installed` or an `age`");

    public static Diagnostic Misfit(Location at, string problem, string hint) =>
        Diagnostic.Error("PN1112", at, problem, hint);

    public static Diagnostic SurveyOfUngraded(SurveyRow row) => Diagnostic.Caveat(
        "PN1113",
        row.Origin.Location,
        $"{Quote(row.Segment.Name)} has no `time_in_grade`, so its survey is left out",
        "give its pipe `time_in_grade = fitted`");
}
