using LangPipe.Backend.Foundations;
using LangPipe.Language.Diagnostics;
using LangPipe.Semantics;

namespace LangPipe.Questions;

internal static class RefusalDiagnostics
{
    /// <summary>The back ends know no syntax, so their refusals get a place in the model here.</summary>
    public static Diagnostic ToDiagnostic(this Refusal refusal, Compilation compilation) => Diagnostic.Error(
        refusal.Code,
        refusal.Element is { } element ? compilation.Locate(element) : compilation.Locate(refusal.Declaration),
        refusal.Message,
        refusal.Hint);
}
