using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Properties;
using static LangPipe.Semantics.Properties.ReinforceProperties;

namespace LangPipe.Semantics.Reinforcement;

/// <summary>Builds what <c>import reinforcement</c> lists, and then gives <c>reinforce</c> its candidates.</summary>
internal sealed class ReinforcementLowering(BindingContext context, ReinforceDeclaration? declaration)
{
    public const string WhyNoValves = "a repair shuts only its own segment; write `assume { isolation = valves }`";

    private readonly ILookup<bool, Property> isPrice = (declaration?.Body.Properties ?? [])
        .ToLookup(property => Array.Exists(Prices, price => price.Name == property.Name.Text));

    private readonly ILookup<bool, UpgradeRow> isBuilt = context.Upgrades.ToLookup(row => row.IsBuilt);

    public ComposedModel Lower(ComposedModel model)
    {
        var prices = new UpgradePrices(context, model, isPrice[true]);
        var settings = context.Properties.Evaluate(isPrice[false], Reinforce);

        // After any other mistake, the network is not the one that was meant.
        if ((declaration is null && context.Upgrades is []) || context.Diagnostics.ErrorCount > 0 || !context.IsWhole)
        {
            return model;
        }

        if (model is not { Kind: NetworkKind.Distribution, Customers: [_, ..] })
        {
            context.Diagnostics.Add(
                ReinforcementErrors.NotDistribution(declaration?.Span ?? context.Upgrades[0].Locate(null)));
            return model;
        }

        model = WithBuilt(model, prices);
        if (declaration is not null)
        {
            return model with { Reinforcement = QuestionOf(model, prices, settings) };
        }

        context.Diagnostics.AddRange(isBuilt[false].Take(1).Select(row => PropertyErrors.WithoutEffect(
            row.Locate(null), "import candidates", "nothing chooses among them without `reinforce { budget = … }`")));
        return model;
    }

    /// <summary>A later year's step may lie on a piece that an earlier one cuts off, and so waits for that.</summary>
    private ComposedModel WithBuilt(ComposedModel model, UpgradePrices prices)
    {
        for (var waiting = isBuilt[true].ToList(); waiting is not [];)
        {
            var listed = new ListedUpgrades(context.Diagnostics, model, new UpgradeSites(model, context.Ruler), prices);
            var waits = waiting.ToLookup(listed.LacksSegmentOf);
            (var due, waiting) = waits[false].Any() ? (waits[false], waits[true].ToList()) : (waits[true], []);
            (model, var origins) = model.With(listed.Of(due));
            context.DeclaredAs = Array.ConvertAll(origins, old => old < 0 ? old : context.DeclaredAs?[old] ?? old);
        }

        return model;
    }

    private ReinforcementQuestion? QuestionOf(ComposedModel model, UpgradePrices prices, Settings settings)
    {
        var (longest, hasOwn) = (settings[MaxLinkLength], isBuilt[false].Any());
        (string What, string Example)? lack =
            !settings.Has(Budget) ? ("`budget`", "budget = 100000 EUR")
            : longest is not null && prices[LinkCost] is null ? ("`link_cost`", "link_cost = 500 EUR/m")
            : hasOwn ? null
            : longest is null && prices[LinkCost] is not null ? ("`max_link_length`", "max_link_length = 200 m")
            : !isPrice[true].Any() ? ("a price, or `import candidates`", "valve_cost = 3000 EUR")
            : null;
        if (lack is var (what, example))
        {
            context.Diagnostics.Add(
                PropertyErrors.Missing(declaration!.Span, Reinforce.Owner, what, $"write, for example, `{example}`"));
            return null;
        }

        var sites = new UpgradeSites(model, context.Ruler);
        List<Upgrade> valves = sites.TakesValves && prices[ValveCost] is not null ? [.. sites.Valves()] : [];
        List<Upgrade> mendings = [.. sites.Mendings()];
        List<Upgrade> links = longest is { Value.Number: var metres }
            ? [.. sites.Links(metres).Select(link => link with { OpeningTime = settings.Number(OpeningTime) })]
            : [];
        WarnIf(!sites.TakesValves, prices[ValveCost], WhyNoValves);
        WarnIf(mendings is [], prices[MendCost], "no valve has an `operability` below 100%");
        WarnIf(!sites.HasPlaces, longest?.Property, "no node at the end of a main has `x` and `y`");
        WarnIf(longest is null, settings[OpeningTime]?.Property, "it is for the links that `max_link_length` offers");
        var own = new ListedUpgrades(context.Diagnostics, model, sites, prices).Of(isBuilt[false]);
        var taken = own.Select(upgrade => upgrade.Place).ToHashSet();
        var usual = from upgrade in valves.Concat(mendings).Concat(links)
                    where taken.Count == 0 || !taken.Contains(upgrade.Place)
                    let cost = prices.Of(upgrade, sites)
                    where cost is not null
                    select upgrade with { Cost = cost!.Value };
        return new(settings.Number(Budget)!.Value, [.. own, .. usual]);
    }

    private void WarnIf(bool isIdle, BoundProperty? property, string why)
    {
        if (isIdle && property is not null)
        {
            context.Diagnostics.Add(PropertyErrors.WithoutEffect(property.Span, property.Spec.Name, why));
        }
    }
}
