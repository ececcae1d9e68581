using LangPipe.Model;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Units;
using static LangPipe.Semantics.Properties.ScheduleProperties;
using static LangPipe.Semantics.Properties.SegmentProperties;

namespace LangPipe.Semantics.Lowering;

/// <summary>Turns the settings of pipes, segments and valves into the composed model's numbers.</summary>
internal sealed class ComponentLowering(BindingContext context, ComposedModel model)
{
    private readonly ComponentChecks checks = new(context, model);
    private readonly PolicyChecks policyChecks = new(context.Diagnostics, model);

    /// <summary>By pipe, after the segments that have none.</summary>
    private readonly SharedTraits?[] latestTraits = new SharedTraits?[context.Pipes.All.Count() + 1];

    /// <summary>
    /// A mistake in the strategy, the assumptions or a file must not make every segment seem to lack something.
    /// </summary>
    private readonly bool isQuestionKnown = context is { IsWhole: true, HasSoundAssumptions: true }
        && !context.HasUnreadTable
        && (model.Strategy is not null || !context.Declared<StrategyDeclaration>().Any());

    public static FailureLaw? LawOf(Settings settings) => settings[FailureRate] switch
    {
        null => settings[Lifetime]?.Value.Law,
        { } rate when rate.Property.Bound.Type == Dimension.Rate => FailureLaw.Constant(rate.Value.Number),
        { } rate => FailureLaw.PerLength(rate.Value.Number),
    };

    public Model.Pipe LowerPipe(PipeSymbol pipe)
    {
        var settings = pipe.Settings;
        CheckSuccessor(settings);
        return new(
            pipe.Name,
            LawOf(settings),
            RateFactorOf(settings),
            RepairRateOf(settings),
            settings.Number(RepairCost),
            settings.Number(ReplacementCost));
    }

    public Model.Segment LowerSegment(ElementDraft draft, UsualDates usualDates)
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

    /// <summary>For a segment that is removed, and so needs nothing.</summary>
    public Model.Segment Unchecked(ElementDraft draft) => SegmentOf(draft, draft.Resolved());

    public Model.Valve LowerValve(ElementDraft draft)
    {
        var settings = draft.Own;
        var valve = new Model.Valve(
            settings.Number(ValveFailureRate) ?? settings.Number(NodeProperties.FailureRate) ?? 0,
            RepairRateOf(settings) ?? 0,
            settings.Number(RepairCost) ?? 0,
            settings.Text(ValveFailure) == "leaks");
        checks.Check(draft, valve);
        return valve;
    }

    private void WarnOfUsualAge(ElementDraft draft, double laid, UsualDates usualDates) =>
        context.Diagnostics.AddAlike((usualDates, draft.Pipe), () => HistoryErrors.UsualAge(draft, laid));

    private double? AgeOf(double? installed) => model.Assumptions.Year - installed is { } age ? Math.Max(0, age) : null;

    private Model.Segment SegmentOf(ElementDraft draft, Settings settings)
    {
        var length = settings.Number(Length) ?? 0;
        var year = model.Assumptions.Year;
        var installed = settings.Number(Installed) ?? year - settings.Number(Age);
        var lining = PipeNamed(settings.Text(RelineWith));
        var traits = new SegmentTraits
        {
            Pipe = draft.Pipe?.Index ?? -1,
            Law = LawOf(settings) ?? default,
            RateFactor = RateFactorOf(settings),
            RepairRate = RepairRateOf(settings) ?? 0,
            ReplacementTime = settings.Number(ReplacementTime) ?? 0,
            SummerCapacity = settings.Number(SummerCapacity),
            Pinned = length > 0 ? settings.Number(Replace) ?? length / settings.Number(Cycle) : null,
            ReplaceWith = PipeNamed(settings.Text(ReplaceWith))?.Index ?? -1,
            OfSite = SitePropertiesIn(draft.Own),
            ReplaceIn = settings.Whole(ReplaceIn),
            KeepUntil = settings.Whole(KeepUntil),
            RoadworksIn = settings.Whole(RoadworksIn),
            RelineWith = lining?.Index ?? -1,
            ReliningCost = settings.Number(ReliningCost) ?? lining?.Settings.Number(ReliningCost) ?? 0,
        };
        ref var shared = ref latestTraits[traits.Pipe + 1];
        shared = shared is not null && shared.Value == traits ? shared : new SharedTraits(traits);
        return new Model.Segment(shared)
        {
            Length = length,
            Diameter = settings.Number(Diameter),
            Age = settings.Number(Age) ?? AgeOf(installed),
            Installed = installed,
            RepairCost = settings.Number(RepairCost) ?? 0,
            ReplacementCost = settings.Number(ReplacementCost) ?? 0,
            Site = settings.Text(Site)?.Trim() is [_, ..] site ? site : null,
        };
    }

    private PipeSymbol? PipeNamed(string? name) => name is null ? null : context.Pipes.Find(name);

    private static double? RepairRateOf(Settings settings) =>
        settings.Number(RepairRate) ?? 1 / settings.Number(RepairTime);

    private static double RateFactorOf(Settings settings) => settings[SeasonalFactors]?.Value.List.Average() ?? 1;

    /// <summary>A price of 0 is no price.</summary>
    private static SiteProperties SitePropertiesIn(Settings own) =>
        (own[SeasonalFactors] is null ? 0 : SiteProperties.RateFactor)
        | (RepairRateOf(own) is null ? 0 : SiteProperties.RepairRate)
        | (own[RepairCost] is null ? 0 : SiteProperties.RepairCost)
        | (own.Number(ReplacementCost) > 0 ? SiteProperties.ReplacementCost : 0);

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
