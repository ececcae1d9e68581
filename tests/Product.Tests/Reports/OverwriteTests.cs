using System.IO.Compression;
using System.Text.Json;
using LangPipe.Reports.Formats.Csv;
using Microsoft.Data.Sqlite;

namespace LangPipe.Product.Tests.Reports;

/// <summary>An output never destroys what somebody has put into the file.</summary>
public sealed class OverwriteTests : IDisposable
{
    private const string Town = """
        param rate = 1 /km/yr
        pipe Iron { failure_rate = rate; repair_cost = 1 EUR; replacement_cost = 9 EUR/m }
        import segments from "m.geojson" : Iron { name = column("id"); age = 9 yr; replace_in = 2030 }
        strategy schedule { start = 2030; horizon = 2 yr }
        """;

    private readonly TempFolder folder = new();

    public OverwriteTests() => folder.Write("m.geojson", DataFiles.Features.Collection(
        DataFiles.Features.Utm,
        DataFiles.Features.Line("a", "[500000,5500000],[501000,5500000]"),
        DataFiles.Features.Line("b", "[501000.8,5500000],[501100,5500000]")));

    private string Package => folder.PathOf("mine.gpkg");

    public void Dispose() => folder.Dispose();

    [GdalFact]
    public void The_layers_and_styles_of_a_package_stay_beside_the_report_and_the_faults()
    {
        AddOwnLayer("hydrants");
        Sql("CREATE TABLE layer_styles (f_table_name, qml); INSERT INTO layer_styles VALUES ('segments', 'red')");

        Run("mine.gpkg").Succeeded();
        Langpipe.In(folder, Town, "check", "--output", Package).Succeeded();
        Gdal.Run("ogrinfo", Package, "-sql", "SELECT CreateSpatialIndex('segments', 'geom')");
        Run("mine.gpkg", "--set", "rate=3 /km/yr").Succeeded();

        Assert.Equal("faults hydrants projects segments summary", Layers());
        Assert.Equal("red", Sql("SELECT qml FROM layer_styles"));
        Assert.Equal(2, Features("hydrants").GetArrayLength());
        Near.Equal(3, Features("segments").Number("0.properties.failures_per_yr"), 1e-3);
        Assert.Equal(0L, Sql("SELECT count(*) FROM sqlite_master WHERE name LIKE 'rtree_segments%'"));
    }

    [Fact]
    public void A_layer_that_the_new_report_lacks_goes_but_a_copy_of_it_stays()
    {
        Run("mine.gpkg").Succeeded();
        Sql("""
            CREATE TABLE approved AS SELECT * FROM projects;
            INSERT INTO gpkg_contents (table_name, data_type, description)
              SELECT 'approved', 'attributes', description FROM gpkg_contents WHERE table_name = 'projects'
            """);

        var withoutPlan = Town[..Town.IndexOf("strategy", StringComparison.Ordinal)].Replace("replace_in = 2030", "");
        Langpipe.In(folder, withoutPlan, "run", "--output", Package).Succeeded();

        Assert.Equal("approved segments summary", Layers());
    }

    [GdalFact]
    public void A_users_layer_with_one_of_our_names_is_kept()
    {
        AddOwnLayer("Segments");

        AssertRefused("mine.gpkg", "its layer `segments` is not langpipe's");
    }

    [Theory]
    [InlineData("ALTER TABLE projects ADD COLUMN remark TEXT")]
    [InlineData("UPDATE projects SET decision = 'vetoed'")]
    [InlineData("UPDATE projects SET year = 2031")]
    [InlineData("DELETE FROM projects WHERE fid = 1")]
    public void An_edited_layer_is_kept(string edit)
    {
        Run("mine.gpkg").Succeeded();
        Sql(edit);

        AssertRefused("mine.gpkg", "its layer `projects` has been edited");
    }

    [Fact]
    public void A_package_that_a_gis_has_open_stays_sound_with_its_unsaved_journal()
    {
        Run("mine.gpkg").Succeeded();
        using var gis = Open();
        Sql(gis, "PRAGMA journal_mode = WAL; CREATE TABLE notes (text); INSERT INTO notes VALUES ('mine')");
        Assert.NotEqual(0, new FileInfo(Package + "-wal").Length);

        Run("mine.gpkg", "--set", "rate=3 /km/yr").Succeeded();

        Near.Equal(3, (double)Sql(gis, "SELECT failures_per_yr FROM segments WHERE name = 'a'")!, 1e-3);
        gis.Close();
        Assert.Equal(("ok", "mine"), (Sql("PRAGMA integrity_check"), Sql("SELECT text FROM notes")));
    }

    [Fact]
    public void No_package_is_made_beside_the_journal_of_another()
    {
        folder.Write("mine.gpkg-wal", "left by a GIS");

        var call = Run("mine.gpkg");

        Assert.Equal((2, false), (call.Exit, File.Exists(Package)));
        Assert.Contains("mine.gpkg-wal` lies beside it", call.Error);
    }

    [GdalFact]
    public void Our_layers_keep_their_system_where_the_package_uses_its_code_for_another()
    {
        AddOwnLayer("hydrants", "-t_srs", "EPSG:3857");
        var code = JsonDocument.Parse(DataFiles.Features.Collection(DataFiles.Features.Utm)).RootElement
            .Text("crs.properties.name").Split(':')[^1];
        Sql($"INSERT INTO gpkg_spatial_ref_sys VALUES ('Local', {code}, 'NONE', 1, 'LOCAL_CS[\"Local\"]', NULL)");

        Run("mine.gpkg").Succeeded();

        // 500,000 m east is the zone's central meridian.
        Near.Equal(9, Features("segments", "-t_srs", "EPSG:4326").Number("0.geometry.coordinates.0.0"));
    }

