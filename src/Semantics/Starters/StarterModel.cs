using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Sources;
using LangPipe.Semantics.Starters.Drafts;
using LangPipe.Semantics.Starters.Roles;

namespace LangPipe.Semantics.Starters;

/// <summary>A first model for some data files, and what is wrong with it.</summary>
/// <param name="Text">Null where the files hold no network.</param>
/// <param name="Errors">What must be put right, in the files or the model, before it runs.</param>
internal sealed record StarterModel(string? Text, IReadOnlyList<Diagnostic> Errors)
{
    public static StarterModel Blank => new(InputFiles.BuiltIn("starter.pnet").Text, []);

    /// <summary>What each file or layer was taken for.</summary>
    public IReadOnlyList<LayerUse> Uses { get; init; } = [];

    /// <summary>What may be wrong with it, in sentences.</summary>
    public IReadOnlyList<string> Doubts { get; init; } = [];

    /// <summary>The files that it reads.</summary>
    public IReadOnlyList<string> Inputs { get; init; } = [];

    /// <summary>How many <c>check</c> will give.</summary>
    public int Warnings { get; init; }

    /// <summary>What a model of these files or folders is called: after the one, or else after their folder.</summary>
    public static string NameFor(IReadOnlyList<string> paths, IFileSystem files)
    {
        var first = Path.TrimEndingDirectorySeparator(Path.GetFullPath(paths[0]));
        var name = LayerSearch.IsFolder(first, files) ? Path.GetFileName(first)
            : paths is [_] ? Path.GetFileNameWithoutExtension(first)
            : Path.GetFileName(Path.GetDirectoryName(first));
        return name is null or "" ? "model" : name;
    }

    /// <param name="paths">Files and folders.</param>
    /// <param name="modelPath">Where the model will be saved.</param>
    /// <param name="files">Where they are read.</param>
    /// <param name="options">What the user has settled.</param>
    public static StarterModel For(
        IReadOnlyList<string> paths, string modelPath, IFileSystem files, StarterOptions options)
    {
        var search = new LayerSearch(files, Path.GetDirectoryName(Path.GetFullPath(modelPath))!, options);
        foreach (var path in paths)
        {
            search.Add(path);
        }

        LayerNames.DropSharedWords(search.Layers, NameFor(paths, files));
        var start = Location.StartOf(paths[0]);
        var layers = new Casting(search.Layers, search.Given(start));
        if (search.Errors is not [])
        {
            return new StarterModel(null, search.Errors);
        }

        var text = new StarterText(NameFor(paths, files), modelPath, files);
        var mains = new MainsChoice(layers).Choose();
        var epanet = mains is null ? null : search.HydraulicModels.Select(path => EpanetDraft.Of(
            files.Read(path, DataFile.MaxBytes).Bytes, search.AsModelNames(path), mains, layers.Systems))
            .FirstOrDefault(draft => draft is not null);
        if (search.HydraulicModels is [_, ..] && epanet is null && mains?.First.IsConnected != true)
        {
            return ForHydraulicModel(search, text, options);
        }

        if (mains is null)
        {
            return WithoutMains(search, start);
        }

        new LayerRoles(layers, mains).Cast();
        epanet?.Displace(layers, mains);
        var hydraulic = search.HydraulicModels.Select(path => new LayerUse(
            Path.GetFileName(path),
            search.AsModelNames(path) == epanet?.Import.Layer.Path ? "the network, with its hydraulics"
            : epanet is null ? "not used: it is no EPANET file of these mains; to start from it, give it alone"
            : "not used"));
        return new ReadingSearch(layers, mains, epanet, text, options)
            .Best(search.PassedOver.Concat(hydraulic), search.Doubts);
    }

    public static string AssumedPipe(string failureRate) => $$"""
        // These figures are ASSUMPTIONS, not from the file. Put your own in their place before you rely on a result.
        pipe Assumed {
          failure_rate = {{failureRate}} // ASSUMED
          repair_time = 12 h // ASSUMED
        }
        """;

    private static StarterModel WithoutMains(LayerSearch search, Location start)
    {
        string[] headers = search.Layers is [var only] ? [.. only.Table.Columns.Select(column => column.Header)] : [];
        var unused = search.Layers.Select(layer => new LayerUse(
            layer.Label,
            LayerNames.RoleOf(layer) is > LayerRole.Mains and var role
                ? $"not used: it is named as {role.Noun()}, which need mains"
                : "not used: it does not look like mains"));
        return new(null, [StarterErrors.NoMains(start, headers)]) { Uses = [.. unused, .. search.PassedOver] };
    }

    private static StarterModel ForHydraulicModel(LayerSearch search, StarterText draft, StarterOptions options)
    {
        var path = search.HydraulicModels[0];
        var diagnostics = new DiagnosticBag();
        var bytes = new InputFiles(draft.Files, diagnostics).ReadBytes(path, Location.StartOf(path), DataFile.MaxBytes);
        if (bytes is null
            || HydraulicStarter.Write(
                bytes, search.AsModelNames(path), new DataFile(path, diagnostics)) is not { } body)
        {
            return new StarterModel(null, [.. diagnostics.InOrder().Where(one => one.Severity == Severity.Error)]);
        }

        LayerUse[] uses =
        [
            new(Path.GetFileName(path), "the network"),
            .. search.HydraulicModels.Skip(1).Select(other => new LayerUse(Path.GetFileName(other), "not used")),
            .. search.Layers.Select(layer => new LayerUse(layer.Label, "not used: join it by an `import`")),
            .. search.PassedOver,
        ];
        body += options.Start is { } year ? $"\n\nassume {{ year = {year} }}" : "";
        return draft.Finish(draft.TryHydraulics(body, options.Solves), uses, []);
    }
}
