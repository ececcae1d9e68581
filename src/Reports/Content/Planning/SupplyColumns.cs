using LangPipe.Backend.Core;
using LangPipe.Backend.Runs;
using LangPipe.Backend.Scheduling;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>What schedules and forecasts both say of the years ahead.</summary>
internal static class SupplyColumns
{
    /// <summary>Of figures that follow from the rates alone.</summary>
    public static Guarantee OfRates(RunResult result) => result.Fit is null ? Guarantee.Exact : Guarantee.Estimate;

    public static Table WithSupply(this Table years, RunResult result, YearOfSupply[]? supply) => supply is null ? years : years
        .WithFigures("undelivered_share", "Undelivered", Quantity.Probability, year => Weakened(result, supply[year].UndeliveredShare))
        .WithFigures("lowest_availability", "Lowest availability", Quantity.Availability, year => Weakened(result, supply[year].LowestAvailability));

    /// <summary>A year is known no better than the network as it stands, whose rates may be fitted or queue for crews.</summary>
    public static Figure? Weakened(RunResult result, Figure? figure) =>
        figure is { } known && result.Method.Guarantee > known.Guarantee ? new Figure(known.Value, result.Method.Guarantee) : figure;

    public static Prose? Interpolation(YearOfSupply[]? supply) => supply?.Any(year => year.LowestAvailability is null) == true
        ? new Prose("Solving this network takes long, so it is solved in full only in the years that show a lowest availability. "
            + "The undelivered share of the others is interpolated from their failure rates.")
        : null;

    public static Prose? HeldRates(RunResult result) =>
        result.Model.Segments.Any(segment => segment is { Pinned: null, Law: { Kind: Model.LawKind.Weibull, Shape: < 1 } })
            ? new Prose("A segment whose law has a shape below 1 is held at its present rate: it is not counted on to improve with age.")
            : null;

    public static void WarnOfFloors(Report report, RunResult result, YearOfSupply[]? supply, Func<int, string> when, string rest)
    {
        if (Array.FindIndex(supply ?? [], year => year.BelowFloor > 0) is >= 0 and var first)
        {
            var count = supply![first].BelowFloor!.Value;
            report.Warn($"{when(first)}, {Spelling.Count(count, NetworkContent.CustomerNoun(result.Model))} "
                + $"{(count == 1 ? "is below its" : "are below their")} min_availability.{rest}");
        }
    }

    public static (double, double)[] Points(int start, IEnumerable<double> byYear) =>
        [.. byYear.Select((value, year) => ((double)start + year, value))];
}
