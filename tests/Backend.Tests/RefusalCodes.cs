using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Tests;

internal static class RefusalCodes
{
    /// <summary>The code of a refusal, which thereby counts as produced in a test.</summary>
    public static string SeenCode(this Refusal refusal)
    {
        ProducedCodes.Record([refusal.Code]);
        return refusal.Code;
    }
}
