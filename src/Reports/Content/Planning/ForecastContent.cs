using LangPipe.Backend.Runs;
using LangPipe.Backend.Scheduling;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>The years ahead of a network that is left to age.</summary>
internal static class ForecastContent
{
    private const int YearsBetweenRows = 5;

    public static void AddTo(Report report, RunResult result, Forecast forecast)
    {
        var (guarantee, supply) = (SupplyColumns.OfRates(result), forecast.Supply);
        var years = report.Data.Child("forecast").AddTable("years", forecast.Failures.Length)
            .With("year", "Year", Quantity.CalendarYear, year => forecast.Start + year)
            .With("years_ahead", "Years ahead", Quantity.Count, year => year)
            .With("failures", "Failures", Quantity.PerYear, year => Cell.Of(forecast.Failures[year], guarantee))
            .With("repair_cost", "Repairs", Quantity.Money, year => Cell.Of(Cell.Positive(forecast.RepairCosts[year]).Number, guarantee))
            .WithSupply(result, supply);
        string When(int year) => forecast.Start is { } start ? $"By {start + year}" : year == 0 ? "Now" : $"In {Spelling.Count(year, "year")}";
        var (now, then) = (Digits.Of(forecast.Failures[0], Quantity.PerYear), Digits.Of(forecast.Failures[^1], Quantity.PerYear));
        if (now != then)
        {
            report.Lead.Add(new Prose($"{When(Forecast.YearsAhead)}, as the pipes age, failures rise from {now} to {then} a year."));
        }

        SupplyColumns.WarnOfFloors(report, result, supply?[0].BelowFloor > 0 ? null : supply, When, "");
        var time = forecast.Start is null ? new Axis("Years ahead", Quantity.Count) : new Axis("Year", Quantity.CalendarYear);
        Chart ChartOf(string label, Quantity quantity, IEnumerable<double> values) => new(
            $"{label} by year", time, new Axis(label, quantity), () => [new(label, SeriesStyle.Line, SupplyColumns.Points(forecast.Start ?? 0, values))]);
        report.Add(
            Placement.Risks,
            "Forecast as the network ages",
            new TableView(years, [forecast.Start is null ? "years_ahead" : "year", "failures", "repair_cost", "undelivered_share", "lowest_availability"])
            {
                Where = year => year % YearsBetweenRows == 0,
            },
            SupplyColumns.Interpolation(supply),
            SupplyColumns.HeldRates(result),
            ChartOf("Failures", Quantity.PerYear, forecast.Failures),
            supply is null ? null : ChartOf("Undelivered share", Quantity.Probability, supply.Select(year => year.UndeliveredShare.Value)));
    }
}
