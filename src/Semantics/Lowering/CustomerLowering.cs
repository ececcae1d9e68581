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
        var (amounts, benefits) = (new double[customers.Length], new double[customers.Length]);
        var lowered = new Customer[customers.Length];
        for (var index = 0; index < customers.Length; index++)
        {
            var own = customers[index].Own;
            amounts[index] = own.Number(amount) ?? double.NaN;
            benefits[index] = own.Number(Benefit) ?? amounts[index] * valueOfSupply?.Value.Number ?? double.NaN;
            var floor = own.Number(MinAvailability) ?? 0;
            lowered[index] = new(customers[index].Index, Given(benefits[index]), Weight: 0, floor);
        }

        var weights = WeightsFrom(amounts, benefits);
        if (context.IsWhole && !Array.Exists(customers, customer => customer.Own.IsBroken))
        {
            CheckUnits(customers);
            CheckAmounts(Lacking(customers, amounts), areWeights: weights == amounts);
            CheckBenefits(Lacking(customers, benefits), customers.Length);
        }

        var total = weights.Sum(Given);
        for (var index = 0; index < lowered.Length; index++)
        {
            lowered[index] = lowered[index] with { Weight = Given(weights[index]) / total };
        }

        return lowered;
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

        if (node[X] is null || node[Y] is null)
        {
            diagnostics.WarnIfSet(node[X] ?? node[Y], "a place needs both `x` and `y`");
        }
    }

    /// <summary>The first that every customer has, else the first that any has, else the same for all.</summary>
    private static double[] WeightsFrom(double[] amounts, double[] benefits)
    {
        var usable = Array.FindAll([amounts, benefits], values => Array.Exists(values, value => value > 0));
        return Array.Find(usable, values => !Array.Exists(values, double.IsNaN))
            ?? usable.FirstOrDefault()
            ?? Array.ConvertAll(amounts, _ => 1.0);
    }

    /// <summary>In this class NaN stands for a value that is not given.</summary>
    private static double Given(double value) => double.IsNaN(value) ? 0 : value;

    private static ElementDraft[] Lacking(ElementDraft[] customers, double[] values) =>
        Array.Exists(values, double.IsNaN) ? [.. customers.Where((_, index) => double.IsNaN(values[index]))] : [];

    // A bare 0 is given the first type that its property takes, so a zero says nothing of what is supplied.
    private void CheckUnits(ElementDraft[] customers)
    {
        var kinds = new List<BoundProperty>();
        foreach (var customer in customers)
        {
            if (customer.Own[amount] is { Value.Number: not 0, Property: var given }
                && (kinds is [] || !ReferenceEquals(kinds[^1], given)))
            {
                kinds.Add(given);
            }
        }

        kinds = [.. kinds.DistinctBy(property => property.Bound.Type)];
        diagnostics.AddRange(kinds.Skip(1).Select(other => NetworkErrors.MixedDemands(other, kinds[0])));
        if (valueOfSupply is { Value.Number: > 0, Property: var price } && kinds is [var demand, ..]
            && demand.Bound.Type.Dimension * price.Bound.Type.Dimension != Dimension.Money / Dimension.Time)
        {
            diagnostics.Add(NetworkErrors.PriceOfOtherSupply(price, demand));
        }

        if (Array.TrueForAll(customers, customer => customer.Own[amount] is null) && !context.HasFailedImport)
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
