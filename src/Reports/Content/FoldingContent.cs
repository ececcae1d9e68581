using LangPipe.Backend.Runs;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>Baranov's hand method beside the exact share.</summary>
internal static class FoldingContent
{
    public static void AddTo(Report report, RunResult result)
    {
    }
}
