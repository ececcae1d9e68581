using LangPipe.Backend.Runs;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>Dependent events, the transient and the measures of graph models.</summary>
internal static class DynamicsContent
{
    public static void AddTo(Report report, RunResult result)
    {
    }
}
