using LangPipe.Backend.Planning.Schedules;
using LangPipe.Backend.Runs;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>The years ahead of a network that is left to age.</summary>
internal static class ForecastContent
{
    private const int YearsBetweenRows = 5;

    public static void AddTo(ReportBuilder report, SolvedModel result, Forecast forecast)
    {
        var guarantee = result.Guarantees.OfRates;
        var supply = forecast.Supply;
        var years = report.Data.Child("forecast").AddTable("years", forecast.Failures.Length)
            .With("year", "Year", Quantity.CalendarYear, year => forecast.Start + year)
            .With("years_ahead", "Years ahead", Quantity.Count, year => year)
            .With("failures", "Failures", Quantity.PerYear, year => Cell.Of(forecast.Failures[year], guarantee))
            .With("repair_cost", "Repairs", Quantity.Money,
                year => forecast.RepairCosts[^1] > 0 ? Cell.Of(forecast.RepairCosts[year], guarantee) : default)
            .WithSupply(result, supply);
        var ranges = new RangeContent(result, result.Doubt!.Failures);
        ranges.AddTo(years);
        AddLead(report, result, forecast);
        report.Say(ranges.LastRange);
        report.Warn(ranges.Warning);
        YearsAhead.AddMinutes(report, years, supply);
        var time = forecast.Start is null ? "years_ahead" : "year";
        string[] columns =
        [
            time, "failures", ranges.Column, "repair_cost", "undelivered_share", "lowest_availability",
            "lowest_no_long_interruption",
        ];
        var shares = new Axis("Undelivered share", Quantity.Share);
        report.Add(
            Placement.Details,
            "Forecast as the network ages",
            new TableView(years, columns) { Where = year => year % YearsBetweenRows == 0 },
            YearsAhead.Interpolation(supply),
            YearsAhead.HeldRates(result),
            ranges.Basis,
            ranges.AddTo(ChartOf(forecast, new Axis("Failures", Quantity.PerYear), forecast.Failures)),
            supply is null ? null : ChartOf(forecast, shares, YearsAhead.Shares(supply)));
    }

    private static void AddLead(ReportBuilder report, SolvedModel result, Forecast forecast)
    {
        string When(int year) => forecast.Start is { } start
            ? $"By {start + year}"
            : $"Within {Spelling.Count(year, "year")}";
        var now = Digits.Of(forecast.Failures[0], Quantity.PerYear);
        var then = Digits.Of(forecast.Failures[^1], Quantity.PerYear);
        if (now != then)
        {
            var change = forecast.Failures[^1] > forecast.Failures[0] ? "rise" : "fall";
            report.Say(
                $"{When(Forecast.YearsAhead)}, as the pipes age, failures {change} from {now} to {then} a year.");
        }

        // Who is below a floor already is for the report of the present to say.
        if (YearsAhead.FirstBelowFloor(result, forecast.Supply) is ( > 0 and var first, var words))
        {
            report.Warn($"{When(first)}, {words}");
        }

        if (YearsAhead.FirstBeyondCrews(result, forecast.Failures) is var (busyYear, overload))
        {
            report.Warn($"{When(busyYear)}, {overload}");
        }
    }

    private static Chart ChartOf(Forecast forecast, Axis axis, IEnumerable<double> values) => new(
        $"{axis.Label} by year",
        forecast.Start is null ? new Axis("Years ahead", Quantity.Count) : YearsAhead.Years,
        axis,
        () => [YearsAhead.SeriesOf(axis.Label, SeriesStyle.Line, forecast.Start ?? 0, values)]);
}
