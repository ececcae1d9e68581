using LangPipe.Model;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Properties;
using static LangPipe.Semantics.Properties.SegmentProperties;

namespace LangPipe.Semantics.Lowering;

/// <summary>
/// Whether each segment and valve has what the model's question needs of it, and nothing that is ignored.
/// </summary>
internal sealed class ComponentChecks(BindingContext context, ComposedModel model)
{
    private readonly bool logHasDurations =
        model.FailureLog?.Failures.Any(failure => failure.Duration is not null) ?? false;

    /// <summary>
    /// A mistake in the strategy or the assumptions must not make every segment look as if it lacked something.
    /// </summary>
    private readonly bool isQuestionKnown = context.IsWhole && context.HasSoundAssumptions
        && (model.Strategy is not null || !context.Declared<StrategyDeclaration>().Any());

    private bool NeedsRepairTimes => model.Kind != NetworkKind.Register || model.Crews is { ServiceTime: null };

    public void Check(ElementDraft draft, Model.Valve valve)
    {
        if (valve is { FailureRate: > 0, RepairRate: 0 } && NeedsRepairTimes && context.IsWhole && !draft.Own.IsBroken)
        {
            Lacks(
                draft,
                "`repair_time` or `repair_rate`",
                "it has a `failure_rate`; add, for example, `repair_time = 4 h`");
        }
    }

    public void Check(ElementDraft draft, Settings settings, in Model.Segment segment)
    {
        CheckSuccessor(draft.Own);
        if (settings.IsBroken || !isQuestionKnown)
        {
            return;
        }

        if ((settings[Lifetime] ?? settings[FailureRate]) is not { } law)
        {
            Lacks(
                draft,
                "`lifetime` or `failure_rate`",
                "add, for example, `failure_rate = 0.1 /km/yr`; write `failure_rate = 0 /yr` if it never fails");
            return;
        }

        var ages = segment.Law.Kind is LawKind.Weibull or LawKind.Fitted;
        var canFail = ages || segment.Law.Rate > 0;
        var isPinned = (settings[Replace] ?? settings[Cycle]) is not null;
        if (settings[Length] is null && (segment.Law.Kind != LawKind.Constant || isPinned))
        {
            Lacks(draft, "a `length`", "add, for example, `length = 250 m`");
        }

        if (canFail && segment.RepairRate == 0 && NeedsRepairTimes && !logHasDurations)
        {
            Lacks(draft, "`repair_time` or `repair_rate`", "add, for example, `repair_time = 12 h`");
        }

        if (ages)
        {
            CheckAgeing(draft, settings, segment, law.Property.Span, isPinned);
        }

        CheckYears(draft, settings, segment);
        CheckPrices(draft, settings, segment, canFail);
        CheckPolicy(draft, settings, segment);
    }

    public void CheckSuccessor(Settings settings)
    {
        if (settings[ReplaceWith] is { } named && context.Pipes.Find(named.Value.Text) is null && context.IsWhole)
        {
            Report(("pipe", named.Value.Text), () =>
                DeclarationErrors.NoSuchPipe(named.Property.Span, named.Value.Text, context.Pipes.Names));
        }
    }

    private void CheckAgeing(
        ElementDraft draft, Settings settings, Model.Segment segment, TextSpan lawAt, bool isPinned)
    {
        var isFitted = segment.Law.Kind == LawKind.Fitted;
        if (isFitted && model.FailureLog is null && !context.HasFailedImport)
        {
            context.Diagnostics.Add(ComponentErrors.FittedWithoutLog(lawAt));
        }

        var goesByAge = !isPinned && segment.Law.Shape != 1
            && !(model.Strategy is StationaryStrategy && segment.Law.WearsOut);
        if ((isFitted || goesByAge) && segment.Length > 0 && (settings[Age] ?? settings[Installed]) is null)
        {
            Lacks(draft, "`age` or `installed`", model.Strategy is null && !isFitted
                ? "its failure rate depends on its age; or fix a policy with `cycle`, or ask for the best with "
                    + "`strategy stationary`"
                : "its failure rate depends on its age; add, for example, `installed = 1985`");
        }

        if (!isFitted && segment.Law.Shape < 1 && model.Assumptions.Ageing == Ageing.YearStart
            && (isPinned || segment.Age == 0))
        {
            var owner = draft.Pipe?.Name ?? draft.Name;
            Report(lawAt, () => ComponentErrors.EndlessRateWhenNew(lawAt, owner), counted: false);
        }
    }

