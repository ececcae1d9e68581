using LangPipe.Backend.Availability.Meshes.Outages;
using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Availability.Losses;

/// <summary>
/// Paths take a tank for a source. A customer whom a repair leaves only tanks is in truth supplied for the time T that
/// they last. The law of the repair gives the chance that it outlasts them, and the share of its time without supply.
/// </summary>
internal sealed class TankDepletion
{
    private const string Description = "A tank supplies those who are left to it until its storage is used up at their "
        + "mean demand. Failures that overlap find it full.";

    private readonly ComposedModel model;
    private readonly OutageUnits units;
    private readonly CutOffFinder withoutTanks;
    private readonly Dictionary<int, int> customerAt;

    private TankDepletion(ComposedModel model)
    {
        this.model = model;
        units = OutageUnits.For(model);
        int[] endless = [.. model.Supply.Origins.Except(model.Tanks.Select(tank => tank.Origin))];
        var supply = model.Supply with { Origins = endless };
        withoutTanks = new CutOffFinder(model with { Supply = supply, Tree = null }, units);
        customerAt = model.Customers.Index().ToDictionary(one => one.Item.Element, one => one.Index);
    }

    public static SparseCorrection Of(ComposedModel model)
    {
        var depletion = new TankDepletion(model);
        var rates = Rates.Of(model, []);
        var effects =
            from component in Enumerable.Range(0, rates.Repair.Length)
            where rates.Repair[component] > 0
            group component by depletion.units.Of(component) into unit
            let lasts = depletion.YearsOfStorage(unit.Key)
            where lasts.Count > 0
            from alike in unit.GroupBy(rates.DurationOf)
            select new OutageEffect([.. alike], alike.Key, [.. lasts.Select(one => Outlasting(one, alike.Key))]);
        return new SparseCorrection(Description, model.Customers.Length, [.. effects]);

        static LossChange Outlasting(KeyValuePair<int, double> lasts, RepairDuration repair) =>
            new(lasts.Key, repair.ShareBeyond(lasts.Value), repair.Outlasts(lasts.Value), lasts.Value);
    }

    /// <summary>By customer whom only tanks reach while the unit is out. Volumes add up; times do not.</summary>
    private Dictionary<int, double> YearsOfStorage(int unit)
    {
        withoutTanks.TakeOut([unit]);
        var lasts = new Dictionary<int, double>();
        foreach (var tank in model.Tanks.Where(tank => !withoutTanks.IsSupplied(tank.Origin))
            .OrderBy(tank => tank.Years))
        {
            var served = LeftTo(tank, unit);
            var demand = served.Sum(customer => model.Customers[customer].Weight);
            var byVolume = tank.Volume > 0 ? tank.Volume / demand : 0;
            served.ForEach(one => lasts[one] = Math.Max(lasts.GetValueOrDefault(one) + byVolume, tank.Years));
        }

        return lasts;
    }

    /// <summary>The customers that the tank reaches, and no true source does.</summary>
    private List<int> LeftTo(StorageTank tank, int unit)
    {
        var (met, pending, served) = (new HashSet<int>(), new Stack<int>([tank.Origin]), new List<int>());
        while (pending.TryPop(out var element))
        {
            var isOut = units.Of(element) == unit || units.FloodedBy(unit).Contains(units.Of(element));
            if (isOut || withoutTanks.IsSupplied(element) || !met.Add(element))
            {
                continue;
            }

            served.AddRange(customerAt.TryGetValue(element, out var customer) ? [customer] : []);
            foreach (var next in model.Supply.Next[element])
            {
                pending.Push(next);
            }
        }

        return served;
    }
}
