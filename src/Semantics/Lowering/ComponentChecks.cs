using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Properties;
using static LangPipe.Semantics.Properties.SegmentProperties;

namespace LangPipe.Semantics.Lowering;

/// <summary>Whether each segment and valve has what it takes to say how often it fails, and for how long.</summary>
internal sealed class ComponentChecks(BindingContext context, ComposedModel model, DiagnosticBag diagnostics)
{
    private const string EitherRepair = "`repair_time` or `repair_rate`";
    private const string RepairedByItsSystem = "the graph model behind `available` says how long an outage lasts";

    private readonly bool logHasDurations =
        model.FailureLog?.Failures.Any(failure => failure.Duration is not null) ?? false;

    private bool NeedsRepairTimes => model.Kind != NetworkKind.Register || model.Crews is { ServiceTime: null };

    public void Check(ElementDraft draft, Model.Valve valve)
    {
        if (draft.Own.IsBroken || !context.IsWhole)
        {
            return;
        }

        if (valve is { FailureRate: > 0, RepairRate: 0 } && NeedsRepairTimes)
        {
            diagnostics.Lacks(draft, EitherRepair, "it has a `failure_rate`; add, for example, `repair_time = 4 h`");
        }

        if (draft.IsWritten && draft.Own[ValveFailureRate] is null)
        {
            var idle = draft.Own.InSlotOf(RepairRate) ?? draft.Own[RepairCost] ?? draft.Own[ValveFailure];
            diagnostics.WarnIfSet(idle, "a valve without a `failure_rate` never fails");
        }
    }

    public void CheckSource(ElementDraft source)
    {
        if (source is not { IsWritten: true, Own.IsBroken: false } || !context.IsWhole)
        {
            return;
        }

        if (source.Own[Available] is not null)
        {
            diagnostics.WarnIfSet(source.Own.InSlotOf(RepairRate), RepairedByItsSystem);
        }
        else if (source.Own[NodeProperties.FailureRate] is null)
        {
            var idle = source.Own.InSlotOf(RepairRate) ?? source.Own[RepairCost];
            diagnostics.WarnIfSet(idle, "a source without a `failure_rate` never fails");
        }
    }

    public void Check(ElementDraft draft, Settings settings, in Model.Segment segment)
    {
        if (settings.InSlotOf(Lifetime) is null && settings.Has(Available) && segment.Grading is null)
        {
            diagnostics.WarnIfSet(draft.Own.InSlotOf(RepairRate), RepairedByItsSystem);
            return;
        }

        if (settings.Has(CollapseRate) && segment.Grading is null)
        {
            diagnostics.Lacks(draft, "a `time_in_grade`", "its `collapse_rate` goes by the grade");
        }

        if ((settings.InSlotOf(Lifetime) ?? settings[GradeProperties.TimeInGrade]) is not { } law)
        {
            diagnostics.Lacks(
                draft,
                "`lifetime` or `failure_rate`",
                "add, for example, `failure_rate = 0.1 /km/yr`; write `failure_rate = 0 /yr` if it never fails");
            return;
        }

        var isPinned = settings.InSlotOf(Replace) is not null;
        if (!settings.Has(Length) && (segment.Law.Kind != LawKind.Constant || isPinned || segment.Grading is not null))
        {
            diagnostics.Lacks(draft, "a `length`", "add, for example, `length = 250 m`");
        }

        if (segment.Law.CanFail && segment.RepairRate == 0 && NeedsRepairTimes && !logHasDurations)
        {
            diagnostics.Lacks(draft, EitherRepair, "add, for example, `repair_time = 12 h`");
        }

        if (law.Property.Spec == Lifetime)
        {
            CheckLifetime(draft, segment, law.Property.Span, isPinned);
            CheckAgeIsGiven(draft, settings, segment);
        }

        if (settings[Installed] is { } installed)
        {
            CheckInstalled(draft, installed);
        }
    }

    /// <summary>Its rate or its grade depends on its age, and it has none.</summary>
    public bool LacksAge(Settings settings, in Model.Segment segment)
    {
        if (segment.HasUsualAge || settings.InSlotOf(Age) is not null)
        {
            return false;
        }

        if (segment.Grading is not null || !settings.Has(Lifetime))
        {
            return segment.Grading is not null;
        }

        var goesByPolicy = settings.InSlotOf(Replace) is not null
            || (model is { Strategy: StationaryStrategy, Funding: null } && segment.Law.WearsOut);
        return segment.Length > 0
            && (segment.Law.Kind == LawKind.Fitted || (!goesByPolicy && segment.Law.Trend != Trend.Level));
    }

    private void CheckLifetime(ElementDraft draft, in Model.Segment segment, TextSpan lawAt, bool isPinned)
    {
        if (segment.Law.Kind == LawKind.Fitted && model.FailureLog is null && !context.HasFailedImport)
        {
            diagnostics.Add(ComponentErrors.FittedWithoutLog(lawAt));
        }

        var isEverNew = isPinned || segment.Age == 0;
        if (isEverNew && model.Assumptions.Ageing == Ageing.YearStart && segment.Law.IsEndlessWhenNew)
        {
            ReportEndlessRate(lawAt, draft.Pipe?.Name ?? draft.Name);
        }
    }

    // Here and below a message has a method of its own, or its closure would be made for every sound segment too.
    private void ReportEndlessRate(TextSpan lawAt, string owner) =>
        diagnostics.AddAlike(lawAt, () => ComponentErrors.EndlessRateWhenNew(lawAt, owner), counted: false);

    private void ReportFuture(ElementDraft draft, int laid, int year) =>
        diagnostics.AddAlike("future", () => ComponentErrors.InstalledInFuture(draft, laid, year));

    private void CheckAgeIsGiven(ElementDraft draft, Settings settings, in Model.Segment segment)
    {
        if (LacksAge(settings, segment))
        {
            var remedy = model.Strategy is null && segment.Law.Kind != LawKind.Fitted
                ? "or fix a policy with `cycle`, or ask for the best with `strategy stationary`"
                : "add, for example, `installed = 1985`";
            diagnostics.Lacks(draft, "`age` or `installed`", $"its failure rate depends on its age; {remedy}");
        }
    }

    private void CheckInstalled(ElementDraft draft, Setting installed)
    {
        var laid = (int)installed.Value.Number;
        var year = model.Assumptions.Year;
        if (year is null && !context.HasFailedImport)
        {
            var at = installed.Property.Span;
            diagnostics.AddAlike("year", () => ComponentErrors.InstalledWithoutYear(at), counted: false);
        }
        else if (laid > year)
        {
            ReportFuture(draft, laid, year.Value);
        }
    }
}
