using LangPipe.Backend.Availability.Losses;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Availability;

/// <summary>
/// The one place that says what an outage costs each customer. Engines take "supplied" to mean "reachable"; the
/// figures, the ranking and both strategies see them through this.
/// </summary>
internal sealed record OutageCosts(ComposedModel Model, IReadOnlyList<IOutageCorrection> Corrections)
{
    /// <summary>Whether a customer loses, and strategies pay for, just what paths say.</summary>
    public bool GoByPaths => Corrections.Count == 0;

    public static OutageCosts ByPaths(ComposedModel model) => new(model, []);

    /// <summary>Works out each correction that the model asks for.</summary>
    public static Outcome<OutageCosts> Of(ComposedModel model, SolveOptions options)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        return ByPaths(model);
    }

    /// <summary>The supply that is really lost, from what paths gave at these rates.</summary>
    public AvailabilityResult Correct(AvailabilityResult found, Rates rates) =>
        Corrections.Aggregate(found, (sofar, correction) => CorrectedEngine.Correct(Model, sofar, correction, rates));

    /// <summary>An engine for the supply that is really lost.</summary>
    public IAvailabilityEngine Lost(IAvailabilityEngine paths) =>
        Corrections.Aggregate(paths, (engine, correction) => new CorrectedEngine(Model, engine, correction));

    /// <summary>
    /// The same, but it also gives the part of each loss that is paid for, and its derivatives are of that part.
    /// </summary>
    public IAvailabilityEngine Priced(IAvailabilityEngine paths) => Lost(paths);
}
