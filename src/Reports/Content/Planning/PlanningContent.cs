using LangPipe.Backend.Runs;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>The fit, the schedule, the forecast and the long-term need.</summary>
internal static class PlanningContent
{
    public static void AddTo(ReportBuilder report, SolvedModel result, NetworkTables tables)
    {
        if (result.Schedule is { } schedule)
        {
            new ScheduleContent(report, result, schedule, result.Doubt!).Add(tables);
        }

        if (result.Forecast is { } forecast)
        {
            ForecastContent.AddTo(report, result, forecast);
        }

        if (result.Funding is { } need)
        {
            new FundingContent(report, result, need).Add();
        }

        if (result.Fit is { } fit)
        {
            new RunFitContent(report, result, fit).Add(tables.Segments);
        }
    }
}
