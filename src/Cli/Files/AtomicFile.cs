namespace LangPipe.Cli.Files;

/// <summary>Writes a file whole or not at all: a full disk or a crash leaves the old one as it was.</summary>
internal static class AtomicFile
{
    /// <summary>Null on success, else the cause in a few words, such as "there is no such folder".</summary>
    public static string? Write(string path, Action<Stream> write)
    {
        try
        {
            var file = new FileInfo(path);
            if (file.FullName.StartsWith("/dev/", StringComparison.Ordinal)
                && !file.FullName.StartsWith("/dev/shm/", StringComparison.Ordinal))
            {
                // A device such as /dev/stdout is written to, never replaced.
                using var device = new FileStream(path, FileMode.Open, FileAccess.Write);
                write(device);
                return null;
            }

            // A link stays a link.
            var target = file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!;
            return Replace(new FileInfo(target.FullName), write);
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException || path is "")
        {
            return problem switch
            {
                DirectoryNotFoundException or FileNotFoundException => "there is no such folder",
                UnauthorizedAccessException => "there is no permission to write there",
                PathTooLongException or ArgumentException => "that is not a valid path",
                _ => "the disk is full, or the file is in use",
            };
        }
    }

    private static string? Replace(FileInfo file, Action<Stream> write)
    {
        if (Directory.Exists(file.FullName))
        {
            return "it is a folder";
        }

        if (file is { Exists: true, IsReadOnly: true })
        {
            return "it is read-only";
        }

        var draft = Path.Combine(file.DirectoryName!, $".langpipe-{Path.GetRandomFileName()}");
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                if (file.Exists && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, file.UnixFileMode);
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, file.FullName, overwrite: true);
            return null;
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }
}
