namespace LangPipe.Model;

internal abstract record Strategy;

internal enum Works
{
    Summer,
    Parallel,
    Sequential,
}

internal sealed record StationaryStrategy(Works Works, double? Budget = null, double? DiscountRate = null) : Strategy;

/// <summary><paramref name="Budgets"/> has one entry for each year of the horizon; null is no limit.</summary>
internal sealed record ScheduleStrategy(int Start, int Horizon, double[]? Budgets, double DiscountRate) : Strategy;
