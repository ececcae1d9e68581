using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Availability.Durations;

/// <summary>What is asked of the outages that outlast a reserve: how many there are, or by how long they do.</summary>
internal enum LongMeasure
{
    Count,
    YearsBeyond,
}

/// <param name="ByCustomer">In a year.</param>
/// <param name="ByFailureRate">By component, the derivative of their weighted sum.</param>
internal sealed record LongSlopes(double[] ByCustomer, double[] ByFailureRate);

/// <summary>A part of the outages that outlast the customers' reserves, at any rates. Such parts add up.</summary>
internal interface ILongOutages
{
    Outcome<LongOutages> Solve(Rates rates);

    /// <summary>An outage that needs two repairs at once is put down to the one that ends it.</summary>
    Outcome<LongSlopes> Differentiate(Rates rates, double[] weights, LongMeasure measure);
}
