namespace LangPipe.Semantics.Sources;

internal static class FilePaths
{
    /// <summary>For full paths. On Windows and macOS, two that differ only in letter case name one file.</summary>
    public static StringComparer Comparer { get; } = OperatingSystem.IsWindows() || OperatingSystem.IsMacOS()
        ? StringComparer.OrdinalIgnoreCase
        : StringComparer.Ordinal;
}
