using System.Text.Json;
using LangPipe.Model;
using LangPipe.Semantics;
using LangPipe.Semantics.Sources;

namespace LangPipe.Product.Tests.Hydraulics;

/// <summary>Models with hydraulics, round an EPANET file.</summary>
internal static class Inp
{
    /// <summary>Metres, at which a receiver gets all its demand.</summary>
    public const double Required = 14;

    public static string ModelOf(string path, string settings = "") => $$"""
        pipe P { failure_rate = 0.2 /km/yr; repair_time = 12 h }
        import epanet from "{{path.Replace('\\', '/')}}" : P { {{settings}} }
        assume { supply = hydraulic; required_pressure = {{Required}} m; unsupplied = ignore }
        """;

    public static Call Call(string inp, string command, params string[] options)
    {
        using var folder = new TempFolder();
        folder.Write("network.inp", inp);
        return Langpipe.In(folder, ModelOf("network.inp"), command, options);
    }

    public static ComposedModel Compile(string inp)
    {
        using var folder = new TempFolder();
        return CompileFile(folder.Write("network.inp", inp));
    }

    public static ComposedModel CompileFile(string path, string settings = "")
    {
        using var folder = new TempFolder();
        var compilation = Compilation.Of(folder.Write("model.pnet", ModelOf(path, settings)), new DiskFileSystem());
        Assert.True(
            compilation.Model is not null, string.Join('\n', compilation.Diagnostics.Select(one => one.Message)));
        return compilation.Model;
    }

    /// <summary>The row of a list that has a name.</summary>
    public static JsonElement Row(this JsonElement report, string list, string name) =>
        report.GetProperty(list).EnumerateArray().Single(row => row.GetProperty("name").GetString() == name);

    public static double Figure(this JsonElement row, string key) => row.GetProperty(key).GetDouble();
}
