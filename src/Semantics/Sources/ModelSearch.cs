using System.IO.Enumeration;

namespace LangPipe.Semantics.Sources;

/// <summary>Finds the models under a folder. Hidden and linked folders are left alone.</summary>
internal static class ModelSearch
{
    /// <summary>
    /// In order of their paths, from among the first <paramref name="mostEntries"/> files and folders.
    /// </summary>
    public static List<string> Under(string folder, int mostEntries = int.MaxValue)
    {
        var entries = new FileSystemEnumerable<string?>(
            folder,
            (ref entry) => IsModel(ref entry) ? entry.ToSpecifiedFullPath() : null,
            new EnumerationOptions { RecurseSubdirectories = true })
        {
            ShouldRecursePredicate = (ref entry) =>
                entry.FileName is not "node_modules" && !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
        };
        return [.. entries.Take(mostEntries).OfType<string>().Order(StringComparer.Ordinal)];
    }

    private static bool IsModel(ref FileSystemEntry entry) =>
        entry.FileName.EndsWith(".pnet", StringComparison.OrdinalIgnoreCase) && !entry.IsDirectory;
}
