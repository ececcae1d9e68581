using LangPipe.Backend.Core;

namespace LangPipe.Backend.Optimisation;

/// <summary><paramref name="GapPerYear"/> is null where no bound is known.</summary>
internal sealed record StationaryPlan(Policy Policy, double? GapPerYear)
{
    public bool IsProven => GapPerYear is not null;
}
