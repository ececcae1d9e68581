using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Grades;
using LangPipe.Model;

namespace LangPipe.Backend.Runs;

/// <summary>What <c>fit</c> finds in the failure log and in the surveys. At least one of the two is there.</summary>
internal sealed record FitFindings<T>(T? OfLog, GradeFit? Grades, GradeHoldout[] Holdouts)
    where T : class;

internal static class FitFindings
{
    public static Outcome<FitFindings<T>> Of<T>(
        ComposedModel model,
        SolveOptions options,
        Func<ComposedModel, Outcome<T>> ofLog,
        Func<GradeFit, Outcome<GradeHoldout[]>> test)
        where T : class
    {
        Outcome<FitFindings<T>> WithLog(ComposedModel settled, GradeFit? grades, GradeHoldout[] holdouts) =>
            settled.FailureLog is null && grades is not null
                ? new FitFindings<T>(null, grades, holdouts)
                : ofLog(settled).Map(found => new FitFindings<T>(found, grades, holdouts));
        return model.Grades is null
            ? WithLog(model, null, [])
            : GradeFit.Of(model, options).Then(fit => fit.Ladders is null
                ? WithLog(fit.Model, null, [])
                : test(fit).Then(holdouts => WithLog(fit.Model, fit, holdouts)));
    }
}
