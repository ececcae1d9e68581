using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Units;
using static LangPipe.Semantics.Properties.NodeProperties;

namespace LangPipe.Semantics.Lowering;

/// <summary>What each customer's supply is worth, and how much it weighs in the undelivered share.</summary>
internal sealed class CustomerLowering(BindingContext context, ComposedModel model, Setting? valueOfSupply)
{
    private readonly DiagnosticBag diagnostics = context.Diagnostics;
    private readonly PropertySpec amount = model.Kind == NetworkKind.Collecting ? Flow : Demand;

    public Customer[] Lower(ElementDraft[] customers)
    {
        var amounts = Array.ConvertAll(customers, customer => customer.Own.Number(amount));
        var benefits = Array.ConvertAll(customers, BenefitOf);
        var weights = WeightsFrom(amounts, benefits);
        if (context.IsWhole && !customers.Any(customer => customer.Own.IsBroken))
        {
            CheckUnits(customers);
            CheckAmounts(Lacking(customers, amounts), areWeights: weights == amounts);
            CheckBenefits(Lacking(customers, benefits), customers.Length);
        }

        var total = weights.Sum() ?? 0;
        return
        [
            .. customers.Select((customer, i) => new Customer(
                customer.Index, benefits[i] ?? 0, weights[i] / total ?? 0, customer.Own.Number(MinAvailability) ?? 0)),
        ];
    }

    /// <summary>
    /// A source or receiver that is no customer, and a place with one coordinate, have properties that nothing reads.
    /// </summary>
    public void CheckUnused(Settings node, bool isCustomer)
    {
        if (!context.IsWhole || node.IsBroken)
        {
            return;
        }

        if (!isCustomer)
        {
            var why = model.Kind == NetworkKind.Collecting
                ? "a source has a `flow`, so this is a collecting network, where service belongs to the sources"
                : "it belongs on the receivers, unless the sources have a `flow`";
            diagnostics.WarnIfSet(node[Benefit] ?? node[Demand] ?? node[MinAvailability], why);
        }
        else if (model.Strategy is null)
        {
            diagnostics.WarnIfSet(node[MinAvailability], "only a strategy enforces it");
        }

        if (node[X] is null || node[Y] is null)
        {
            diagnostics.WarnIfSet(node[X] ?? node[Y], "a place needs both `x` and `y`");
        }
    }

    /// <summary>The first that every customer has, else the first that any has, else the same for all.</summary>
    private static double?[] WeightsFrom(double?[] amounts, double?[] benefits)
    {
        var usable = Array.FindAll([amounts, benefits], values => values.Sum() > 0);
        return Array.Find(usable, values => !values.Contains(null))
            ?? usable.FirstOrDefault()
            ?? Array.ConvertAll(amounts, _ => (double?)1);
    }

    private static ElementDraft[] Lacking(ElementDraft[] customers, double?[] values) =>
        [.. customers.Where((_, i) => values[i] is null)];

    private double? BenefitOf(ElementDraft customer) =>
        customer.Own.Number(Benefit) ?? customer.Own.Number(amount) * valueOfSupply?.Value.Number;

    // A bare 0 is given the first type that its property takes, so a zero says nothing of what is supplied.
    private void CheckUnits(ElementDraft[] customers)
    {
        var given = customers.Select(customer => customer.Own[amount]).OfType<Setting>();
        var kinds = given.Where(setting => setting.Value.Number != 0)
            .Select(setting => setting.Property)
            .DistinctBy(property => property.Bound.Type)
            .ToList();
        diagnostics.AddRange(kinds.Skip(1).Select(other => NetworkErrors.MixedDemands(other, kinds[0])));
        if (valueOfSupply is { Value.Number: > 0, Property: var price } && kinds is [var demand, ..]
            && demand.Bound.Type.Dimension * price.Bound.Type.Dimension != Dimension.Money / Dimension.Time)
        {
            diagnostics.Add(NetworkErrors.PriceOfOtherSupply(price, demand));
        }

        if (!given.Any() && !context.HasFailedImport)
        {
            diagnostics.WarnIfSet(valueOfSupply, $"it prices a `{amount.Name}`, and none is given");
        }
    }

    private void CheckAmounts(ElementDraft[] lacking, bool areWeights)
    {
        if (lacking.Length > 0 && model.Kind == NetworkKind.Collecting)
        {
            diagnostics.Add(NetworkErrors.WithoutFlow(lacking));
        }
        else if (lacking.Length > 0 && areWeights)
        {
            diagnostics.Add(NetworkErrors.CountsForNothing(lacking, amount.Name, "in the undelivered share"));
        }
    }

    private void CheckBenefits(ElementDraft[] lacking, int customers)
    {
        if (lacking.Length > 0 && (lacking.Length < customers || model.Strategy is not null))
        {
            diagnostics.Add(NetworkErrors.CountsForNothing(lacking, Benefit.Name, "in the cost of outages"));
        }
    }
}
