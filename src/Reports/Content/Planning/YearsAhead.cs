using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Backend.Planning.Schedules;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>What schedules and forecasts both say of the years ahead.</summary>
internal static class YearsAhead
{
    public static Axis Years { get; } = new("Year", Quantity.CalendarYear);

    public static string Span(int first, int last) => first == last ? $"{first}" : $"{first} to {last}";

    public static Table WithSupply(this Table years, SolvedModel result, YearOfSupply[]? supply) => years
        .WithFigures("undelivered_share", "Undelivered share", Quantity.Share,
            year => Weakened(result, supply?[year].UndeliveredShare))
        .WithFigures("lowest_availability", "Lowest availability", Quantity.Availability,
            year => Weakened(result, supply?[year].LowestAvailability))
        .WithFigures("lowest_no_long_interruption", "Least chance of no long outage", Quantity.Probability,
            year => Metric.Of(supply?[year].LowestNoLongInterruption, Exactness.Estimate))
        .WithMinutes(result, "", "", year => supply?[year].Minutes)
        .WithMinutes(result, "long_", " in long outages", year => supply?[year].LongMinutes);

    /// <summary>Shows the minutes lost in a table that <see cref="WithSupply"/> was given.</summary>
    public static void AddMinutes(ReportBuilder report, Table years, YearOfSupply[]? supply)
    {
        string[] columns =
        [
            "year", "years_ahead", "customer_minutes_lost", "interruptions_per_customer", "long_customer_minutes_lost",
            "long_interruptions_per_customer",
        ];
        if (Array.Exists(supply ?? [], year => year.Minutes is not null))
        {
            report.Add(Placement.Customers, InterruptionContent.MinutesTitle, new TableView(years, columns));
        }
    }

    /// <summary>A year is known no better than the present, whose rates may be fitted or queue for crews.</summary>
    public static Metric? Weakened(SolvedModel result, Metric? figure) =>
        figure is { } known && result.Method.Guarantee > known.Guarantee
            ? new Metric(known.Value, result.Method.Guarantee)
            : figure;

    public static Prose? Interpolation(YearOfSupply[]? supply) =>
        Array.Exists(supply ?? [], year => year.LowestAvailability is null)
            ? new Prose("Solving this network takes long, so only the years that show a lowest availability are "
                + "solved in full. The undelivered share of the others is interpolated from their failure rates.")
            : null;

    public static Prose? HeldRates(SolvedModel result) =>
        result.Model.Segments.Any(segment => segment is { Pinned: null, Law.Trend: Trend.Falling })
            ? new Prose($"A segment whose law has a shape below 1 is not counted on to improve past {Ages.Mature} "
                + "years of age, or past its present age if that is more. A plan leaves out its early failures.")
            : null;

    /// <summary>The first year in which some customer is below its floor, and that in words.</summary>
    public static (int Year, string Words)? FirstBelowFloor(SolvedModel result, YearOfSupply[]? supply)
    {
        var first = Array.FindIndex(supply ?? [], year => year.BelowFloor > 0);
        if (first < 0)
        {
            return null;
        }

        var count = supply![first].BelowFloor!.Value;
        var who = Spelling.Count(count, NetworkContent.CustomerNoun(result.Model));
        return (first, $"{who} {(count == 1 ? "is below its" : "are below their")} {FloorsOf(result.Model, "or")}.");
    }

    /// <summary>The names of the kinds of floor that a model sets.</summary>
    public static string FloorsOf(ComposedModel model, string joinedBy) => string.Join($" {joinedBy} ", (string[])
    [
        .. model.Customers.Any(one => one.MinAvailability > 0) ? ["min_availability"] : Array.Empty<string>(),
        .. model.HasLongLimits ? ["min_no_long_interruption"] : Array.Empty<string>(),
    ]);

    /// <summary>The first year whose failures, at today's mean repair time, would keep every crew busy.</summary>
    public static (int Year, string Words)? FirstBeyondCrews(SolvedModel result, double[] failures)
    {
        if (result.Crews is not { Chosen.Count: > 0 and var count } crews || result.Model.Crews?.Calls is not null)
        {
            return null;
        }

        var first = Array.FindIndex(failures, calls => calls * crews.ServiceTime >= count);
        return first < 0
            ? null
            : (first, $"failures come faster than {Spelling.Count(count, "crew")} can mend them. "
                + "The figures for the years ahead do not allow for longer waits.");
    }

    public static IEnumerable<double> Shares(YearOfSupply[] supply) =>
        supply.Select(year => year.UndeliveredShare.Value);

    public static Series SeriesOf(string name, SeriesStyle style, int start, IEnumerable<double> byYear) =>
        new(name, style, [.. byYear.Select((value, year) => ((double)start + year, value))]);

    private static Table WithMinutes(
        this Table years, SolvedModel result, string key, string label, Func<int, MinutesLost?> of)
    {
        return years
            .WithFigures($"{key}customer_minutes_lost", $"Minutes lost per customer{label}", Quantity.Number,
                year => Part(year, lost => lost.Minutes))
            .With($"{key}interruptions_per_customer", $"Interruptions per customer{label}", Quantity.Number,
                year => Cell.Of(Part(year, lost => lost.Interruptions)));

        Metric? Part(int year, Func<MinutesLost, double> part) =>
            of(year) is { } lost ? Weakened(result, new Metric(part(lost), lost.Guarantee)) : null;
    }
}
