using LangPipe.Backend.Core;
using LangPipe.Backend.Fitting;
using LangPipe.Model;

namespace LangPipe.Backend.Scheduling;

/// <summary>Failures and availability by year as a network without a strategy ages.</summary>
internal sealed record Forecast
{
    public static bool AppliesTo(ComposedModel model) => false;

    /// <summary><paramref name="engine"/> is null for a register.</summary>
    public static Outcome<Forecast> Of(
        ComposedModel model, LifetimeFit? fit, IAvailabilityEngine? engine, SolveOptions options) =>
        NotBuilt.Yet("the forecast");
}
