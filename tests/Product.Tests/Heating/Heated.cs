using System.Text.Json;

namespace LangPipe.Product.Tests.Heating;

/// <summary>Runs heating models beside a climate.</summary>
internal static class Heated
{
    public const string Indoors = """
        import climate from "climate.csv" { temperature = column("T", degC); duration = column("H", h) }
        assume { indoor = 20 degC; lowest_indoor = 12 degC }

        """;

    /// <summary>A load of all, a half and a quarter of the design load, for 4,380 h in all.</summary>
    public const string ThreeSteps = "-20,438\n0,1752\n10,2190";

    public static string PathOf(string name) => Repository.PathOf($"tests/Product.Tests/Heating/Models/{name}.pnet");

    public static string Text(string name) => File.ReadAllText(PathOf(name));

    public static JsonElement Json(string model, string climate, string command = "run", params string[] options)
    {
        using var folder = new TempFolder();
        folder.Write("climate.csv", $"T,H\n{climate}\n");
        return Langpipe.In(folder, Indoors + model, command, ["--format", "json", .. options]).Json;
    }
}
