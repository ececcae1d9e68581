namespace LangPipe.Product.Tests.Project;

internal static class SourceFiles
{
    public static IEnumerable<(string Path, string Text)> In(string folder, string pattern = "*.cs") =>
        PathsIn(folder, pattern).Select(path => (path, File.ReadAllText(Repository.PathOf(path))));

    /// <summary>The checked-in files of a folder, with paths from the repository's root.</summary>
    public static IEnumerable<string> PathsIn(string folder, string pattern) =>
        Directory.EnumerateFiles(Repository.PathOf(folder), pattern, SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository.Root, path).Replace('\\', '/'))
            .Where(path => !path.Split('/').Intersect(["bin", "obj", "node_modules"]).Any())
            .Order(StringComparer.Ordinal);
}
