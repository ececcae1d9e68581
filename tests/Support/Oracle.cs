using System.Diagnostics;
using System.Text.Json;

namespace LangPipe.Tests;

/// <summary>Runs the scripts in <c>tests/Oracles</c>, which ask EPANET itself by way of epanet-js.</summary>
internal static class Oracle
{
    public static bool IsInstalled => Directory.Exists(Repository.PathOf("tests/Oracles/node_modules/epanet-js"));

    /// <summary>Sends the request to a script as JSON, and gives what the script answers.</summary>
    public static JsonElement Ask(string script, object request)
    {
        using var node = Process.Start(new ProcessStartInfo("node", [Repository.PathOf($"tests/Oracles/{script}")])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var output = node.StandardOutput.ReadToEndAsync();
        var errors = node.StandardError.ReadToEndAsync();
        node.StandardInput.Write(JsonSerializer.Serialize(request, JsonSerializerOptions.Web));
        node.StandardInput.Close();
        node.WaitForExit();
        return node.ExitCode == 0
            ? JsonDocument.Parse(output.Result).RootElement
            : throw new InvalidOperationException($"{script} failed: {errors.Result}");
    }
}