    [Theory]
    [InlineData("mine.gpkg", "no sound GeoPackage")]
    [InlineData("mine.gpkg", "its layers would be lost", "--format", "json")]
    [InlineData("mine.xlsx", "another program has written or saved it")]
    [InlineData("mine.geojson", "another program has written or saved it")]
    [InlineData("mine.csv", "its column `Surveyed by` is none of langpipe's")]
    public void A_file_of_the_users_own_is_kept(string name, string why, params string[] options)
    {
        folder.Write(name, "name,Surveyed by\na,north crew\n");

        AssertRefused(name, why, options);
    }

    [Theory]
    [InlineData("plan.xlsx")]
    [InlineData("plan.geojson")]
    [InlineData("plan.csv")]
    [InlineData("plan.html")]
    public void An_untouched_output_or_an_empty_file_is_replaced(string name)
    {
        var path = folder.Write(name, "");
        Run(name).Succeeded();
        var first = File.ReadAllBytes(path);

        Run(name, "--set", "rate=3 /km/yr").Succeeded();

        Assert.NotEqual(first, File.ReadAllBytes(path));
    }

    [Fact]
    public void A_workbook_with_an_added_sheet_is_kept()
    {
        Run("plan.xlsx").Succeeded();
        using (var book = ZipFile.Open(folder.PathOf("plan.xlsx"), ZipArchiveMode.Update))
        {
            book.CreateEntry("xl/worksheets/decisions.xml");
        }

        AssertRefused("plan.xlsx", "another program has written or saved it");
    }

    [Fact]
    public void An_edited_geojson_layer_is_kept()
    {
        Run("plan.geojson").Succeeded();
        folder.Write("plan.geojson", File.ReadAllText(folder.PathOf("plan.geojson")).Replace("2030", "2031"));

        AssertRefused("plan.geojson", "another program has written or saved it");
    }

    [Theory]
    [InlineData("decision")]
    [InlineData("notes")]
    public void No_table_of_a_folder_is_written_if_one_has_an_added_column(string column)
    {
        Run("tables/").Succeeded();
        var (projects, segments) = (folder.PathOf("tables/schedule_years_projects.csv"), "tables/segments.csv");
        File.WriteAllLines(projects, File.ReadAllLines(projects).Select(line => $"{line},{column}"));
        var before = File.ReadAllText(folder.PathOf(segments));

        var call = Run("tables/", "--set", "rate=3 /km/yr");

        Assert.Contains($"its column `{column}` is none of langpipe's", call.Error);
        Assert.Equal((2, before), (call.Exit, File.ReadAllText(folder.PathOf(segments))));
    }

    [Fact]
    public void Every_table_of_one_report_may_give_way_to_that_of_another()
    {
        string[][] calls =
        [
            ["run", "planned-town.pnet"], ["fit", "planned-town.pnet", "--holdout", "2020"], ["run", "ring.pnet"],
            ["shutdown", "riverton.pnet", "--for", "1h"], ["shutdown", "riverton.pnet", "rising", "--for", "1h"],
            ["simulate", "ring.pnet", "--years", "10"], ["run", "collector.pnet"], ["run", "tight-budget.pnet"],
            ["compare", "line-summer.pnet", "line-parallel.pnet"],
        ];
        foreach (var (index, call) in calls.Index())
        {
            var words = call.Select(word => word.EndsWith(".pnet", StringComparison.Ordinal)
                ? Repository.PathOf($"examples/{word}")
                : word);
            Langpipe.Call([.. words, "--output", folder.PathOf($"{index}/")]).Succeeded();
        }

        var columns = Directory.GetFiles(folder.Root, "*.csv", SearchOption.AllDirectories)
            .SelectMany(table => File.ReadLines(table).First().Split(',')).Distinct().ToList();
        Assert.InRange(columns.Count, 100, 1000);
        Assert.Empty(columns.Where(column => column != "notes" && !ReportColumns.Has(column)).ToList());
    }

    private static object? Sql(SqliteConnection database, string sql)
    {
        using var command = new SqliteCommand(sql, database);
        return command.ExecuteScalar();
    }

    private Call Run(string output, params string[] options) =>
        Langpipe.In(folder, Town, "run", ["--output", folder.PathOf(output), .. options]);

    private void AssertRefused(string name, string why, params string[] options)
    {
        var before = File.ReadAllBytes(folder.PathOf(name));

        var call = Run(name, options);

        Assert.Equal(2, call.Exit);
        Assert.Contains(why, call.Error);
        Assert.Equal(before, File.ReadAllBytes(folder.PathOf(name)));
    }

    private void AddOwnLayer(string name, params string[] options) =>
        Gdal.Run("ogr2ogr", ["-f", "GPKG", "-nln", name, .. options, Package, folder.PathOf("m.geojson")]);

    private JsonElement Features(string layer, params string[] options) =>
        JsonElement.Parse(Gdal.Run("ogr2ogr", ["-f", "GeoJSON", .. options, "/vsistdout/", Package, layer]))
            .At("features");

    private object? Layers() =>
        Sql("SELECT group_concat(table_name, ' ') FROM (SELECT table_name FROM gpkg_contents ORDER BY 1)");

    private object? Sql(string sql)
    {
        using var database = Open();
        return Sql(database, sql);
    }

    private SqliteConnection Open()
    {
        var database = new SqliteConnection($"Data Source={Package};Pooling=False");
        database.Open();
        return database;
    }
}
