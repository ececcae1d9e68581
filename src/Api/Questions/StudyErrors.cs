using LangPipe.Language.Diagnostics;
using LangPipe.Semantics;

namespace LangPipe.Questions;

/// <summary>Why two models cannot be set side by side.</summary>
internal static class StudyErrors
{
    public static Diagnostic OtherCurrency(Compilation odd, Compilation first) => Diagnostic.Error(
        "PN0950",
        Location.StartOf(odd.Path),
        $"this model counts in {odd.Model!.Currency}, but `{first.Path}` in {first.Model!.Currency}",
        "give every alternative's prices in one currency");

    public static Diagnostic OtherKind(Compilation odd, Compilation first) => Diagnostic.Error(
        "PN0951",
        Location.StartOf(odd.Path),
        $"this model and `{first.Path}` are different kinds of network",
        "compare distribution networks, collecting networks or registers only with their own kind");
}
