using LangPipe.Backend.Availability.Losses;
using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Availability.Valves;

/// <summary>What opening closed valves during a repair changes, from the moment at which they are open.</summary>
/// <param name="Description">For the report's account of the method.</param>
/// <param name="CustomerCount">Of the model.</param>
/// <param name="Effects">Each change is what holds once its <see cref="LossChange.Delay"/> has passed.</param>
internal sealed record TieSwitching(string Description, int CustomerCount, IReadOnlyList<OutageEffect> Effects)
    : IOutageCorrection
{
    public double[] LossByCustomer(double[] byComponent, Rates rates) => At(rates).LossByCustomer(byComponent, rates);

    public double[] LossByComponent(double[] byCustomer, Rates rates) => At(rates).LossByComponent(byCustomer, rates);

    public double[] InterruptionsByCustomer(double[] byComponent, Rates rates) =>
        At(rates).InterruptionsByCustomer(byComponent, rates);

    /// <summary>
    /// A customer is still interrupted, but no longer counts among those whose outage has lasted longer.
    /// </summary>
    private SparseCorrection At(Rates rates) => new(Description, CustomerCount, [
        .. from effect in Effects
           let left = effect.Repair.ShareBeyond(rates.Lasted)
           where left > 0
           select effect with
           {
               Changes = Array.ConvertAll(effect.Changes, change => new LossChange(
                   change.Customer,
                   change.Loss * effect.Repair.ShareBeyond(Math.Max(change.Delay, rates.Lasted)) / left,
                   rates.Lasted >= change.Delay ? change.Interruption : 0)),
           },
    ]);
}
