using LangPipe.Backend.Lifetimes.Grades;
using LangPipe.Backend.Planning.Inspections;
using LangPipe.Backend.Planning.Schedules;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>What is said of grades in the opening of a report, and beside a project or a survey.</summary>
internal static class ConditionWording
{
    /// <summary>"in grade 4 or worse", or "poor or worse".</summary>
    public static string InBadGrade(GradeBook book) =>
        (book.Names[book.Bad] is { Length: > 2 } word ? word : $"in grade {book.Names[book.Bad]}")
        + (book.Bad < book.Names.Length - 1 ? " or worse" : "");

    public static string LastSeen(GradeFit fit, int segment) => fit.RecordOf(segment)?.Readings[^1] is var (time, grade)
        ? $"grade {fit.Book.Names[grade]} in {(int)time}"
        : "never surveyed";

    public static string Reason(ConditionOutlook outlook, Replacement job) => LastSeen(outlook.Fit, job.Segment)
        + (outlook.NeedsSurvey(job) ? $", {Math.Min(job.ChanceBad!.Value, 0.99):0%} likely to be bad" : "");

    /// <summary><paramref name="worst"/> is left out where it is no fair measure of the plan.</summary>
    public static string Course(ConditionOutlook outlook, Schedule schedule, Outlook? worst, Spelling spell)
    {
        string In(Index year, Outlook plan) =>
            spell.Amount(plan.Evaluation.BadShares[year], Quantity.Share, outlook.Guarantee);
        return $"The length that is {InBadGrade(outlook.Fit.Book)} goes from {In(0, schedule.Idle)} before the plan to "
            + $"{In(^1, schedule.Planned)} in {outlook.Start + outlook.Shares.Length - 1}"
            + (schedule.Projects is [] ? "" : $", against {In(^1, schedule.Idle)} by doing nothing"
                + (worst is null ? "" : $" and {In(^1, worst)} by renewing the worst grades first"))
            + ".";
    }

    public static string? SurveyFirst(ConditionOutlook outlook, Schedule schedule)
    {
        var unseen = Array.FindAll(schedule.Projects, project => project.Jobs.Any(outlook.NeedsSurvey));
        if (unseen is [])
        {
            return null;
        }

        var first = schedule.Projects[0].Year;
        return $"{Digits.Of(unseen.Length, Quantity.Count)} of the "
            + $"{Spelling.Count(schedule.Projects.Length, "project")} "
            + $"({Digits.Of(unseen.Count(project => project.Year == first), Quantity.Count)} "
            + $"in {outlook.Start + first}) "
            + $"{(unseen.Length == 1 ? "takes" : "take")} in sewers that no camera has seen in a bad grade. Survey "
            + "those first.";
    }
}
