using LangPipe.Model;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Units;
using static LangPipe.Semantics.Properties.NodeProperties;

namespace LangPipe.Semantics.Lowering;

/// <summary>What each customer's supply is worth, and how much it weighs in the undelivered share.</summary>
internal sealed class CustomerLowering(BindingContext context, ComposedModel model, Setting? valueOfSupply)
{
    private readonly PropertySpec amount = model.Kind == NetworkKind.Collecting ? Flow : Demand;

    public Customer[] Lower(ElementDraft[] customers)
    {
        var amounts = Array.ConvertAll(customers, customer => customer.Own.Number(amount));
        var benefits = Array.ConvertAll(customers, customer =>
            customer.Own.Number(Benefit) ?? customer.Own.Number(amount) * valueOfSupply?.Value.Number);
        var weights = new[] { amounts, benefits }.Where(values => values.Sum() > 0)
            .OrderBy(values => values.Contains(null)).FirstOrDefault();
        if (context.IsWhole && !customers.Any(customer => customer.Own.IsBroken))
        {
            CheckUnits(customers);
            CheckGaps(customers, weights == amounts ? amounts : null, benefits);
        }

        var total = weights?.Sum() ?? customers.Length;
        return
        [
            .. customers.Select((customer, i) => new Customer(
                customer.Index,
                benefits[i] ?? 0,
                (weights is null ? 1 : weights[i] ?? 0) / total,
                customer.Own.Number(MinAvailability) ?? 0)),
        ];
    }

    /// <summary>
    /// A source or receiver that is no customer, and a place with one coordinate, have properties that nothing reads.
    /// </summary>
    public void CheckUnused(ElementDraft node, bool isCustomer)
    {
        if (!context.IsWhole || node.Own.IsBroken)
        {
            return;
        }

        if (!isCustomer && (node.Own[Benefit] ?? node.Own[Demand] ?? node.Own[MinAvailability]) is { } idle)
        {
            Unused(idle, model.Kind == NetworkKind.Collecting
                ? "a source has a `flow`, so this is a collecting network, where service belongs to the sources"
                : "it belongs on the receivers, unless the sources have a `flow`");
        }
        else if (node.Own[MinAvailability] is { } floor && model.Strategy is not StationaryStrategy)
        {
            Unused(floor, "only `strategy stationary` enforces it");
        }

        if (node.Own[X] is null != node.Own[Y] is null)
        {
            Unused((node.Own[X] ?? node.Own[Y])!.Value, "a place needs both `x` and `y`");
        }
    }

    private void Unused(Setting setting, string because)
    {
        var (spec, span, _) = setting.Property;
        context.Diagnostics.AddAlike(
            (spec, because), () => PropertyErrors.WithoutEffect(span, spec.Name, because), counted: false);
    }

    private void CheckUnits(ElementDraft[] customers)
    {
        var given = customers.Select(customer => customer.Own[amount]?.Property).OfType<BoundProperty>()
            .DistinctBy(property => property.Bound.Type).ToList();
        context.Diagnostics.AddRange(given.Skip(1).Select(other => NetworkErrors.MixedDemands(other, given[0])));
        if (valueOfSupply is not { } price)
        {
            return;
        }

        if (given is [var demand, ..]
            && demand.Bound.Type.Dimension * price.Property.Bound.Type.Dimension != Dimension.Money / Dimension.Time)
        {
            context.Diagnostics.Add(NetworkErrors.PriceOfOtherSupply(price.Property, demand));
        }
        else if (given is [] && !context.HasFailedImport)
        {
            Unused(price, $"it prices a `{amount.Name}`, and none is given");
        }
    }

    private void CheckGaps(ElementDraft[] customers, double?[]? weighingAmounts, double?[] benefits)
    {
        if (model.Kind == NetworkKind.Collecting
            && Lacking(Array.ConvertAll(customers, source => source.Own.Number(Flow))) is [var dry, ..] all)
        {
            context.Diagnostics.Add(PropertyErrors.Missing(
                dry.Origin.Location,
                all.Length == 1
                    ? $"the source {Phrases.Quote(dry.Name)}"
                    : $"each of {Phrases.List(all.Select(source => source.Name), most: 5)}",
                "a `flow`",
                "another source has one, which makes this a collecting network"));
        }
        else if (weighingAmounts is not null && Lacking(weighingAmounts) is [_, ..] weightless)
        {
            context.Diagnostics.Add(
                NetworkErrors.CountsForNothing(weightless, amount.Name, "in the undelivered share"));
        }

        var worthless = Lacking(benefits);
        if (worthless.Length > 0 && (worthless.Length < customers.Length || model.Strategy is not null))
        {
            context.Diagnostics.Add(NetworkErrors.CountsForNothing(worthless, Benefit.Name, "in the cost of outages"));
        }

        ElementDraft[] Lacking(double?[] values) => [.. customers.Where((_, i) => values[i] is null)];
    }
}
