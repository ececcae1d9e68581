using System.Text;
using LangPipe.Data.Formats;
using LangPipe.Data.Problems;
using LangPipe.Data.Tables;
using LangPipe.Language.Formatting;
using LangPipe.Language.Parsing;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Sources;

namespace LangPipe.Semantics.Starters;

/// <summary>A first model for a data file, and what is wrong with it.</summary>
/// <param name="Text">Null where the file cannot be read at all.</param>
/// <param name="Errors">What must be put right, in the file or the model, before it runs.</param>
internal sealed record StarterModel(string? Text, IReadOnlyList<Diagnostic> Errors)
{
    private const string IgnoreUnsupplied =
        "// Closed or missing links cut some of the network off even when nothing has failed. Reports list what.\n"
        + "assume { unsupplied = ignore }";

    public static StarterModel Blank => new(InputFiles.BuiltIn("starter.pnet").Text, []);

    public static StarterModel For(string dataPath, string modelPath, IFileSystem files)
    {
        var diagnostics = new DiagnosticBag();
        var file = new DataFile(dataPath, diagnostics);
        var inputs = new InputFiles(files, diagnostics);
        var folder = Path.GetDirectoryName(Path.GetFullPath(modelPath))!;
        var relative = Path.GetRelativePath(folder, dataPath).Replace('\\', '/');
        var isHydraulic = Path.GetExtension(dataPath).Equals(".inp", StringComparison.OrdinalIgnoreCase);
        var body = inputs.ReadBytes(dataPath, Location.StartOf(dataPath), DataFile.MaxBytes) switch
        {
            null => null,
            var bytes when isHydraulic => HydraulicStarter.Write(bytes, relative, file),
            var bytes => ForTable(bytes, relative, file),
        };
        if (body is null)
        {
            return new StarterModel(null, ErrorsOf(diagnostics.InOrder()));
        }

        var text = Compose(dataPath, modelPath, isHydraulic ? $"{body}\n\n{IgnoreUnsupplied}" : body);
        var compilation = Compilation.Of(modelPath, new WithDraft(files, modelPath, text));
        return compilation.Model is { Unsupplied: [_, ..] }
            ? new StarterModel(text, [])
            : new StarterModel(Compose(dataPath, modelPath, body), ErrorsOf(compilation.Diagnostics));
    }

    public static string AssumedPipe(string failureRate) => $$"""
        // These figures are ASSUMPTIONS, not from the file. Put your own in their place before you rely on a result.
        pipe Assumed {
          failure_rate = {{failureRate}} // ASSUMED
          repair_time = 12 h // ASSUMED
        }
        """;

    private static Diagnostic[] ErrorsOf(IEnumerable<Diagnostic> all) =>
        [.. all.Where(one => one.Severity == Severity.Error)];

    private static string Compose(string dataPath, string modelPath, string body)
    {
        var text = $"network {Quoting.Quote(Path.GetFileNameWithoutExtension(dataPath))}\n\n{body}\n";
        return ModelFormatter.Format(ModelParser.Parse(new SourceText(modelPath, text))) ?? text;
    }

    private static string? ForTable(byte[] bytes, string path, DataFile file)
    {
        if (TableReader.Read(file.Path, bytes, new TableRequest(), file.Report) is not { } first)
        {
            return null;
        }

        var others = first.OtherSheets.Select(sheet =>
            TableReader.Read(file.Path, bytes, new TableRequest { Sheet = sheet }, _ => { }));
        var best = others.OfType<Table>().Prepend(first).Select(table => new ColumnGuesses(table))
            .MaxBy(guesses => guesses.Likeness)!;
        if (best.Likeness == 0)
        {
            file.Report("pipes", () =>
                ImportErrors.NotOfPipes(file.Locate(Place.Start), [.. first.Columns.Select(column => column.Header)]));
            return null;
        }

        return new TableStarter(best, path).Write();
    }

    /// <summary>Lets the model be checked before it is saved.</summary>
    private sealed class WithDraft(IFileSystem files, string modelPath, string text) : IFileSystem
    {
        public FileContent Read(string path, int maxBytes) =>
            path == modelPath ? new FileContent(Encoding.UTF8.GetBytes(text)) : files.Read(path, maxBytes);

        public IEnumerable<string> List(string folder) => files.List(folder);
    }
}
