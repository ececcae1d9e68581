namespace LangPipe.LanguageServer.Protocol;

/// <summary>Between full paths and URIs. <see cref="Uri"/> mistakes a <c>%</c> or <c>#</c> in a file's name.</summary>
internal static class FileUris
{
    private const string Scheme = "file:";
    private const string ThisComputer = "//localhost/";

    /// <summary>
    /// A buffer that has no file gets a path in the current folder, from which its imports are found.
    /// </summary>
    public static string ToPath(string uri)
    {
        if (!IsFile(uri))
        {
            return Path.GetFullPath(Uri.EscapeDataString(uri));
        }

        // RFC 8089 lets a local file have no authority, an empty one, or localhost. Any other names a share.
        var path = Uri.UnescapeDataString(uri[Scheme.Length..]) switch
        {
            ['/', '/', '/', ..] empty => empty[2..],
            var named when named.StartsWith(ThisComputer, StringComparison.OrdinalIgnoreCase) =>
                named[(ThisComputer.Length - 1)..],
            var other => other,
        };
        var hasDrive = OperatingSystem.IsWindows() && path is ['/', _, ':', ..];
        return Path.GetFullPath(hasDrive ? char.ToUpperInvariant(path[1]) + path[2..] : path);
    }

    public static bool IsFile(string uri) => uri.StartsWith($"{Scheme}/", StringComparison.OrdinalIgnoreCase);

    public static string FromPath(string fullPath)
    {
        var escaped = string.Join('/', fullPath.Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString));
        return escaped switch
        {
            ['/', '/', ..] => Scheme + escaped,
            ['/', ..] => $"{Scheme}//{escaped}",
            _ => $"{Scheme}///{escaped}",
        };
    }
}
