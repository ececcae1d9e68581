using LangPipe.Backend.Runs;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>The stationary policy's proof, prices and candidates.</summary>
internal static class OptimumContent
{
    public static void AddTo(Report report, RunResult result)
    {
    }
}
