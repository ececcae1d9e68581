using LangPipe.Model;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Units;
using static LangPipe.Semantics.Properties.ReinforceProperties;

namespace LangPipe.Semantics.Reinforcement;

/// <summary>The prices of <c>reinforce</c>, each worked out once for each diameter.</summary>
internal sealed class UpgradePrices
{
    private readonly BindingContext context;
    private readonly BoundBlock block;
    private readonly Dictionary<(PropertySpec, double?), double?> known = [];

    /// <summary>The median, for a segment that has none.</summary>
    private readonly Lazy<double?> usualDiameter;
    private Value diameter;

    public UpgradePrices(BindingContext context, ComposedModel model, IEnumerable<Property> prices)
    {
        this.context = context;
        var locals = new Dictionary<string, Bound> { ["diameter"] = new(Dimension.Length, () => diameter) };
        block = context.Properties.In(new LocalScope(context.Parameters, locals)).Bind(prices, Reinforce);
        usualDiameter = new(() => model.Segments.Select(segment => segment.Diameter).Where(size => size > 0).Order()
            .ToList() is [_, ..] all ? all[all.Count / 2] : null);
    }

    public BoundProperty? this[PropertySpec price] => block[price];

    /// <summary>Null if it has no price, or once a fault in that is reported.</summary>
    public double? Of(Upgrade upgrade, UpgradeSites sites) => (upgrade, sites.DiameterOf(upgrade)) switch
    {
        (NewLink link, var size) =>
            (At(LinkCost, size) * link.Length) + (sites.TakesValves ? 2 * At(ValveCost, size) ?? 0 : 0),
        (MendedValve, var size) => At(MendCost, size) ?? At(ValveCost, size),
        (_, var size) => At(ValveCost, size),
    };

    private double? At(PropertySpec price, double? size)
    {
        if (block[price] is { } property && !known.ContainsKey((price, size)))
        {
            diameter =
                (size ?? usualDiameter.Value) is { } metres ? metres : ReinforcementErrors.NoDiameter(property.Span);
            known[(price, size)] = context.Expressions.ValueOf(property.Bound)?.Number;
        }

        return known.GetValueOrDefault((price, size));
    }
}
