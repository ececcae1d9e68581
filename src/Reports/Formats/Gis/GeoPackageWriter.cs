using System.Globalization;
using System.Runtime.InteropServices;
using LangPipe.Model.Topology;
using LangPipe.Reports.Document;
using LangPipe.Reports.Formats.Csv;
using Microsoft.Data.Sqlite;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using SQLitePCL;
using static LangPipe.Reports.Formats.Gis.GeoPackage;
using Geometry = NetTopologySuite.Geometries.Geometry;
using Point = LangPipe.Model.Topology.Point;

namespace LangPipe.Reports.Formats.Gis;

/// <summary>Writes layers as an OGC GeoPackage 1.2, or into one that exists.</summary>
internal sealed class GeoPackageWriter
{
    private const int UnknownPlane = -1;
    private const int Wgs84 = 4326;

    /// <summary>Clear of the EPSG's codes.</summary>
    private const int WithoutCode = 100_000;

    /// <summary>What the standard requires of every package.</summary>
    private const string Tables = """
        PRAGMA application_id = 0x47504B47;
        PRAGMA user_version = 10200;
        CREATE TABLE gpkg_spatial_ref_sys (
          srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
          organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
        CREATE TABLE gpkg_contents (
          table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
          description TEXT DEFAULT '', last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
          min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
          srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
        INSERT INTO gpkg_spatial_ref_sys VALUES
          ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
          ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL),
          ('WGS 84', 4326, 'EPSG', 4326, 'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],'
            || 'PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]', NULL);
        """;

    /// <summary>A package of tiles or plain tables has none.</summary>
    private const string GeometryColumns = """
        CREATE TABLE IF NOT EXISTS gpkg_geometry_columns (
          table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name), column_name TEXT NOT NULL,
          geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id),
          z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
        """;

    /// <summary>With the true time of change, no two runs would give the same bytes.</summary>
    private const string NoTime = "1980-01-01T00:00:00.000Z";

    private readonly GeoPackage package;
    private readonly string set;
    private readonly GeometryFactory shapes;
    private readonly GeoPackageGeoWriter blobs = new() { HandleOrdinates = Ordinates.XY };

    private GeoPackageWriter(GeoPackage package, LayerSet layers)
    {
        (this.package, set) = (package, layers.Name);
        package.Execute(GeometryColumns);
        shapes = new GeometryFactory(new PrecisionModel(), AddSystem(layers.Map.System, layers.Map.IsGeographic));
    }

    /// <summary>The database is built in memory, so any stream will do.</summary>
    public static void Write(LayerSet layers, Stream output)
    {
        using var database = new SqliteConnection("Data Source=:memory:;Pooling=False");
        database.Open();
        new GeoPackage(database).Execute(Tables);
        Update(layers, database);
        Copy(database, output);
    }

    /// <summary>
    /// Replaces the layers of the set that nobody has changed, and keeps all else. Where another layer is in the way,
    /// it changes nothing and gives the reason.
    /// </summary>
    public static string? Update(LayerSet layers, SqliteConnection database)
    {
        var package = new GeoPackage(database);
        package.Execute("BEGIN IMMEDIATE");
        var before = Descriptions();
        package.UntouchedLayers(layers.Name).ForEach(package.Drop);
        var wanted = layers.Layers.ToList();
        if (wanted.Find(layer => package.Has(layer.Name))?.Name is { } taken)
        {
            var why = package.MarkedLayers(layers.Name).Contains(taken) ? "has been edited" : "is not langpipe's";
            package.Execute("ROLLBACK");
            return $"its layer `{taken}` {why}, and would be lost; rename that layer, or choose another --output";
        }

        wanted.ForEach(new GeoPackageWriter(package, layers).Add);

        // The same results leave the same bytes.
        package.Execute(before.SequenceEqual(Descriptions()) ? "ROLLBACK" : "COMMIT");
        return null;

        List<string> Descriptions() => package.Texts("SELECT ifnull(description, '') FROM gpkg_contents ORDER BY 1");
    }

    /// <summary>The columns that have values, a list as one text.</summary>
    private static List<Column> FieldsOf(Table table) =>
    [
        .. Sheet.FlatColumns(table),
        .. table.Columns.Where(column => table.FirstValue(column).Content is IReadOnlyList<string>),
    ];

    private static string TypeOf(Table table, Column column) => table.FirstValue(column) switch
    {
        { Content: bool } => "BOOLEAN",
        { IsEmpty: true } when column.Quantity != Quantity.Text => "REAL",
        { Number: null } => "TEXT",
        _ when column is { IsKept: true } or { Quantity: Quantity.CalendarYear or Quantity.Count }
            && Enumerable.Range(0, table.RowCount).All(row => double.IsInteger(column.At(row).Number ?? 0)) =>
                "INTEGER",
        _ => "REAL",
    };

    private static object? ValueOf(Cell cell) => (cell.Number, cell.Content) switch
    {
        ({ } number, _) => number,
        (_, IReadOnlyList<string> names) => string.Join(", ", names),
        (_, var textOrFlag) => textOrFlag,
    };

    private static Coordinate CoordinateOf(Point point) => new(point.X, point.Y);

