namespace LangPipe.Product.Tests.Planning;

internal static class Sentences
{
    /// <summary>The report on one line, so that a sentence can be found wherever it was wrapped.</summary>
    public static string Flat(this Call call) =>
        string.Join(' ', call.Succeeded().Output.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));
}
