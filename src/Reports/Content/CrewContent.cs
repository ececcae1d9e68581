using LangPipe.Backend.Runs;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>Repair crews.</summary>
internal static class CrewContent
{
    public static void AddTo(Report report, RunResult result)
    {
    }
}