    private void CheckYears(ElementDraft draft, Settings settings, Model.Segment segment)
    {
        if (settings[Installed] is not { } installed)
        {
            return;
        }

        if (model.Assumptions.Year is not { } year)
        {
            if (!context.HasFailedImport)
            {
                Report("year", () => ComponentErrors.InstalledWithoutYear(installed.Property.Span), counted: false);
            }
        }
        else if (segment.Installed >= year + 1)
        {
            Report("future", () => ComponentErrors.InstalledInFuture(draft, (int)installed.Value.Number, year));
        }
    }

    private void CheckPrices(ElementDraft draft, Settings settings, Model.Segment segment, bool canFail)
    {
        var mayBeReplaced = segment.Length > 0 && model.Strategy switch
        {
            StationaryStrategy => segment.Law.WearsOut || segment.Law.Kind == LawKind.Fitted,
            ScheduleStrategy => segment.Law.WearsOut || segment.Law.Kind == LawKind.Fitted || segment.ReplaceWith >= 0
                || segment.ReplaceIn is not null,
            _ => false,
        };
        var successor = model.Strategy is ScheduleStrategy && segment.ReplaceWith >= 0
            ? model.Pipes[segment.ReplaceWith]
            : null;
        var hasPrice = settings[ReplacementCost] is not null || successor?.ReplacementCost is not null;
        if (mayBeReplaced && !hasPrice)
        {
            var example = $"`replacement_cost = 300 {model.Currency ?? "USD"}/m`";
            Lacks(draft, "a `replacement_cost`", $"a strategy weighs it against failures; add, for example, {example}");
        }
        else if (segment.Pinned is not null && !hasPrice && model.Currency is not null)
        {
            Report(ReplacementCost, () => ComponentErrors.TakenAsFree(draft, ReplacementCost.Name));
        }

        if (canFail && model.Strategy is not null && settings[RepairCost] is null)
        {
            Report(RepairCost, () => ComponentErrors.TakenAsFree(draft, RepairCost.Name));
        }
    }

    private void CheckPolicy(ElementDraft draft, Settings settings, Model.Segment segment)
    {
        if ((settings[Replace] ?? settings[Cycle])?.Property is { } pin)
        {
            var inSummer = model.Strategy is StationaryStrategy { Works: Works.Summer };
            var exceeded = segment.Pinned > segment.Length ? Length
                : inSummer && segment.Pinned > segment.SummerCapacity ? SummerCapacity
                : null;
            if (exceeded is not null)
            {
                Report(pin, () =>
                    ComponentErrors.PinnedBeyond(pin.Span, draft.Name, segment.Pinned!.Value, exceeded.Name));
            }
        }

        if (model.Strategy is not ScheduleStrategy
            && (settings[ReplaceIn] ?? settings[KeepUntil] ?? settings[ReplaceWith]) is { Property: var unused })
        {
            Report(
                unused.Spec,
                () => PropertyErrors.WithoutEffect(unused.Span, unused.Spec.Name, "only `strategy schedule` uses it"),
                counted: false);
        }
    }

    private void Lacks(ElementDraft draft, string what, string hint) =>
        Report((what, (object?)draft.Pipe ?? draft.Origin.Locate), () => PropertyErrors.Missing(
            draft.Origin.Location,
            $"the {draft.KindName} {Phrases.Quote(draft.Name)}",
            what,
            draft.Pipe is null ? hint : $"{hint} (here or in the pipe {Phrases.Quote(draft.Pipe.Name)})"));

    private void Report(object kind, Func<Diagnostic> create, bool counted = true) =>
        context.Diagnostics.AddAlike(kind, create, counted);
}
