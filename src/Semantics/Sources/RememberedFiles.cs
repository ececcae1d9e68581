using System.Collections.Concurrent;

namespace LangPipe.Semantics.Sources;

/// <summary>The disk for those who compile again and again: each file is read and parsed once.</summary>
/// <param name="followsChanges">
/// An editor reads a file again once it has changed. A study does not, so that all its runs see the same data.
/// </param>
internal sealed class RememberedFiles(bool followsChanges = false) : IFileSystem
{
    private readonly DiskFileSystem disk = new();
    private readonly ConcurrentDictionary<(string Path, int MaxBytes), Entry> known = [];

    public ParsedFiles Parsed { get; } = new();

    public FileContent Read(string path, int maxBytes)
    {
        var stamp = followsChanges ? DiskFileSystem.StampOf(path) : default;
        var fresh = new Entry(stamp, new(() => disk.Read(path, maxBytes)));
        return known.AddOrUpdate((path, maxBytes), fresh, (_, old) => IsCurrent(old) ? old : fresh).Content.Value;

        // A file that was locked may be free now without having changed.
        bool IsCurrent(Entry old) => !followsChanges || (old.Stamp == stamp && old.Content.Value.Bytes is not null);
    }

    public IEnumerable<string> List(string folder) => disk.List(folder);

    public IEnumerable<FolderEntry> Entries(string folder) => disk.Entries(folder);

    private sealed record Entry(FileStamp Stamp, Lazy<FileContent> Content);
}
