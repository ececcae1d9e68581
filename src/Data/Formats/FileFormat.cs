using LangPipe.Data.Gis;
using LangPipe.Data.Problems;
using LangPipe.Data.Tables;

namespace LangPipe.Data.Formats;

/// <summary>Null where the file gives no table; <paramref name="report"/> has then been told why.</summary>
internal delegate InputTable? ReadTable(byte[] bytes, TableRequest request, Action<DataProblem> report);

/// <summary>A kind of data file. <see cref="All"/> is the one place that says which extension is which.</summary>
/// <param name="Description">Completes "this file is …".</param>
/// <param name="Extensions">In lower case, with the point.</param>
/// <param name="Read">Null for a format that gives no table.</param>
/// <param name="Remedy">What to do with such a file instead.</param>
internal sealed record FileFormat(string Description, string[] Extensions, ReadTable? Read, string? Remedy = null)
{
    public static FileFormat Delimited { get; } = new("delimited text", [".csv", ".tsv"], DelimitedReader.Read);

    public static FileFormat Workbook { get; } = new("a workbook", [".xlsx", ".xlsm", ".xls"], WorkbookReader.Read);

    public static FileFormat GeoPackage { get; } = new("a GeoPackage", [".gpkg"], GeoPackageReader.Read);

    /// <summary>It stands alone only if no shapefile of its name lies beside it.</summary>
    public static FileFormat Dbase { get; } = new("a dBase table", [".dbf"], DbaseReader.Read);

    public static FileFormat Hydraulic { get; } =
        new("a hydraulic model, not a table", [".inp"], null, "read it with `import epanet` or `import swmm`");

    public static FileFormat Zip { get; } = new("a zip archive", [".zip", ".shz"], ZipReader.Read);

    /// <summary>GDAL reads these. A File Geodatabase is a folder.</summary>
    public static FileFormat OtherGis { get; } = new(
        "in a GIS format that langpipe does not read",
        [".gdb", ".kml", ".kmz", ".gml", ".dxf", ".mif"],
        null,
        "export it as a GeoPackage, in your GIS or with GDAL's `ogr2ogr -f GPKG new.gpkg FILE`");

    public static IReadOnlyList<FileFormat> All { get; } =
    [
        Delimited, Workbook, GeoPackage, Dbase, Hydraulic, Zip, OtherGis,
        new("GeoJSON or Esri JSON", [".geojson", ".json", ".geojsonl", ".geojsons"], GeoJsonReader.Read),
        new("a shapefile", [".shp"], ShapefileReader.Read),
        new("one part of a shapefile", [".shx", ".prj", ".cpg", ".sbn", ".qix"], null, "name its .shp file"),
        new("a drawing that langpipe does not read", [".dwg"], null, "save it as DXF, or export it as a GeoPackage"),
        new("a kind of workbook that langpipe does not read", [".ods", ".numbers"], null, "save it as xlsx or CSV"),
    ];

    /// <summary>Null for an extension that is no data file's, as far as is known.</summary>
    public static FileFormat? ByExtension(string path) =>
        All.FirstOrDefault(format => format.Extensions.Contains(Path.GetExtension(path).ToLowerInvariant()));

    /// <summary>A workbook or GeoPackage is known by its first bytes, even under the name of a text file.</summary>
    public static FileFormat Of(string path, ReadOnlySpan<byte> bytes) => ByExtension(path) switch
    {
        _ when SqliteImage.IsDatabase(bytes) => GeoPackage,
        var named when WorkbookReader.IsWorkbook(bytes) && named != Zip => Workbook,
        // Some programs export delimited text under Excel's old extension.
        _ when path.EndsWith(".xls", StringComparison.OrdinalIgnoreCase) => Delimited,
        var named => named ?? Delimited,
    };
}
