using LangPipe.Backend.Runs;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>Zones, single points of failure and maintainability.</summary>
internal static class IsolationContent
{
    public static void AddTo(Report report, RunResult result)
    {
    }
}
