using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Studies;

/// <summary>What a run's figures are reckoned on. Two runs on different bases differ even for one network.</summary>
/// <param name="Schedule">Null where the costs are those of one year.</param>
/// <param name="IsSteady">No rate goes by today's age, so one year is like any other.</param>
/// <param name="Season">In years.</param>
internal sealed record Basis(ScheduleStrategy? Schedule, bool IsSteady, double Season)
{
    private string Costs => this switch
    {
        { Schedule: { } plan } => $"a schedule of {Spelling.Count(plan.Horizon, "year")} from {plan.Start}, "
            + $"discounted at {Digits.Of(100 * plan.DiscountRate, Quantity.Setting)}%",
        { IsSteady: true } => "a year of the long run",
        _ => "a year at today's ages, with nothing spent on the pipes that are wearing out",
    };

    private string Days => $"{Digits.Of(Season * 365, Quantity.Setting)} days";

    public static Basis Of(ComposedModel model) => new(
        model.Strategy as ScheduleStrategy,
        model.Strategy is StationaryStrategy
            || !Array.Exists(model.Segments, segment => segment is { Law.WearsOut: true, Pinned: null }),
        model.Assumptions.Season);

    /// <summary>Why an alternative's figures are not like the first model's, if they are not.</summary>
    public static IEnumerable<string> Differences(Alternative first, Alternative other)
    {
        if (first.Basis.Costs != other.Basis.Costs)
        {
            yield return $"The figures are not like for like: {first.Name} has {first.Basis.Costs}; "
                + $"{other.Name} has {other.Basis.Costs}.";
        }

        if (first.Basis.Days != other.Basis.Days)
        {
            yield return $"Hours of outage are not like for like: the season is {first.Basis.Days} in {first.Name} "
                + $"and {other.Basis.Days} in {other.Name}.";
        }
    }
}
