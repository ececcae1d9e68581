using System.Text.Encodings.Web;
using System.Text.Json;
using LangPipe.Reports.Document;
using LangPipe.Reports.Formats.Json;

namespace LangPipe.Reports.Formats;

/// <summary>The report's data at full precision, written as it is computed.</summary>
internal static class JsonFormat
{
    private const int FlushAtBytes = 1 << 16;

    /// <summary>Names stay legible in any script. Not for JSON that stands inside a page.</summary>
    public static JsonWriterOptions Legible { get; } =
        new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static void Write(Report report, Stream output)
    {
        using (var json = new Utf8JsonWriter(output, Legible))
        {
            WriteNode(json, report.Data);
        }

        output.WriteByte((byte)'\n');
        output.Flush();
    }

    /// <summary>
    /// The cells of one row, as properties of the object that is open. The user's own go under <c>attributes</c>,
    /// unless they are wanted <paramref name="flat"/>, as a GIS wants them.
    /// </summary>
    public static void WriteRow(Utf8JsonWriter json, Table table, int row, bool flat = false)
    {
        var hasKept = false;
        for (var index = 0; index < table.Columns.Count; index++)
        {
            var column = table.Columns[index];
            if (column.IsKept && !flat)
            {
                hasKept |= !column.At(row).IsEmpty;
            }
            else
            {
                WriteProperty(json, column.Key, column.At(row));
            }
        }

        if (hasKept)
        {
            WriteAttributes(json, table, row);
        }

        if (json.BytesPending > FlushAtBytes)
        {
            json.Flush();
        }
    }

    public static void WriteNode(Utf8JsonWriter json, DataNode node)
    {
        json.WriteStartObject();
        foreach (var field in node.Fields)
        {
            WriteProperty(json, field.Key, field.Value);
        }

        foreach (var child in node.Children.Where(child => !child.IsEmpty))
        {
            json.WritePropertyName(child.Key);
            WriteNode(json, child);
        }

        foreach (var table in node.Tables)
        {
            WriteProperty(json, table.Key, table);
        }

        json.WriteEndObject();
    }

    private static void WriteAttributes(Utf8JsonWriter json, Table table, int row)
    {
        json.WriteStartObject("attributes");
        foreach (var column in table.Columns.Where(column => column.IsKept))
        {
            WriteProperty(json, column.Label, column.At(row));
        }

        json.WriteEndObject();
    }

    private static void WriteProperty(Utf8JsonWriter json, string key, Cell cell)
    {
        switch (cell.Number, cell.Content)
        {
            case ({ } number, _):
                json.WriteNumber(key, number);
                break;
            case (_, string text):
                json.WriteString(key, text);
                break;
            case (_, bool flag):
                json.WriteBoolean(key, flag);
                break;
            case (_, double[] numbers):
                json.WriteList(key, numbers, json.WriteNumberValue);
                break;
            case (_, NumberList list):
                json.WriteList(key, list.Values, json.WriteNumberValue);
                break;
            case (_, IReadOnlyList<string> names):
                json.WriteList(key, names);
                break;
            case (_, Table table):
                json.WriteObjects(key, Enumerable.Range(0, table.RowCount), row => WriteRow(json, table, row));
                break;
        }
    }
}
