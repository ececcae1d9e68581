using LangPipe.Model;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Properties;
using static LangPipe.Semantics.Properties.ScheduleProperties;
using static LangPipe.Semantics.Properties.SegmentProperties;

namespace LangPipe.Semantics.Lowering;

/// <summary>Whether each segment has what the strategy needs to replace it, and nothing that it ignores.</summary>
internal sealed class PolicyChecks(DiagnosticBag diagnostics, ComposedModel model)
{
    public void Check(ElementDraft draft, Settings settings, in Model.Segment segment)
    {
        CheckPrices(draft, settings, segment);
        if (settings.InSlotOf(Replace) is { } pin && LimitExceeded(segment) is { } limit)
        {
            ReportPin(draft, pin.Property, segment.Pinned!.Value, limit);
        }

        if (model.Strategy is not ScheduleStrategy)
        {
            var idle = settings[ReplaceIn] ?? settings[KeepUntil]
                ?? (model.Funding is null ? settings[ReplaceWith] : null)
                ?? (model.Funding is null || segment.Grading is null ? settings[RelineWith] : null)
                ?? settings[RoadworksIn];
            diagnostics.WarnIfSet(idle, "only `strategy schedule` uses it");
        }
        else
        {
            CheckTendering(draft, settings, segment);
        }

        if (model.Funding is null)
        {
            diagnostics.WarnIfSet(settings[FundingProperties.ServiceLife], "only `funding` uses it");
        }

        var isReplaced = model.Strategy is not null || segment.Pinned is not null;
        if (model.Strategy is not StationaryStrategy && isReplaced)
        {
            var idle = settings[ReplacementTime] ?? settings[SummerCapacity];
            diagnostics.WarnIfSet(idle, "only `strategy stationary` uses it");
        }
    }

    private void CheckTendering(ElementDraft draft, Settings settings, in Model.Segment segment)
    {
        if (segment is { RelineWith: >= 0, ReliningCost: 0 })
        {
            var example = $"`relining_cost = 150 {model.Currency ?? "USD"}/m`";
            diagnostics.Lacks(draft, "a `relining_cost`", $"it has a `reline_with`; add, for example, {example}");
        }

        if (!settings.Has(RelineWith))
        {
            diagnostics.WarnIfSet(draft.Own[ReliningCost], "it goes with `reline_with`");
        }

        if (model.Strategy is ScheduleStrategy { ProjectCost: 0, RoadworksSaving: 0 })
        {
            diagnostics.WarnIfSet(
                settings[RoadworksIn], "the strategy has no `project_cost` or `roadworks_saving` for it to spare");
        }
    }

    private void CheckPrices(ElementDraft draft, Settings settings, in Model.Segment segment)
    {
        var mayBeReplaced = MayBeReplaced(segment);
        var hasPrice = settings.Has(ReplacementCost) || SuccessorOf(segment)?.ReplacementCost is not null;
        if ((mayBeReplaced || (model.Funding is not null && segment.Length > 0)) && !hasPrice)
        {
            var example = $"`replacement_cost = 300 {model.Currency ?? "USD"}/m`";
            var why = mayBeReplaced ? "a strategy weighs it against failures" : "`funding` adds it up";
            diagnostics.Lacks(draft, "a `replacement_cost`", $"{why}; add, for example, {example}");
        }
        else if (segment.Pinned is not null && !hasPrice && model.Currency is not null)
        {
            WarnTakenAsZero(draft, ReplacementCost);
        }

        if (segment.Law.CanFail && model.Strategy is not null && !settings.Has(RepairCost))
        {
            WarnTakenAsZero(draft, RepairCost);
        }

        var worksInSeason = model.Strategy is StationaryStrategy { Works: not Works.Summer };
        if (mayBeReplaced && worksInSeason && !settings.Has(ReplacementTime))
        {
            WarnTakenAsZero(draft, ReplacementTime);
        }
    }

    private bool MayBeReplaced(in Model.Segment segment)
    {
        var mayWearOut = segment.Law.WearsOut || segment.Law.Kind == LawKind.Fitted || segment.Grading is not null;
        return segment.Length > 0 && model.Strategy switch
        {
            StationaryStrategy => mayWearOut,
            ScheduleStrategy =>
                mayWearOut || segment.ReplaceWith >= 0 || segment.RelineWith >= 0 || segment.ReplaceIn is not null
                || (segment.Pipe >= 0 && segment.Loss > model.Pipes[segment.Pipe].Loss),
            _ => false,
        };
    }

    private Model.Pipe? SuccessorOf(in Model.Segment segment) =>
        model is { Strategy: ScheduleStrategy } or { Strategy: null, Funding: not null } && segment.ReplaceWith >= 0
            ? model.Pipes[segment.ReplaceWith]
            : null;

    private PropertySpec? LimitExceeded(in Model.Segment segment)
    {
        if (segment.Pinned > segment.Length)
        {
            return Length;
        }

        var inSummer = model.Strategy is StationaryStrategy { Works: Works.Summer };
        return inSummer && segment.Pinned > segment.SummerCapacity ? SummerCapacity : null;
    }

    private void ReportPin(ElementDraft draft, BoundProperty pin, double metres, PropertySpec limit) =>
        diagnostics.AddAlike(pin, () => ComponentErrors.PinnedBeyond(pin.Span, draft.Name, metres, limit.Name));

    private void WarnTakenAsZero(ElementDraft draft, PropertySpec spec) =>
        diagnostics.AddAlike(spec, () => ComponentErrors.TakenAsZero(draft, spec.Name));
}
