using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>The totals: what the network costs and how much it fails to deliver.</summary>
internal static class SummaryContent
{
    public static void AddTo(ReportBuilder report, SolvedModel result, SummaryFields summary)
    {
        report.Data.Child("summary").With(summary.All);
        var isPlanned = result.Model.Strategy is ScheduleStrategy;
        report.AddHeadlines(isPlanned ? [] : summary.Headlines());
        var hasCosts = Array.Exists(summary.PartsOfCost, part => part.Value.Number > 0);
        var title = isPlanned ? ReportBuilder.TodayTitle : hasCosts ? "Costs and reliability" : "Reliability";
        var costs = summary.Costs.Where(cost => cost.Value.Number != 0);
        report.Add(Placement.Costs, title, Facts.Of([.. costs, .. summary.Reliability]));
    }
}
