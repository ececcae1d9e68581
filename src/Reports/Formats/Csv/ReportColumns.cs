using System.Text.Json;
using System.Text.RegularExpressions;

namespace LangPipe.Reports.Formats.Csv;

/// <summary>The columns that a table of any report can have, by the schema of the JSON.</summary>
internal static partial class ReportColumns
{
    /// <summary>
    /// A row's notes get a file of their own, so a column of notes is somebody else's. So is one that planners fill in.
    /// </summary>
    private static readonly HashSet<string> Keys =
        ["key", "value", .. RowKeysIn(Schema(), isRow: false).Except(["notes", .. ProjectSheet.FilledIn])];

    /// <summary>The column of a row's owner may be led by the name of the owner's table.</summary>
    public static bool Has(string column) => Keys.Contains(column)
        || (Affixed().Match(column) is { Success: true } match && Keys.Contains(match.Groups["key"].Value));

    private static JsonElement Schema()
    {
        using var stream = typeof(ReportColumns).Assembly.GetManifestResourceStream("report.schema.json")!;
        using var schema = JsonDocument.Parse(stream);
        return schema.RootElement.Clone();
    }

    private static IEnumerable<string> RowKeysIn(JsonElement schema, bool isRow) =>
        schema.ValueKind != JsonValueKind.Object
            ? []
            : schema.EnumerateObject().SelectMany(part => RowKeysIn(part.Value, part.Name == "items").Concat(
                isRow && part.Name == "properties" ? part.Value.EnumerateObject().Select(key => key.Name) : []));

    [GeneratedRegex("^((?<key>.+)_(low|high|[0-9]+)|(years|projects|shutdowns|alternatives)_(?<key>.+))$")]
    private static partial Regex Affixed();
}
