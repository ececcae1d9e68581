using LangPipe.Backend.Availability.Chains;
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
    public static Outcome<Transient> Of(ComposedModel model, Rates rates, SolveOptions options)
    {
        var plain = Engines.PlainModelOf(model, options);
        var found = model.Graphs.Stations is []
            ? ChainMethod.Choose(plain, rates, options)
                .Then(method => Outcomes.All(options.Times, years => method.AvailabilityAt(model, years)))
            : Outcomes.All(options.Times, years => EquivalentComponent.RatesAt(years, model, rates, options)
                .Then(matched => ChainMethod.Choose(plain, matched, options))
                .Then(method => method.AvailabilityAt(model, years)));
        return found.Map(all => rates.Laws is null ? all : Array.ConvertAll(all, AsIfExponential)).Map(all =>
            new Transient(all.MaxBy(at => (at.Method.Guarantee, at.ProbabilityAtCut))!.Method, options.Times, all));

        static AvailabilityResult AsIfExponential(AvailabilityResult at) => at with
        {
            Bounds = null,
            Method = at.Method.Weakened(
                Exactness.Estimate,
                "It takes repairs to be exponential, which matters for a few repair times from the start."),
        };
    }
}
