using System.Collections.Concurrent;

namespace LangPipe.Tests;

/// <summary>Paths in the checkout that the tests were built from.</summary>
internal static class Repository
{
    private static readonly ConcurrentDictionary<string, Lazy<string>> Copies = [];

    public static string Root { get; } = FindRoot();

    /// <summary>An invented town as GIS layers, with the answers of its ideal drawing.</summary>
    public static string GisTown => PathOf("tests/Product.Tests/DataFiles/gis-town");

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Root, relative));

    /// <summary>The folder of other people's data, laid out as docs/public-data.md says. It may be absent.</summary>
    public static string DataFolder { get; } =
        PathOf(Environment.GetEnvironmentVariable("LANGPIPE_DATA") ?? "../shared/data");

    public static bool HasPublicData => Directory.Exists(DataFolder);

    public static string PublicData(string relative) => Path.GetFullPath(Path.Combine(DataFolder, relative));

    /// <summary>A copy of a model of benchmarks/models that finds its files in the data folder.</summary>
    public static string PublicModel(string name) => Copies.GetOrAdd(name, _ => new(() =>
    {
        var copy = Path.Combine(AppContext.BaseDirectory, $"{name}.pnet");
        var text = File.ReadAllText(PathOf($"benchmarks/models/{name}.pnet"));
        File.WriteAllText(copy, text.Replace(" from \"", $" from \"{DataFolder.Replace('\\', '/')}/"));
        return copy;
    })).Value;

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "LangPipe.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
