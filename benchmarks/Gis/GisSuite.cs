using System.Diagnostics;
using LangPipe.Data.Systems;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Esri;
using Position = LangPipe.Data.Spatial.Position;

namespace LangPipe.Benchmarks.Gis;

/// <summary>
/// From layers to a network: `check` on a made-up city whose mains are a shapefile in UTM, unsplit at tees, whose
/// valves are a GeoPackage in Web Mercator, and whose customers are GeoJSON in degrees. It needs GDAL's ogr2ogr.
/// </summary>
internal sealed class GisSuite : ISuite
{
    private const int Mains = 100_000;
    private const double Block = 100;

    private const string Model = """
        pipe Iron { failure_rate = 0.2 /km/yr; repair_time = 12 h }
        import segments from "mains.shp" : Iron { name = column("id"); snap = 0.5 m; tees = join }
        import valves from "valves.gpkg" { name = column("id"); snap = 1 m }
        import receivers from "customers.geojson" { name = column("id"); attach = pipe; snap = 30 m }
        source works { x = 450000 m; y = 5600000 m }
        """;

    private static readonly ReferenceSystem Utm = SystemRegistry.Find(25832)!;

    public string Name => "gis";

    public void Run(Bench bench)
    {
        var city = Check(bench.Scratch, Mains, runs: 2);
        var peer = Math.Min(Convert(bench.Scratch), Convert(bench.Scratch));
        var (againstPeer, read) = (city.Seconds / peer, city.Json.GetProperty("read"));
        Bench.Print(
            $"`check`, {Mains:N0} mains, {read.GetProperty("valves").GetInt32():N0} valves and "
                + $"{read.GetProperty("receivers").GetInt32():N0} customers",
            $"{city.Seconds:F2} s, {city.PeakMegabytes:F0} MB");
        Bench.Print(
            $"the same against ogr2ogr copying the layers into a GeoPackage in {peer:F2} s",
            $"{againstPeer:F2} times",
            "3 times",
            againstPeer <= 3);

        using var smaller = new TempFolder();
        var growth = city.Seconds / Check(smaller, Mains / 10, runs: 2).Seconds;
        Bench.Print("the same against a tenth of the size", $"{growth:F1} times", "12 times", growth <= 12);

        bench.Scratch.Write("works.csv", "name,x,y\nworks,450000,5600000\n");
        File.Delete(bench.Scratch.PathOf("valves.csv"));
        File.Delete(bench.Scratch.PathOf("all.gpkg"));
        NewAgainstCheck("that city", bench.Scratch.Root);
        NewAgainstCheck("Wrenfield", Repository.PathOf("examples/wrenfield"));
        if (Directory.Exists(Repository.PublicData("kitchener")))
        {
            NewAgainstCheck("Kitchener", Repository.PublicData("kitchener"));
        }
    }

    private static void NewAgainstCheck(string name, string layers)
    {
        using var folder = new TempFolder();
        var model = folder.PathOf("new.pnet");
        Bench.Time(1, "new", layers, "--output", model);
        var (writing, checking) = Bench.InTurns(
            3,
            Bench.Call("new", layers, "--output", "-"),
            Bench.Call("check", model));
        var ratio = writing.Seconds / checking.Seconds;
        Bench.Print($"`new` on {name}, against `check` on what it writes", $"{ratio:F2} times", "3 times", ratio <= 3);
    }

    private static Timing Check(TempFolder folder, int count, int runs)
    {
        var mains = Streets(count);
        Shapefile.WriteAllFeatures(
            mains.Select((main, number) => new Feature(
                new LineString([.. main.Select(corner => new Coordinate(corner.X, corner.Y))]),
                new AttributesTable { { "id", $"WM-{number}" } })),
            folder.PathOf("mains.shp"),
            SystemWriter.WktOf(Utm with { Epsg = null }));

        var toWeb = new Transformation(Utm, ReferenceSystem.WebMercator);
        var valves = mains.Where((_, number) => number % 10 < 3)
            .Select(main => toWeb.Apply(main[0].Towards(main[1], 0.3)));
        File.WriteAllLines(
            folder.PathOf("valves.csv"),
            valves.Select((at, number) => $"V{number},POINT ({at.X} {at.Y})").Prepend("id,WKT"));
        Ogr2Ogr(folder, "valves.gpkg", "valves.csv", "-a_srs", "EPSG:3857", "-select", "id");

        var toGlobe = new Transformation(Utm, ReferenceSystem.Wgs84);
        var homes =
            mains.SelectMany(main => Enumerable.Range(1, 3).Select(home => main[0].Towards(main[^1], home * 0.27)))
            .Select(at => toGlobe.Apply(new Position(at.X + 8, at.Y + 8)))
            .Select((at, number) => $$$"""
                {{{(number > 0 ? "," : "")}}}{"type": "Feature", "properties": {"id": "H{{{number}}}"},
                 "geometry": {"type": "Point", "coordinates": [{{{at.X:F8}}}, {{{at.Y:F8}}}]}}
                """);
        File.WriteAllLines(
            folder.PathOf("customers.geojson"),
            homes.Prepend("""{"type": "FeatureCollection", "features": [""").Append("]}"));
        return Bench.Time(runs, "check", folder.Write("model.pnet", Model), "--format", "json");
    }

    /// <summary>Mains run east for two blocks, past a tee, and south for one, with a bend and a loose end.</summary>
    private static List<Position[]> Streets(int count)
    {
        var width = 2 * (int)Math.Sqrt(count / 6.0);
        var mains = new List<Position[]>();
        for (var row = 0; mains.Count < count; row++)
        {
            for (var column = 0; column <= width; column++)
            {
                mains.AddRange(
                    row > 0 ? [[At(column, row), At(column + 0.02, row - 0.5), At(column, row - 0.998)]] : []);
                mains.AddRange(column % 2 == 0 && column < width ? [[At(column, row), At(column + 2, row)]] : []);
            }
        }

        return mains[..count];

        static Position At(double column, double row) => new(450_000 + (Block * column), 5_600_000 + (Block * row));
    }

    private static double Convert(TempFolder folder)
    {
        File.Delete(folder.PathOf("all.gpkg"));
        var clock = Stopwatch.StartNew();
        Ogr2Ogr(folder, "all.gpkg", "mains.shp");
        Ogr2Ogr(folder, "-update", "all.gpkg", "valves.gpkg");
        Ogr2Ogr(folder, "-update", "all.gpkg", "customers.geojson");
        return clock.Elapsed.TotalSeconds;
    }

    private static void Ogr2Ogr(TempFolder folder, params string[] arguments)
    {
        using var process =
            Process.Start(new ProcessStartInfo("ogr2ogr", arguments) { WorkingDirectory = folder.Root })!;
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"ogr2ogr {string.Join(' ', arguments)} failed");
        }
    }
}
