using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Units;
using static LangPipe.Semantics.Properties.ModelProperties;

namespace LangPipe.Semantics.Lowering;

internal static class AssumptionLowering
{
    /// <summary>Fills in the defaults, some of which depend on the rest of <paramref name="model"/>.</summary>
    public static Assumptions Lower(Settings settings, ComposedModel model, double? lastSurvey)
    {
        var defaults = new Assumptions();
        var hasValves = model.Network.HasIsolationValves;
        var isolation = Choice<IsolationMode>(settings, Isolation)
            ?? (hasValves ? IsolationMode.Valves : IsolationMode.Segment);
        var isPlainTree = model is { Kind: NetworkKind.Distribution, IsMeshed: false, Dependencies: [] }
            && model.Graphs.Stations is [] && !hasValves && isolation == IsolationMode.Segment;
        return new Assumptions
        {
            Failures = Choice<FailureMode>(settings, Failures)
                ?? (isPlainTree ? FailureMode.Interrupted : FailureMode.Independent),
            Ageing = Choice<Ageing>(settings, ModelProperties.Ageing) ?? defaults.Ageing,
            Isolation = isolation,
            IsFailuresDefault = settings[Failures] is null,
            IsIsolationDefault = settings[Isolation] is null,
            Year = settings.Whole(Year) ?? (model.Strategy as ScheduleStrategy)?.Start
                ?? (model.FailureLog?.ObservedTo ?? (int?)lastSurvey) + 1,
            Season = settings.Number(Season) ?? defaults.Season,
            ValueOfSupply = settings[ValueOfSupply] is { } price ? SupplyValueOf(price) : null,
            Simultaneous = settings.Whole(Simultaneous) ?? defaults.Simultaneous,
            Window = settings.Number(Window) ?? defaults.Window,
            IgnoreUnsupplied = settings.Text(Unsupplied) == "ignore",
            IgnoreVintages = settings.Text(Vintages) == "ignore",
            IgnoreNeighbours = (settings.Text(Neighbours) ?? settings.Text(Vintages)) == "ignore",
        };
    }

    private static SupplyValue SupplyValueOf(Setting price)
    {
        var supplied = Dimension.Money / price.Property.Bound.Type.Dimension;
        return new SupplyValue(price.Value.Number, supplied.BaseUnit(null));
    }

    private static T? Choice<T>(Settings settings, PropertySpec spec)
        where T : struct, Enum =>
            settings.Text(spec) is { } word ? Enum.Parse<T>(word.Replace("_", string.Empty), ignoreCase: true) : null;
}
