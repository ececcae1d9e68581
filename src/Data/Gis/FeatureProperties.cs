using System.Text.Json;
using LangPipe.Data.Problems;
using LangPipe.Data.Tables;
using LangPipe.Data.Text;

namespace LangPipe.Data.Gis;

/// <summary>Gathers the properties of features into columns. A feature that lacks one has an empty cell.</summary>
internal sealed class FeatureProperties
{
    // Only the cells that exist are kept: features need not share their properties, and there may be thousands.
    private readonly OrderedDictionary<string, (Column Cells, List<int> Rows)> found = [];
    private int count;

    /// <summary>The feature's own id is the column "id", unless a property has that name.</summary>
    public void Add(JsonElement values, JsonElement id)
    {
        if (values.ValueKind == JsonValueKind.Object)
        {
            foreach (var property in values.EnumerateObject())
            {
                Set(Words.Trim(property.Name).ToString(), property.Value);
            }
        }

        if (id.ValueKind != JsonValueKind.Undefined)
        {
            Set("id", id);
        }

        count++;
    }

    public Column[]? Select(IReadOnlyList<string>? wanted, Place first, Action<DataProblem> report)
    {
        IEnumerable<string> names = count == 0 ? wanted ?? [] : found.Keys;
        var columns = new Header(first, [.. names]).Select(wanted, report);
        foreach (var column in count == 0 ? [] : columns ?? [])
        {
            var (cells, rows) = found[column.Header];
            for (int row = 0, next = 0; row < count; row++)
            {
                var isGiven = next < rows.Count && rows[next] == row;
                column.Add(isGiven ? cells[next] : [], isGiven && cells.IsTyped(next));
                next += isGiven ? 1 : 0;
            }
        }

        return columns;
    }

    private void Set(string name, JsonElement value)
    {
        if (!found.TryGetValue(name, out var column))
        {
            found[name] = column = (new Column(name, found.Count), []);
        }

        if (column.Rows is not [.., var last] || last != count)
        {
            var text = value.ValueKind is JsonValueKind.String or JsonValueKind.Null
                ? value.GetString()
                : value.GetRawText();
            column.Cells.Add(Words.Trim(text), value.ValueKind == JsonValueKind.Number);
            column.Rows.Add(count);
        }
    }
}
