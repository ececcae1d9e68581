namespace LangPipe.Semantics.Sources;

/// <summary>What tells that a file has changed. The default is for one that is not there.</summary>
internal readonly record struct FileStamp(long Length, DateTime Written);

internal sealed class DiskFileSystem : IFileSystem
{
    public static FileStamp StampOf(string path)
    {
        try
        {
            var link = new FileInfo(path);
            var file = link.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? link;
            return new FileStamp(file.Length, file.LastWriteTimeUtc);
        }
        catch (Exception problem) when (IsAboutThePath(problem))
        {
            return default;
        }
    }

    public FileContent Read(string path, int maxBytes)
    {
        try
        {
            if (Directory.Exists(path))
            {
                return new FileContent(null, "it is a folder");
            }

            // Sharing lets a table be read while a spreadsheet program has it open.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            return ReadUpTo(stream, maxBytes) is { } bytes
                ? new FileContent(bytes)
                : new FileContent(null, $"it is larger than the limit of {maxBytes >> 20:N0} MB");
        }
        catch (Exception problem) when (IsAboutThePath(problem))
        {
            return new FileContent(null, problem switch
            {
                FileNotFoundException or DirectoryNotFoundException => "there is no such file",
                UnauthorizedAccessException => "there is no permission to read it",
                IOException => "it is in use, or the system cannot read it",
                _ => "that is not a valid path",
            });
        }
    }

    public IEnumerable<string> List(string folder)
    {
        try
        {
            var files = new DirectoryInfo(folder.Length == 0 ? "." : folder).EnumerateFiles();
            return [.. files.Select(file => file.Name).Order()];
        }
        catch (Exception problem) when (IsAboutThePath(problem))
        {
            return [];
        }
    }

    public IEnumerable<FolderEntry> Entries(string folder) => !Directory.Exists(folder) ? [] :
        from entry in new DirectoryInfo(folder).EnumerateFileSystemInfos("*", new EnumerationOptions())
        where entry is FileInfo || entry.LinkTarget is null
        select new FolderEntry(entry.Name, (entry as FileInfo)?.Length);

    private static bool IsAboutThePath(Exception problem) =>
        problem is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException;

    private static byte[]? ReadUpTo(FileStream stream, int maxBytes)
    {
        var length = stream.CanSeek ? stream.Length : 0;
        if (length > maxBytes)
        {
            return null;
        }

        if (length > 0)
        {
            var bytes = new byte[length];
            stream.ReadExactly(bytes);
            return bytes;
        }

        // A pipe or a device does not know its length, and may have no end.
        using var copy = new MemoryStream();
        var chunk = new byte[1 << 16];
        while (copy.Length <= maxBytes && stream.Read(chunk) is > 0 and var count)
        {
            copy.Write(chunk, 0, count);
        }

        return copy.Length <= maxBytes ? copy.ToArray() : null;
    }
}
