using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Studies;

/// <summary>
/// What a run's costs and its hours of outage are reckoned on, in words. Runs on different bases differ even for one
/// network.
/// </summary>
internal sealed record Basis(string Costs, string Season)
{
    public static Basis Of(ComposedModel model) =>
        new(CostsOf(model), $"{Digits.Of(model.Assumptions.Season * 365, Quantity.Setting)} days");

    private static string CostsOf(ComposedModel model) => model.Strategy switch
    {
        ScheduleStrategy plan => $"a schedule of {Spelling.Count(plan.Horizon, "year")} from {plan.Start}, "
            + $"discounted at {Digits.Of(100 * plan.DiscountRate, Quantity.Setting)}%",
        null when Array.Exists(model.Segments, segment => segment is { Law.WearsOut: true, Pinned: null }) =>
            "a year at today's ages, with nothing spent on the pipes that are wearing out",
        _ => "a year of the long run",
    };
}
