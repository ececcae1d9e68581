using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Semantics;
using LangPipe.Semantics.Sources;

namespace LangPipe.Product.Tests.DataFiles;

/// <summary>Writes invented layers into a folder, and compiles what <c>new</c> makes of them.</summary>
public abstract class NewInAFolder : IDisposable
{
    private protected static InventedTown Town { get; } = new(1);

    private protected TempFolder Folder { get; } = new();

    private protected string Said { get; private set; } = "";

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static string[] NamesOf(ComposedModel model, ElementKind kind) =>
        [.. Network.ElementsOf(model.Network.Kinds, kind).Select(element => model.Network.Names[element])];

    private protected void Table(string name, string header, IEnumerable<string> rows) =>
        Folder.Write($"town/{name}.csv", string.Join('\n', rows.Prepend(header)));

    private protected void Write(params InventedLayer[] layers) =>
        Array.ForEach(layers, layer => Folder.Write($"town/{layer.Name}.geojson", layer.GeoJson()));

    private protected ComposedModel New(int year = 2026)
    {
        var path = Folder.PathOf("new.pnet");
        Said = Langpipe.CallIn(year, "new", Folder.PathOf("town"), "--output", path).Succeeded().Output;
        return Compilation.Of(path, new DiskFileSystem()).Model!;
    }
}
