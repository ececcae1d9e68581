using System.Text.Json;

namespace LangPipe.Product.Tests;

/// <summary>Reads a report by dotted paths, in which a list's row is picked by its name or its index.</summary>
internal static class JsonPaths
{
    public static JsonElement At(this JsonElement json, string path) => path.Split('.').Aggregate(json, (node, step) =>
        node.ValueKind == JsonValueKind.Array ? Row(node, step)
        : node.TryGetProperty(step, out var child) ? child
        : throw new KeyNotFoundException($"no `{step}` on the way to `{path}`"));

    /// <summary>As in <c>json.Number("receivers.town.availability")</c>.</summary>
    public static double Number(this JsonElement json, string path) => json.At(path).GetDouble();

    public static string Text(this JsonElement json, string path) => json.At(path).GetString()!;

    public static bool Has(this JsonElement json, string key) => json.TryGetProperty(key, out _);

    public static double[] Numbers(this JsonElement json, string list, string key) =>
        [.. json.At(list).EnumerateArray().Select(row => row.Number(key))];

    private static JsonElement Row(JsonElement list, string step) =>
        list.EnumerateArray().Where(row =>
            row.ValueKind == JsonValueKind.Object && row.Has("name") && row.Text("name") == step)
            .Select(row => (JsonElement?)row).FirstOrDefault() ?? list[int.Parse(step)];
}
