using LangPipe.Backend.Core;
using LangPipe.Backend.Fitting;
using LangPipe.Model;

namespace LangPipe.Backend.Scheduling;

/// <summary>Which segments to replace in which year.</summary>
internal sealed record Schedule
{
    /// <summary><paramref name="engine"/> is null for a register.</summary>
    public static Outcome<Schedule> Of(
        ComposedModel model, ScheduleStrategy strategy, LifetimeFit? fit, IAvailabilityEngine? engine, SolveOptions options) =>
        NotBuilt.Yet("the schedule");
}
