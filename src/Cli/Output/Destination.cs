using LangPipe.Cli.Files;
using LangPipe.Cli.Shell;
using LangPipe.Reports.Document;
using LangPipe.Reports.Formats;
using LangPipe.Semantics.Sources;

namespace LangPipe.Cli.Output;

/// <summary>The path of <c>--output</c>.</summary>
internal static class Destination
{
    private const int MostLinks = 40;

    /// <summary>Null for an extension that names no format.</summary>
    public static ReportFormat? FormatOf(string path) => IsFolder(path) ? ReportFormat.Csv : ReportFormat.OfPath(path);

    /// <summary>Under csv, a path is one file only if it says so.</summary>
    public static bool IsCsvFolder(string path) =>
        IsFolder(path) || !(File.Exists(path) || path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase));

    /// <summary>What can be seen to be wrong before there is a report.</summary>
    public static string? Mistake(string path, ReportFormat? chosen) => (chosen ?? FormatOf(path))?.Name switch
    {
        _ when string.IsNullOrWhiteSpace(path) || path.Contains('\0') =>
            "`--output` takes the path of a file or folder",
        null => $"`{Path.GetExtension(path)}` is no format of a report; use "
            + Spelling.Names([.. ReportFormat.All.Select(format => format.Extensions[0])], int.MaxValue, " or ")
            + ", or give --format",
        "csv" when IsCsvFolder(path) => null,
        _ when IsFolder(path) => $"`{path}` is a folder, and only csv is written into one; name a file",
        _ when !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) => $"there is no folder for `{path}`",
        _ => null,
    };

    /// <summary>
    /// Writes nothing if any of the files is an input, or holds work that would be lost. <paramref name="folder"/> is
    /// made if need be.
    /// </summary>
    public static ExitCode Save(
        Terminal terminal, IEnumerable<string> inputPaths, string? folder, List<PendingFile> files)
    {
        var inputs = inputPaths.Select(path => RealPath(path)).ToHashSet(FilePaths.Comparer);
        if (files.Find(file => inputs.Contains(RealPath(file.Path))) is { } clash)
        {
            return terminal.WrongCall(
                $"`{clash.Path}` is read by the model, and would be overwritten; choose another --output");
        }

        foreach (var file in files)
        {
            if (ExistingFile.Loss(file, RealPath(file.Path)) is { } loss)
            {
                return CannotWrite(file, loss);
            }
        }

        if (folder is not null && !TryMake(folder))
        {
            return terminal.WrongCall($"the folder `{folder}` cannot be made");
        }

        foreach (var file in files)
        {
            var cause = terminal.Finish($"Writing {file.Path}", () =>
                file.Layers is { } layers && RealPath(file.Path) is var path && ExistingFile.HasContent(path)
                    ? ExistingFile.Update(path, layers)
                    : AtomicFile.Write(file.Path, file.Write));
            if (cause is not null)
            {
                return CannotWrite(file, cause);
            }
        }

        terminal.Error.WriteLine(
            ControlCharacters.Line($"Wrote {Spelling.Names([.. files.Select(file => file.Path)], files.Count)}"));
        return ExitCode.Answer;

        ExitCode CannotWrite(PendingFile file, string cause) =>
            terminal.WrongCall($"`{file.Path}` cannot be written: {cause}");
    }

    private static bool IsFolder(string path) => Path.EndsInDirectorySeparator(path) || Directory.Exists(path);

    private static bool TryMake(string folder)
    {
        try
        {
            return Directory.CreateDirectory(folder).Exists;
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>With every link on the way followed, so that two names of one file come out alike.</summary>
    private static string RealPath(string path, int linksLeft = MostLinks)
    {
        var full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        var folder = RealPath(parent, linksLeft);
        var real = Path.Combine(folder, Path.GetFileName(full));
        return linksLeft > 0 && Path.Exists(real) && new FileInfo(real).LinkTarget is { } target
            ? RealPath(Path.Combine(folder, target), linksLeft - 1)
            : real;
    }
}
