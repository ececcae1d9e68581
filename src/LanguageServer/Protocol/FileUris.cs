namespace LangPipe.LanguageServer.Protocol;

/// <summary>Between full paths and URIs. <see cref="Uri"/> mistakes a <c>%</c> or <c>#</c> in a file's name.</summary>
internal static class FileUris
{
    private const string Scheme = "file://";

    /// <summary>
    /// A buffer that has no file gets a path in the current folder, from which its imports are found.
    /// </summary>
    public static string ToPath(string uri)
    {
        if (!IsFile(uri))
        {
            return Path.GetFullPath(Uri.EscapeDataString(uri));
        }

        return Path.GetFullPath(Uri.UnescapeDataString(uri[Scheme.Length..]) switch
        {
            ['/', _, ':', ..] drive when OperatingSystem.IsWindows() => char.ToUpperInvariant(drive[1]) + drive[2..],
            ['/', ..] local => local,
            var share => "//" + share,
        });
    }

    public static bool IsFile(string uri) => uri.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase);

    public static string FromPath(string fullPath)
    {
        var escaped = string.Join('/', fullPath.Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString));
        return escaped switch
        {
            ['/', '/', ..] => Scheme + escaped[2..],
            ['/', ..] => Scheme + escaped,
            _ => $"{Scheme}/{escaped}",
        };
    }
}
