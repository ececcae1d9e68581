using LangPipe.Data.Formats;
using LangPipe.Semantics.Sources;

namespace LangPipe.Semantics.Starters;

/// <summary>
/// Lists the data files of a folder and its subfolders, and stops as soon as they are too many for one utility.
/// </summary>
internal sealed class FolderWalk(IFileSystem files)
{
    private const int MostLevels = 6;
    private const int MostEntries = 20_000;
    private const int MostFiles = 500;
    private const long MostBytes = 2L << 30;

    private int entries;
    private long bytes;

    /// <summary>From the folder that was walked, in order.</summary>
    public List<string> Found { get; } = [];

    /// <summary>Completes "this folder …"; null while it is within the limits.</summary>
    public string? Excess { get; private set; }

    /// <summary>
    /// MapInfo's tables end as some delimited text does, but have their shapes in a file beside them.
    /// </summary>
    public static bool NeedsGdal(string path, IEnumerable<string> neighbours) =>
        FileFormat.ByExtension(path) == FileFormat.OtherGis
        || path.EndsWith(".gdb.zip", StringComparison.OrdinalIgnoreCase)
        || (path.EndsWith(".tab", StringComparison.OrdinalIgnoreCase) && HasBeside(path, ".map", neighbours));

    public void Walk(string root, string below = "", int level = 0)
    {
        var all = files.Entries(Path.Combine(root, below)).Take(MostEntries + 1 - entries)
            .OrderBy(entry => entry.Name, StringComparer.Ordinal).ToList();
        var names = all.Select(entry => entry.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        entries += all.Count;
        Excess = entries > MostEntries ? $"has over {MostEntries:N0} files"
            : level > MostLevels ? $"has subfolders more than {MostLevels} deep"
            : null;

        // Office programs leave a ~$ file beside one that is open, and macOS a ._ file beside each.
        foreach (var (name, size) in all.Where(entry => entry.Name is not (['.' or '~', ..] or "__MACOSX")).TakeWhile(
            _ => Excess is null))
        {
            var path = Path.Combine(below, name);
            if (NeedsGdal(name, names) || (size is not null && IsDataFile(name, names)))
            {
                Found.Add(path);
                bytes += size ?? 0;
                Excess = Found.Count > MostFiles ? $"has over {MostFiles} data files"
                    : bytes > MostBytes ? $"has over {MostBytes >> 30} GB of data files"
                    : null;
            }
            else if (size is null)
            {
                Walk(root, path, level + 1);
            }
        }
    }

    private static bool HasBeside(string path, string extension, IEnumerable<string> neighbours) =>
        neighbours.Contains(Path.ChangeExtension(Path.GetFileName(path), extension), StringComparer.OrdinalIgnoreCase);

    private static bool IsDataFile(string name, HashSet<string> neighbours) =>
        FileFormat.ByExtension(name) is { } format
        && ((format.Read is not null && format != FileFormat.Dbase)
            || !neighbours.Contains(Path.ChangeExtension(name, ".shp")));
}
