namespace LangPipe.Tests;

/// <summary>
/// The diagnostic codes that tests have seen the product give. CI names a folder for them, since the test projects
/// run as separate processes, and afterwards checks that no code is missing.
/// </summary>
internal static class ProducedCodes
{
    public const string Variable = "LANGPIPE_PRODUCED_CODES";

    public static string? Folder { get; } = Environment.GetEnvironmentVariable(Variable);

    public static void Record(IEnumerable<string> codes)
    {
        foreach (var code in Folder is null ? [] : codes)
        {
            Directory.CreateDirectory(Path.Combine(Folder!, code));
        }
    }
}
