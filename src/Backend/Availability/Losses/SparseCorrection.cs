using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Availability.Losses;

/// <summary>What an outage does to one customer, less what paths say. Both lie between −1 and 1.</summary>
/// <param name="Customer">An index into the model's customers.</param>
/// <param name="Loss">In the share of its supply that it loses, as a mean over the time under repair.</param>
/// <param name="Interruption">In the chance that it is interrupted at all.</param>
/// <param name="Delay">The years from the failure until it goes short, as while a tank lasts.</param>
internal readonly record struct LossChange(int Customer, double Loss, double Interruption, double Delay = 0);

/// <summary>Components whose outages do the same, such as those of a zone, and the customers that differ.</summary>
internal sealed record OutageEffect(int[] Components, RepairDuration Repair, LossChange[] Changes)
{
    /// <summary>
    /// A change among the repairs that have already lasted some years. Only an exponential one is then as likely as a
    /// new one to outlast the delay too.
    /// </summary>
    public LossChange After(double years, LossChange change)
    {
        return years == 0 || change.Delay == 0 || Repair.Law.IsExponential ? change : change with
        {
            Loss = change.Loss * Factor(Repair.ShareBeyond),
            Interruption = change.Interruption * Factor(Repair.Outlasts),
        };

        double Factor(Func<double, double> tail) =>
            tail(change.Delay) * tail(years) is > 0 and var apart ? tail(change.Delay + years) / apart : 0;
    }
}

/// <summary>A correction that lists its entries, which hold at any rates.</summary>
internal sealed record SparseCorrection(string Description, int CustomerCount, IReadOnlyList<OutageEffect> Effects)
    : IOutageCorrection
{
    public double[] LossByCustomer(double[] byComponent, Rates rates) =>
        ByCustomer(byComponent, rates, change => change.Loss);

    public double[] MostLoss(Rates most) => ByCustomer(most.Odds(), most, change => Math.Max(0, change.Loss));

    public double[] InterruptionsByCustomer(double[] byComponent, Rates rates) =>
        ByCustomer(byComponent, rates, change => change.Interruption);

    public double[] LossByComponent(double[] byCustomer, Rates rates)
    {
        var sums = new double[rates.Failure.Length];
        foreach (var effect in Effects)
        {
            var sum =
                effect.Changes.Sum(change => effect.After(rates.Lasted, change).Loss * byCustomer[change.Customer]);
            foreach (var component in effect.Components)
            {
                sums[component] += sum;
            }
        }

        return sums;
    }

    private double[] ByCustomer(double[] byComponent, Rates rates, Func<LossChange, double> entryOf)
    {
        var sums = new double[CustomerCount];
        foreach (var effect in Effects)
        {
            var amount = effect.Components.Sum(component => byComponent[component]);
            foreach (var change in effect.Changes)
            {
                sums[change.Customer] += amount * entryOf(effect.After(rates.Lasted, change));
            }
        }

        return sums;
    }
}
