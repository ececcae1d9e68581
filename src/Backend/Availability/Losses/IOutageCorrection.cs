using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Availability.Losses;

/// <summary>
/// How outages differ from "supplied means reachable": a matrix δ, by component and customer, of the share of its
/// supply that the customer loses while the component is under repair, less the 1 or 0 that paths give.
/// </summary>
internal interface IOutageCorrection
{
    /// <summary>A sentence for the report's account of the method.</summary>
    string Description { get; }

    /// <summary>By customer, Σ δ × amount over the components.</summary>
    double[] LossByCustomer(double[] byComponent, Rates rates);

    /// <summary>
    /// The most that <see cref="LossByCustomer"/> can be at odds up to those of these rates; null unless δ is the same
    /// at all of them.
    /// </summary>
    double[]? MostLoss(Rates most) => null;

    /// <summary>By component, Σ δ × amount over the customers.</summary>
    double[] LossByComponent(double[] byCustomer, Rates rates);

    /// <summary>
    /// As <see cref="LossByCustomer"/>, with δ the change in the chance that an outage interrupts it.
    /// </summary>
    double[] InterruptionsByCustomer(double[] byComponent, Rates rates);
}
