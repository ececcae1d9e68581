using System.IO.Compression;
using System.IO.Hashing;
using LangPipe.Data.Gis;
using LangPipe.Data.Problems;
using LangPipe.Data.Tables;

namespace LangPipe.Data.Formats;

/// <summary>
/// Reads a shapefile or another data file from a zip archive. Entries are unpacked into memory, and their names are
/// only text. A shapefile's layer is its name without ".shp", any other file's is its whole name, and a layer of a
/// GeoPackage is "town.gpkg/mains".
/// </summary>
internal sealed class ZipReader
{
    private readonly int size;
    private readonly Dictionary<string, ZipArchiveEntry> entries;

    /// <summary>The entry of each layer, the shapefiles first.</summary>
    private readonly OrderedDictionary<string, string> files = [];

    private ZipReader(ZipArchive archive, int size)
    {
        this.size = size;

        // macOS adds a hidden twin of each file, and Windows ignores letter case.
        entries = archive.Entries.Where(entry => !entry.Name.StartsWith("._", StringComparison.Ordinal))
            .DistinctBy(entry => entry.FullName, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(entry => entry.FullName.Replace('\\', '/'), StringComparer.OrdinalIgnoreCase);
        var kinds = entries.Keys.Where(HoldsRows).Order(StringComparer.Ordinal).GroupBy(IsShapefile);
        foreach (var paths in kinds.OrderBy(kind => !kind.Key))
        {
            var isPlain = paths.DistinctBy(Path.GetFileName).Count() == paths.Count();
            foreach (var path in paths)
            {
                var name = isPlain ? Path.GetFileName(path) : path;
                files.TryAdd(paths.Key ? name[..^".shp".Length] : name, path);
            }
        }
    }

    public static InputTable? Read(byte[] bytes, TableRequest request, Action<DataProblem> report)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(bytes, writable: false));
            return archive.GetEntry("xl/workbook.xml") is null
                ? new ZipReader(archive, bytes.Length).Read(request, report)
                : WorkbookReader.Read(bytes, request, report);
        }
        catch (Exception damage) when (damage is InvalidDataException or IOException or ArgumentException
            or NotSupportedException)
        {
            report(DataProblem.Unreadable(
                "this archive is damaged, cut short, locked with a password, or no zip file"));
            return null;
        }
    }

    private static bool IsShapefile(string path) => path.EndsWith(".shp", StringComparison.OrdinalIgnoreCase);

    // The library does not check what it unpacks, and a changed byte in a coordinate would pass unseen.
    private static byte[] Unpack(ZipArchiveEntry entry)
    {
        using var stream = entry.Open();
        var bytes = new byte[entry.Length];
        stream.ReadExactly(bytes);
        return Crc32.HashToUInt32(bytes) == entry.Crc32 ? bytes : throw new InvalidDataException();
    }

    private bool HoldsRows(string path) => FileFormat.ByExtension(path) is { Read: not null } format
        && format != FileFormat.Zip
        && !(format == FileFormat.Dbase && entries.ContainsKey(Path.ChangeExtension(path, ".shp")));

    private InputTable? Read(TableRequest request, Action<DataProblem> report)
    {
        string[] layers = [.. files.Keys];
        var shapefiles = Array.FindAll(layers, layer => IsShapefile(files[layer]));
        var offered = request is { Layer: null, Columns: not null } && shapefiles is not [] ? shapefiles : layers;
        if (layers is [])
        {
            report(DataProblem.Unreadable(
                "this archive holds no table or layer that langpipe reads; unpack it, and name the file inside"));
            return null;
        }

        string[] parts = [".shx", ".dbf", ".prj", ".cpg"];
        var unpacked = offered.Select(layer => files[layer])
            .SelectMany(path => parts.Select(part => Path.ChangeExtension(path, part)).Append(path))
            .Distinct().Select(entries.GetValueOrDefault).OfType<ZipArchiveEntry>();
        if (ZipLimit.Exceeded("archive", unpacked, size) is { } oversize)
        {
            report(oversize);
            return null;
        }

        // A caller that is exploring gets the first layer that can be read, and asks for the others in turn.
        return request is { Layer: null, Columns: null }
            ? layers.Select(layer => Read(layers, request with { Layer = layer }, report)).FirstOrDefault(
                one => one is not null)
            : Read(offered, request, report);
    }

    private InputTable? Read(string[] layers, TableRequest request, Action<DataProblem> report)
    {
        var package = Array.Find(
            layers, layer => request.Layer?.StartsWith($"{layer}/", StringComparison.Ordinal) == true);
        var inner = request with { Layer = package is null ? null : request.Layer![(package.Length + 1)..] };
        InputTable? own = null;
        var table = LayerChoice.Read(
            layers, request with { Layer = package ?? request.Layer }, report, ColumnsOf,
            layer => own = ReadEntry(files[layer], inner, report));
        return table is null || own!.OtherLayers is [] ? table : table with
        {
            LayerName = $"{table.LayerName}/{own.LayerName}",
            OtherLayers = [.. table.OtherLayers, .. own.OtherLayers.Select(other => $"{table.LayerName}/{other}")],
        };
    }

    private IEnumerable<string> ColumnsOf(string layer)
    {
        var path = IsShapefile(files[layer]) ? Path.ChangeExtension(files[layer], ".dbf") : files[layer];
        var table = entries.ContainsKey(path) ? ReadEntry(path, new TableRequest { MostRows = 0 }, _ => { }) : null;
        return table?.Columns.Select(column => column.Header) ?? [];
    }

    private InputTable? ReadEntry(string path, TableRequest request, Action<DataProblem> report)
    {
        return TableReader.Read(path, Unpack(entries[path]), request with { Beside = Beside }, report);

        byte[]? Beside(string extension) => FileFormat.ByExtension(path) != FileFormat.GeoPackage
            && entries.GetValueOrDefault(Path.ChangeExtension(path, extension)) is { } entry
                ? Unpack(entry)
                : null;
    }
}
