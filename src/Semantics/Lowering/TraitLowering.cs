using LangPipe.Model;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Units;
using static LangPipe.Semantics.Properties.ScheduleProperties;
using static LangPipe.Semantics.Properties.SegmentProperties;

namespace LangPipe.Semantics.Lowering;

/// <summary>Finds what segments have alike, once for all the rows of a table where that is possible.</summary>
internal sealed class TraitLowering(PipeTable pipes)
{
    /// <summary>Those whose values make the traits. A test holds this to the properties of a segment.</summary>
    private static readonly PropertySpec[] OfTraits =
    [
        Lifetime, FailureRate, SeasonalFactors, RepairRate, RepairTime, ReplacementTime, SummerCapacity, Replace, Cycle,
        ReplaceWith, ReplaceIn, KeepUntil, RoadworksIn, RelineWith, ReliningCost, Damage, Loss,
        FundingProperties.ServiceLife, CollapseRate, GradeProperties.TimeInGrade,
    ];

    /// <summary>By pipe, after the segments that have none.</summary>
    private readonly Latest[] latest = new Latest[pipes.Names.Count + 1];

    /// <summary>
    /// A sewer that collapses by its grade has its worst rate, until the back end has weighed the surveys.
    /// </summary>
    public static FailureLaw? LawOf(Settings settings) => settings[FailureRate] switch
    {
        null when settings[CollapseRate] is { } byGrade => FailureLaw.PerLength(byGrade.Value.List[^1]),
        null => settings[Lifetime]?.Value.Law
            ?? (settings.Has(GradeProperties.TimeInGrade) ? FailureLaw.PerLength(0) : null),
        { } rate when rate.Property.Bound.Type == Dimension.Rate => FailureLaw.Constant(rate.Value.Number),
        { } rate => FailureLaw.PerLength(rate.Value.Number),
    };

    /// <summary>NaN for a <see cref="RepairFormula"/>, which is worked out later.</summary>
    public static double? RepairRateOf(Settings settings) =>
        settings.Number(RepairRate) ?? 1 / settings.Number(RepairTime);

    public static RepairLaw RepairLawOf(Settings settings) =>
        settings[RepairTime]?.Value.Content as RepairLaw? ?? default;

    public static Grading? GradingOf(Settings settings) => settings[GradeProperties.TimeInGrade] is { } times
        ? new(times.Value.Content as double[], settings[CollapseRate]?.Value.List)
        : null;

    public static double RateFactorOf(Settings settings) => settings[SeasonalFactors]?.Value.List.Average() ?? 1;

    /// <summary><paramref name="settings"/> are the draft's over its pipe's.</summary>
    public SharedTraits Of(ElementDraft draft, Settings settings, double length)
    {
        // A price of 0 is no price.
        var hasOwnPrice = draft.Own.Number(ReplacementCost) > 0;
        ref var known = ref latest[(draft.Pipe?.Index ?? -1) + 1];
        var isLikeLatest = known.Table == settings.Table;
        if (isLikeLatest && known.HoldsForTable && known.HasOwnPrice == hasOwnPrice)
        {
            return known.Traits;
        }

        var traits = TraitsOf(draft, settings, length, hasOwnPrice);
        known = new Latest(
            known.Traits?.Value == traits ? known.Traits : new SharedTraits(traits),
            settings.Table,
            isLikeLatest ? known.HoldsForTable : HoldForTable(settings),
            hasOwnPrice);
        return known.Traits;
    }

    // Metres that are pinned depend on the length too.
    private static bool HoldForTable(Settings settings) =>
        settings.Table.HasRows && !settings.Table.Varies(OfTraits) && settings.InSlotOf(Replace) is null;

    private SegmentTraits TraitsOf(ElementDraft draft, Settings settings, double length, bool hasOwnPrice)
    {
        var own = draft.Own;
        var lining = PipeNamed(settings.Text(RelineWith));
        return new SegmentTraits
        {
            Pipe = draft.Pipe?.Index ?? -1,
            Law = LawOf(settings) ?? default,
            Grading = GradingOf(settings),
            RateFactor = RateFactorOf(settings),
            RepairRate = RepairRateOf(settings) ?? 0,
            Damage = settings.Number(Damage) ?? 0,
            Loss = settings.Number(Loss) ?? 0,
            RepairLaw = RepairLawOf(settings),
            ReplacementTime = settings.Number(ReplacementTime) ?? 0,
            SummerCapacity = settings.Number(SummerCapacity),
            Pinned = length > 0 ? settings.Number(Replace) ?? length / settings.Number(Cycle) : null,
            ReplaceWith = PipeNamed(settings.Text(ReplaceWith))?.Index ?? -1,
            OfSite = (own.Has(SeasonalFactors) ? SiteProperties.RateFactor : 0)
                | (RepairRateOf(own) is null ? 0 : SiteProperties.RepairRate)
                | (own.Has(RepairCost) ? SiteProperties.RepairCost : 0)
                | (own.Has(Damage) ? SiteProperties.Damage : 0)
                | (hasOwnPrice ? SiteProperties.ReplacementCost : 0),
            ReplaceIn = settings.Whole(ReplaceIn),
            KeepUntil = settings.Whole(KeepUntil),
            ServiceLife = settings.Number(FundingProperties.ServiceLife),
            RoadworksIn = settings.Whole(RoadworksIn),
            RelineWith = lining?.Index ?? -1,
            ReliningCost = settings.Number(ReliningCost) ?? lining?.Settings.Number(ReliningCost) ?? 0,
        };
    }

    private PipeSymbol? PipeNamed(string? name) => name is null ? null : pipes.Find(name);

    private readonly record struct Latest(
        SharedTraits Traits, SettingTable? Table, bool HoldsForTable, bool HasOwnPrice);
}
