using LangPipe.Backend.Availability.Chains.Methods;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Availability;

/// <summary>Availability at <see cref="SolveOptions.Times"/>, from all working.</summary>
/// <param name="Method">That of the least certain time.</param>
/// <param name="Times">In years, as they were asked.</param>
/// <param name="Found">By time. Only its chances apply, not its yearly figures.</param>
internal sealed record Transient(Method Method, IReadOnlyList<double> Times, AvailabilityResult[] Found)
{
    public static Outcome<Transient> Of(ComposedModel model, Rates rates, SolveOptions options) =>
        ChainMethod.Choose(Engines.PlainModelOf(model, options), rates, options)
            .Then(route => Outcomes.All(options.Times, years => route.AvailabilityAt(model, years)))
            .Then<Transient>(found => new Transient(
                found.MaxBy(at => (at.Method.Guarantee, at.ProbabilityAtCut))!.Method, options.Times, found));
}
