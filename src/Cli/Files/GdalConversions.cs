using System.ComponentModel;
using System.Diagnostics;

namespace LangPipe.Cli.Files;

/// <summary>
/// Has GDAL's <c>ogr2ogr</c> copy files that langpipe does not read into GeoPackages beside a new model. Those that the
/// model does not use are deleted again.
/// </summary>
internal sealed class GdalConversions(string modelPath, CancellationToken cancellation) : IDisposable
{
    private readonly Dictionary<string, string> sources = [];

    /// <summary>The path of the GeoPackage; null if GDAL is not installed or cannot read the file.</summary>
    public string? Convert(string source)
    {
        var stem = Path.ChangeExtension(Path.GetFullPath(modelPath), null) + "-"
            + Path.GetFileName(source).Split('.')[0];
        var target = Enumerable.Range(1, int.MaxValue).Select(count => $"{stem}{(count == 1 ? "" : $"-{count}")}.gpkg")
            .First(path => !Path.Exists(path));
        sources[target] = source;
        try
        {
            using var process = Process.Start(Call(Path.GetFullPath(source), target))!;
            using var stop = cancellation.Register(process.Kill);
            process.StandardError.ReadToEnd();
            process.WaitForExit();
            cancellation.ThrowIfCancellationRequested();
            return process.ExitCode == 0 && File.Exists(target) ? target : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    /// <summary>Keeps those that the model reads, and gives a sentence on each.</summary>
    public List<string> Keep(IEnumerable<string> inputs)
    {
        var kept = sources.IntersectBy(inputs.Select(Path.GetFullPath), pair => pair.Key).ToList();
        kept.ForEach(pair => sources.Remove(pair.Key));
        return kept.ConvertAll(pair => $"The model reads {Path.GetFileName(pair.Key)}, which `ogr2ogr` has made of "
            + $"{pair.Value}. It does not follow later changes of that file.");
    }

    public void Dispose() => sources.Keys.Where(File.Exists).ToList().ForEach(File.Delete);

    // GDAL picks a driver by what a file holds, and some drivers fetch what a file points to.
    private static ProcessStartInfo Call(string source, string target)
    {
        var call = new ProcessStartInfo("ogr2ogr", ["-f", "GPKG", "-dim", "XY", target, source]);
        call.RedirectStandardError = true;
        call.Environment["GDAL_SKIP"] = "OGR_VRT,VRT,WFS,OAPIF,HTTP,GMLAS,NAS";
        call.Environment["GML_DOWNLOAD_WFS_SCHEMA"] = "NO";
        return call;
    }
}
