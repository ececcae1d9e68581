using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Runs;

/// <summary>How a customer stands to the limit that it comes nearest to, or misses by most.</summary>
/// <param name="Used">Its outages, as a multiple of what that limit allows.</param>
/// <param name="Allowed">The unavailability, or the long interruptions in a year, that it allows.</param>
/// <param name="IsOfLong">Which of the two.</param>
/// <param name="Guarantee">The weakest of all the figures that it has a limit on.</param>
internal sealed record LimitUse(double Used, double Allowed, bool IsOfLong, Exactness Guarantee)
{
    /// <summary>A strategy that just reaches a limit may pass it by this share.</summary>
    private const double Rounding = 1e-6;

    /// <summary>A limit that allows nothing allows this much, which keeps the sums finite.</summary>
    private const double LeastAllowed = 1e-15;

    public bool IsMet => Used <= 1 + Rounding;

    /// <summary>Null for a customer without a limit.</summary>
    public static LimitUse? Of(ComposedModel model, CustomerFigures figures, int index)
    {
        var customer = model.Customers[index];
        var inSeason = CustomerFigures.Hours(model, 1);
        var total = figures.TotalOutageHours(index);
        LimitUse?[] all =
        [
            Use(figures.Unavailability(index), customer.MinAvailability > 0 ? 1 - customer.MinAvailability : null),
            Use(total with { Value = total.Value / inSeason }, customer.Needs?.MaxOutage / model.Assumptions.Season),
            Use(figures.LongHazard(index), customer.Needs?.MostLongInterruptions) is { } ofLong
                ? ofLong with { IsOfLong = true }
                : null,
        ];
        return all.MaxBy(use => use?.Used) is { } worst
            ? worst with { Guarantee = all.Max(use => use?.Guarantee)!.Value }
            : null;

        static LimitUse? Use(Metric? figure, double? most) => (figure, most) is ({ } found, { } limit)
            && Math.Max(LeastAllowed, limit) is var allowed
                ? new(found.Value / allowed, allowed, false, found.Guarantee)
                : null;
    }
}
