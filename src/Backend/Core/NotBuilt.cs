namespace LangPipe.Backend.Core;

internal static class NotBuilt
{
    public static Refusal Yet(string what) => new("PN0999", $"{what} is not built yet");
}
