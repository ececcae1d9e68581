using LangPipe.Model;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Properties;
using static LangPipe.Semantics.Lowering.TraitLowering;
using static LangPipe.Semantics.Properties.ScheduleProperties;
using static LangPipe.Semantics.Properties.SegmentProperties;

namespace LangPipe.Semantics.Lowering;

/// <summary>Turns the settings of pipes, segments and valves into the composed model's numbers.</summary>
internal sealed class ComponentLowering(BindingContext context, ComposedModel model, DiagnosticBag diagnostics)
{
    private readonly ComponentChecks checks = new(context, model, diagnostics);
    private readonly PolicyChecks policyChecks = new(diagnostics, model);

    private readonly TraitLowering traits = new(context.Pipes);

    /// <summary>
    /// A mistake in the strategy, the assumptions or a file must not make every segment seem to lack something.
    /// </summary>
    private readonly bool isQuestionKnown = context is { IsWhole: true, HasSoundAssumptions: true }
        && !context.HasUnreadTable
        && (model.Strategy is not null || !context.Declared<StrategyDeclaration>().Any());

    public Model.Pipe LowerPipe(PipeSymbol pipe)
    {
        var settings = pipe.Settings;
        CheckSuccessor(settings);
        return new(
            pipe.Name,
            LawOf(settings),
            RateFactorOf(settings),
            RepairRateOf(settings) is > 0 and var rate ? rate : null,
            settings.Number(RepairCost),
            settings.Number(ReplacementCost),
            settings.Number(Damage),
            settings.Number(Loss))
        {
            RepairLaw = RepairLawOf(settings),
            Diameter = settings.Number(Diameter),
            Grading = GradingOf(settings),
            ServiceLife = settings.Number(FundingProperties.ServiceLife),
            Base = pipe.Declaration?.Base is { } extended ? context.Pipes.Find(extended.Text)?.Index ?? -1 : -1,
        };
    }

    public Model.Segment[] LowerSegments(ArraySegment<ElementDraft> drafts)
    {
        var usualDates = new UsualDates(model, drafts);
        var segments = new Model.Segment[drafts.Count];
        for (var index = 0; index < segments.Length; index++)
        {
            segments[index] = LowerSegment(drafts[index], usualDates);
        }

        return segments;
    }

    /// <summary>For a segment that is removed, and so needs nothing.</summary>
    public Model.Segment Unchecked(ElementDraft draft) => SegmentOf(draft, draft.Resolved());

    public Model.Valve LowerValve(ElementDraft draft)
    {
        var settings = draft.Own;
        var valve = new Model.Valve(
            settings.Number(ValveFailureRate) ?? settings.Number(NodeProperties.FailureRate) ?? 0,
            RepairRateOf(settings) ?? 0,
            settings.Number(RepairCost) ?? 0,
            settings.Text(ValveFailure) == "leaks")
        {
            RepairLaw = RepairLawOf(settings),
        };
        checks.Check(draft, valve);
        return valve;
    }

    private Model.Segment LowerSegment(ElementDraft draft, UsualDates usualDates)
    {
        var settings = draft.Resolved();
        var segment = SegmentOf(draft, settings);
        CheckSuccessor(draft.Own);
        if (isQuestionKnown && !settings.IsBroken)
        {
            if (!draft.IsWritten && checks.LacksAge(settings, segment) && usualDates.For(draft) is { } laid)
            {
                WarnOfUsualAge(draft, laid, usualDates);
                segment = segment with { Installed = laid, Age = AgeOf(laid), HasUsualAge = true };
            }

            checks.Check(draft, settings, segment);
            policyChecks.Check(draft, settings, segment);
        }

        return segment;
    }

    private void WarnOfUsualAge(ElementDraft draft, double laid, UsualDates usualDates) =>
        diagnostics.AddAlike((usualDates, draft.Pipe), () => HistoryErrors.UsualAge(draft, laid));

    private double? AgeOf(double? installed) => model.Assumptions.Year - installed is { } age ? Math.Max(0, age) : null;

    private Model.Segment SegmentOf(ElementDraft draft, Settings settings)
    {
        var length = settings.Number(Length) ?? 0;
        var year = model.Assumptions.Year;
        var installed = settings.Number(Installed) ?? year - settings.Number(Age);
        return new Model.Segment(traits.Of(draft, settings, length))
        {
            Length = length,
            Diameter = settings.Number(Diameter),
            Age = settings.Number(Age) ?? AgeOf(installed),
            Installed = installed,
            RepairCost = settings.Number(RepairCost) ?? 0,
            ReplacementCost = settings.Number(ReplacementCost) ?? 0,
            Site = settings.Text(Site)?.Trim() is [_, ..] site ? site : null,
            Street = settings.Text(Street)?.Trim() is [_, ..] street ? street : null,
        };
    }

    private void CheckSuccessor(Settings settings)
    {
        CheckPipeName(settings[ReplaceWith]);
        CheckPipeName(settings[RelineWith]);
    }

    private void CheckPipeName(Setting? setting)
    {
        if (setting is var (property, name) && context.Pipes.Find(name.Text) is null && context.IsWhole)
        {
            context.Pipes.ReportUnknown(property.Span, name.Text);
        }
    }
}
