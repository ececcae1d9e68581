using LangPipe.Backend.Runs;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>The fit, the schedule and the forecast.</summary>
internal static class PlanningContent
{
    public static void AddTo(Report report, RunResult result)
    {
    }
}