    /// <summary>A package that others wrote may know the system by another id, or use its code for another.</summary>
    private int AddSystem(MapSystem? system, bool isGeographic)
    {
        if (system is null or { Epsg: null, Wkt: null })
        {
            return isGeographic ? Wgs84 : UnknownPlane;
        }

        const string Systems = "gpkg_spatial_ref_sys";
        var id = package.Texts(
            $"""
            SELECT coalesce(
              (SELECT srs_id FROM {Systems} WHERE organization LIKE 'EPSG' AND organization_coordsys_id = $0),
              (SELECT srs_id FROM {Systems} WHERE $0 IS NULL AND definition = $1),
              (SELECT $0 WHERE $0 NOT IN (SELECT srs_id FROM {Systems})),
              (SELECT max({WithoutCode}, max(srs_id) + 1) FROM {Systems}))
            """,
            system.Epsg,
            system.Wkt)[0];

        // An extension of the standard adds a column that must have a value.
        var (column, value) = package.Texts($"SELECT name FROM pragma_table_info('{Systems}')")
            .Contains("definition_12_063") ? (", definition_12_063", ", 'undefined'") : ("", "");
        package.Execute(
            $"INSERT OR IGNORE INTO {Systems} (srs_name, srs_id, organization, organization_coordsys_id, definition"
                + $"{column}) VALUES ($0, $1, $2, ifnull($3, $1), $4{value})",
            system.Name, id, system.Epsg is null ? "NONE" : "EPSG", system.Epsg, system.Wkt ?? "undefined");
        return int.Parse(id, CultureInfo.InvariantCulture);
    }

    private void Add(FeatureLayer layer)
    {
        var name = Quoted(layer.Name);
        var table = layer.Table;
        var fields = FieldsOf(table);
        var type = layer.Kind switch
        {
            GeometryType.None => null,
            GeometryType.Point => "POINT",
            GeometryType.Line => "LINESTRING",
            _ => "MULTILINESTRING",
        };
        var columns = fields.ConvertAll(field => $"{Quoted(field.Key)} {TypeOf(table, field)}");
        columns.AddRange(type is null ? [] : [$"geom {type}"]);
        package.Execute(
            $"CREATE TABLE {name} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, {string.Join(", ", columns)})");
        var extent = AddRows(layer, fields, columns.Count);
        int? system = type is null ? null : shapes.SRID;
        object?[] bounds = extent.IsNull ? new object?[4] : [extent.MinX, extent.MinY, extent.MaxX, extent.MaxY];
        var kind = type is null ? "attributes" : "features";

        // Another layer may go by this name in a GIS, though its table has another.
        package.Execute(
            "INSERT INTO gpkg_contents VALUES ($0, $1, (SELECT $0 WHERE NOT EXISTS "
                + "(SELECT 1 FROM gpkg_contents WHERE identifier = $0)), $2, $3, $4, $5, $6, $7, $8)",
            [layer.Name, kind, package.SealOf(set, layer.Name), NoTime, .. bounds, system]);
        if (type is not null)
        {
            package.Execute(
                "INSERT INTO gpkg_geometry_columns VALUES ($0, 'geom', $1, $2, 0, 0)", layer.Name, type, shapes.SRID);
        }
    }

    /// <summary>Gives the extent of the shapes.</summary>
    private Envelope AddRows(FeatureLayer layer, List<Column> fields, int columnCount)
    {
        var gaps = string.Join(", ", Enumerable.Range(0, columnCount).Select(index => $"${index}"));
        using var insert =
            package.Command($"INSERT INTO {Quoted(layer.Name)} VALUES (NULL, {gaps})", new object?[columnCount]);
        var extent = new Envelope();
        for (var row = 0; row < layer.Table.RowCount; row++)
        {
            for (var field = 0; field < fields.Count; field++)
            {
                insert.Parameters[field].Value = ValueOf(fields[field].At(row)) ?? DBNull.Value;
            }

            if (layer.Kind != GeometryType.None)
            {
                var shape = ShapeOf(layer.Kind, [.. layer.CoursesOf(row)]);
                insert.Parameters[fields.Count].Value = shape is null ? DBNull.Value : blobs.Write(shape);
                extent.ExpandToInclude(shape?.EnvelopeInternal ?? extent);
            }

            insert.ExecuteNonQuery();
        }

        return extent;
    }

    private Geometry? ShapeOf(GeometryType kind, Point[][] courses) => kind switch
    {
        _ when courses is [] => null,
        GeometryType.Point => shapes.CreatePoint(CoordinateOf(courses[0][0])),
        GeometryType.Line => LineOf(courses[0]),
        _ => shapes.CreateMultiLineString(Array.ConvertAll(courses, LineOf)),
    };

    private LineString LineOf(Point[] course) => shapes.CreateLineString(Array.ConvertAll(course, CoordinateOf));

    private static void Copy(SqliteConnection database, Stream output)
    {
        var image = raw.sqlite3_serialize(database.Handle, "main", out var size, 0);
        if (image == IntPtr.Zero)
        {
            throw new InsufficientMemoryException();
        }

        try
        {
            var chunk = new byte[1 << 16];
            for (var done = 0L; done < size; done += chunk.Length)
            {
                var count = (int)Math.Min(chunk.Length, size - done);
                Marshal.Copy(checked(image + (nint)done), chunk, 0, count);
                output.Write(chunk, 0, count);
            }
        }
        finally
        {
            raw.sqlite3_free(image);
        }
    }
}
