using LangPipe.Model;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Properties;
using static LangPipe.Semantics.Messages.Phrases;
using static LangPipe.Semantics.Properties.GradeProperties;
using static LangPipe.Semantics.Properties.SegmentProperties;

namespace LangPipe.Semantics.Lowering;

/// <summary>Whether each pipe and segment that has grades fits the scheme, and has what a forecast needs.</summary>
internal sealed class GradeChecks(BindingContext context, ComposedModel model, GradeBook book)
{
    private readonly DiagnosticBag diagnostics = context.Diagnostics;
    private readonly bool canFit = Array.Exists(book.Records, record => record.TeachesFit);

    public void CheckLists(Settings settings)
    {
        var count = book.Names.Length;
        if (settings[TimeInGrade] is ({ } times, { Content: double[] stays }) && stays.Length != count - 1)
        {
            Misfit(
                times,
                $"{count} grades need {count - 1} mean times, and this has {stays.Length}",
                "give one for each grade but the worst, which a sewer never leaves");
        }

        if (settings[CollapseRate] is ({ } collapses, { List.Length: var rates }) && rates != count)
        {
            Misfit(collapses, $"{count} grades need {count} rates, and this has {rates}", "give one for each grade");
        }
    }

    public void Check(ElementDraft draft, Settings settings, in Model.Segment segment)
    {
        CheckLists(draft.Own);
        if (segment.Grading is not { } grading || settings.IsBroken)
        {
            return;
        }

        if (grading.Stays is null && !canFit)
        {
            NothingToFit(settings);
        }

        if (segment.Installed is null && grading.Record is null)
        {
            diagnostics.Lacks(
                draft, "`age` or `installed`", "no survey has seen it; add, for example, `installed = 1985`");
        }

        if (settings.InSlotOf(Replace) is { } pin)
        {
            Misfit(pin.Property, "steady renewal goes by age alone, and this sewer has grades", "use a `replace_in`");
        }

        if (model.Strategy is StationaryStrategy)
        {
            Misfit(
                settings[TimeInGrade]!.Value.Property,
                "`strategy stationary` renews by age alone, and cannot use grades",
                "use `strategy schedule` for a plan, or `funding` for the long run");
        }

        CheckSuccessor(settings[ReplaceWith], segment.ReplaceWith, segment);
        CheckSuccessor(settings[ScheduleProperties.RelineWith], segment.RelineWith, segment);
    }

    private void CheckSuccessor(Setting? named, int pipe, in Model.Segment segment)
    {
        if (pipe < 0)
        {
            return;
        }

        var (next, settings) = (model.Pipes[pipe], context.Pipes.Find(model.Pipes[pipe].Name)!.Settings);
        if (next.Grading is null && !settings.IsBroken)
        {
            Misfit(
                named!.Value.Property,
                $"{Quote(next.Name)} has no `time_in_grade`, so nothing says how the renewed sewer ages",
                "give that pipe a `time_in_grade`");
        }
        else if (next.Grading is { Stays: null } && !canFit)
        {
            NothingToFit(settings);
        }
        else if (segment.Law.CanFail && settings.InSlotOf(Lifetime) is null && !settings.IsBroken)
        {
            Misfit(
                named!.Value.Property,
                $"{Quote(next.Name)} has no `collapse_rate`, so nothing says how often the renewed sewer fails",
                "give that pipe a `collapse_rate`, a `failure_rate` or a `lifetime`");
        }
    }

    private void NothingToFit(Settings settings) => Misfit(
        settings[TimeInGrade]!.Value.Property,
        "there is no survey to fit these times to",
        "add `import inspections from \"surveys.csv\" { … }`, or give the times, as in `[30 yr, 20 yr]`");

    private void Misfit(BoundProperty at, string problem, string hint) =>
        diagnostics.AddAlike((at.Span, problem), () => GradeErrors.Misfit(at.Span, problem, hint), counted: false);
}
