using LangPipe.Backend.Core;
using LangPipe.Model;

namespace LangPipe.Backend.Optimisation;

internal static class StationaryOptimiser
{
    /// <summary><paramref name="engine"/> is null for a register.</summary>
    public static Outcome<StationaryPlan> Optimise(
        ComposedModel model, StationaryStrategy strategy, IAvailabilityEngine? engine, SolveOptions options) =>
        NotBuilt.Yet("the stationary strategy");
}
