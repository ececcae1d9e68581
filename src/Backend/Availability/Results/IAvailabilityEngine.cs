using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Availability.Results;

/// <summary>Answers for one network at any rates. What depends on the shape alone is prepared once.</summary>
internal interface IAvailabilityEngine
{
    /// <summary>
    /// About the microseconds that one answer takes, judged by counts and not by the clock. An engine that knows this
    /// has nothing left to prepare, and may be asked by several threads at once.
    /// </summary>
    double? Work => null;

    /// <summary>About how many solutions of the network one answer takes.</summary>
    int Runs => 1;

    Outcome<AvailabilityResult> Solve(Rates rates);

    /// <summary>The derivative of Σ weight × unavailability, over the customers, by every failure rate.</summary>
    Outcome<Sensitivity> Differentiate(Rates rates, double[] weights);

    /// <summary>
    /// An engine for many questions, in none of which a component is down for longer than at these rates. It need give
    /// only unavailability and interruptions, with ranges that are narrow beside the customers' mean.
    /// </summary>
    IAvailabilityEngine UpTo(Rates most) => this;

    /// <summary>
    /// A plane that is nowhere above Σ weight × priced unavailability while no component's odds are above those of
    /// <paramref name="most"/>, and that is close to it at <paramref name="near"/>. Null where none is known.
    /// </summary>
    OddsPlane? Below(Rates most, Rates near, double[] weights) => null;
}

/// <summary>Constant + Σ PerOdds × x over the components, with x as in <see cref="Rates.Odds"/>.</summary>
internal sealed record OddsPlane(double Constant, double[] PerOdds);

/// <param name="Unavailability">By customer.</param>
/// <param name="ByFailureRate">By component.</param>
/// <param name="Guarantee">Of the derivatives.</param>
internal sealed record Sensitivity(double[] Unavailability, double[] ByFailureRate, Exactness Guarantee)
{
    /// <summary>By customer, what was differentiated: see <see cref="AvailabilityResult.Priced"/>.</summary>
    public double[] Priced { get => field ?? Unavailability; init; }
}
