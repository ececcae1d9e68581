using LangPipe.Data.Formats;
using LangPipe.Data.Problems;
using LangPipe.Data.Tables;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Sources;
using LangPipe.Semantics.Starters.Layers;
using LangPipe.Semantics.Starters.Roles;

namespace LangPipe.Semantics.Starters;

/// <summary>Reads every table of the files that <c>new</c> is given, and of the data files in its folders.</summary>
/// <param name="files">Where they are read.</param>
/// <param name="modelFolder">A model's paths start here.</param>
/// <param name="options">What converts a file.</param>
internal sealed class LayerSearch(IFileSystem files, string modelFolder, StarterOptions options)
{
    private readonly HashSet<string> seen = [];

    public List<DataLayer> Layers { get; } = [];

    /// <summary>The paths of EPANET and SWMM files.</summary>
    public List<string> HydraulicModels { get; } = [];

    public List<LayerUse> PassedOver { get; } = [];

    /// <summary>Of the files that may hold a part of the network, and could not be read.</summary>
    public List<string> Doubts { get; } = [];

    /// <summary>A file that was named must be readable. One that merely lies in a folder need not be.</summary>
    public List<Diagnostic> Errors { get; } = [];

    public static bool IsFolder(string path, IFileSystem files) =>
        files.Entries(path).Any() && !FolderWalk.NeedsGdal(path, []);

    public void Add(string path)
    {
        path = Path.TrimEndingDirectorySeparator(path);
        if (!IsFolder(path, files))
        {
            Read(path, Path.GetFileName(path), isNamed: true);
            return;
        }

        var walk = new FolderWalk(files);
        walk.Walk(path);
        Errors.AddRange(walk.Excess is { } excess ? [StarterErrors.TooMuch(Location.StartOf(path), excess)] : []);
        foreach (var file in walk.Excess is null ? walk.Found : [])
        {
            Read(Path.Combine(path, file), file.Replace('\\', '/'), isNamed: false);
        }
    }

    /// <summary>The layers that the user names for each part. A file outside the folders is read now.</summary>
    public Dictionary<LayerRole, DataLayer[]> Given(Location at)
    {
        return options.Layers.ToDictionary(part => part.Key, part => part.Value
            .Where(name => name != StarterOptions.None).SelectMany(name => Find(part.Key, name)).Distinct().ToArray());

        List<DataLayer> Find(LayerRole role, string name)
        {
            if (Called(name) is []
                && (files.Read(name, DataFile.MaxBytes).Bytes is not null || files.Entries(name).Any()))
            {
                Add(name);
            }

            var found = Called(name);
            Errors.AddRange(
                found is [] && Errors is []
                    ? [StarterErrors.NoSuchLayer(at, Casting.FlagOf(role), name, Layers.Select(layer => layer.Label))]
                    : []);

            // Of a file with several layers, those are meant that are called so, if any is.
            return found.FindAll(layer => LayerNames.RoleOf(layer) == role) is [_, ..] some ? some : found;
        }
    }

    public string AsModelNames(string path) => Path.GetRelativePath(modelFolder, path).Replace('\\', '/');

    private List<DataLayer> Called(string name)
    {
        Func<DataLayer, string>[] spellings =
            [layer => layer.Label, layer => layer.File, layer => Path.GetFileName(layer.File), layer => layer.Name];
        return spellings.Select(
            spelling => Layers.FindAll(layer => spelling(layer).Equals(name, StringComparison.OrdinalIgnoreCase)))
            .FirstOrDefault(found => found is not []) ?? Layers.FindAll(layer => layer.Path == AsModelNames(name));
    }

    private void Read(string path, string label, bool isNamed)
    {
        if (!seen.Add(Path.GetFullPath(path)))
        {
            return;
        }

        if (FileFormat.ByExtension(path) == FileFormat.Hydraulic)
        {
            HydraulicModels.Add(path);
            return;
        }

        var needsGdal = FolderWalk.NeedsGdal(path, files.List(Path.GetDirectoryName(path) ?? ""));
        var source = needsGdal ? options.Convert(path) : path;
        var diagnostics = new DiagnosticBag();
        var layers = Tables(
            source ?? path, source is null ? FileFormat.OtherGis : FileFormat.ByExtension(source), diagnostics)
            .ConvertAll(table => new DataLayer(AsModelNames(source!), label, table, options.ThisYear));
        if (layers is [{ Table.LayerName: { } own } only] && LayerNames.RoleOf(only) == LayerRole.Unknown)
        {
            only.Words = new NameWords(own);
        }

        var errors = diagnostics.InOrder().Where(diagnostic => diagnostic.Severity == Severity.Error).ToList();
        if (layers is [])
        {
            Errors.AddRange(isNamed ? errors : []);
            PassedOver.Add(new LayerUse(label, $"not used: {errors.FirstOrDefault()?.Message}"));
            if (needsGdal || LayerNames.RoleOf(Path.GetFileNameWithoutExtension(path)) > LayerRole.Other)
            {
                Doubts.Add($"{label} could not be read, and may hold a part of the network.");
            }
        }
        else if (!isNamed && layers.Exists(layer => layer.Columns.HasResults))
        {
            PassedOver.Add(new LayerUse(label, "not used: it holds langpipe's own results"));
        }
        else
        {
            Layers.AddRange(layers.Where(layer => isNamed || layer.Table.RowCount > 0).SelectMany(LayerParts.Of));
            Doubts.AddRange(errors.Take(1).Select(error => $"A part of {label} could not be read: {error.Message}."));
        }
    }

    private List<InputTable> Tables(string path, FileFormat? format, DiagnosticBag diagnostics)
    {
        var inputs = new InputFiles(files, diagnostics);
        var file = new DataFile(path, diagnostics);
        var start = Location.StartOf(path);
        if (format is { Read: null })
        {
            file.Report(DataProblem.Unreadable($"this file is {format.Description}; {format.Remedy}"));
            return [];
        }

        // Each table that is read tells of the other layers and sheets of its file.
        var bytes = inputs.ReadBytes(path, start, DataFile.MaxBytes);
        var request = new TableRequest { Beside = inputs.Beside(path, start, DataFile.MaxBytes) };
        var (tables, known) = (new List<InputTable>(), new HashSet<(string?, string?)>());
        var wanted = new Queue<(string? Layer, string? Sheet)>(bytes is null ? [] : [(null, null)]);
        while (wanted.TryDequeue(out var next))
        {
            if (TableReader.Read(path, bytes!, request with { Layer = next.Layer, Sheet = next.Sheet },
                file.Report) is { } table)
            {
                tables.Add(next.Sheet is null ? table : table with { OtherSheets = [tables[0].Sheet ?? ""] });
                known.UnionWith(
                    [(table.LayerName, table.Sheet), (table.LayerName, null), (table.LayerName?.Split('/')[0], null)]);
                var others = table.OtherLayers.Select(layer => ((string?)layer, (string?)null))
                    .Concat(table.OtherSheets.Select(sheet => (table.LayerName, (string?)sheet)));
                others.Where(known.Add).ToList().ForEach(wanted.Enqueue);
            }
        }

        return tables;
    }
}
