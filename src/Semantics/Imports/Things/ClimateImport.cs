using LangPipe.Model;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Imports.Things;

/// <summary><c>import climate</c>: the time at each outdoor temperature, or a series with a row an hour.</summary>
internal static class ClimateImport
{
    private const double Hour = 1 / Assumptions.HoursPerYear;

    /// <summary>A leap year, and a little for rounding.</summary>
    private const double LongestYear = 366.5 / 365;

    /// <summary>No heating season is shorter, so less than this is likely a daily series read as hourly.</summary>
    private const double ShortestSeason = 30.0 / 365;

    public static void Run(ImportRows rows)
    {
        var import = rows.Import;
        var context = import.Context;
        var times = TimeByTemperature(rows);
        var total = times.Values.Sum();
        var years = import.Number(CustomerProperties.Years) ?? (total > LongestYear ? total : 1);
        var at = import.Syntax.Path.Span;
        if (context.Climate is not null)
        {
            context.Diagnostics.Add(CustomerErrors.SecondClimate(at));
        }
        else if (total == 0 || total / years > LongestYear)
        {
            context.Diagnostics.Add(CustomerErrors.NoYearOfClimate(at, total / years / Hour));
        }
        else if (total / years < ShortestSeason)
        {
            context.Diagnostics.Add(CustomerErrors.ShortClimate(at, total / years / Hour));
        }
        else if (total > LongestYear && import[CustomerProperties.Years] is null)
        {
            context.Diagnostics.Add(CustomerErrors.YearsOfClimate(at, total));
        }

        context.Climate ??= (at, [.. times.Select(band => new ClimateBand(band.Key, band.Value / years))]);
        if (times.Count > 0)
        {
            var coldest = times.Keys.First();
            var warmest = times.Keys.Last();
            rows.Note($"{total / years / Hour:N0} h a year, from {coldest:0.#} to {warmest:0.#} degC");
        }
    }

    private static SortedDictionary<double, double> TimeByTemperature(ImportRows rows)
    {
        var temperature = rows.Import[CustomerProperties.Temperature]!;
        var duration = rows.Import[CustomerProperties.Duration];
        var times = new SortedDictionary<double, double>();
        foreach (var _ in rows.Kept())
        {
            if (rows.Required(temperature)?.Number is { } outdoor
                && (duration is null ? Hour : rows.Required(duration)?.Number) is > 0 and var time)
            {
                times[outdoor] = times.GetValueOrDefault(outdoor) + time;
            }
        }

        return times;
    }
}
