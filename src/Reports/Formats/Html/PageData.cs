using System.Buffers;
using System.Text;
using System.Text.Json;
using LangPipe.Reports.Content;
using LangPipe.Reports.Document;
using LangPipe.Reports.Maps;
using static LangPipe.Reports.Formats.JsonFormat;

namespace LangPipe.Reports.Formats.Html;

/// <summary>
/// What the page's script works from. Cells come spelt out and ranked, so the script neither rounds nor compares
/// numbers, and cannot disagree with the other formats.
/// </summary>
internal sealed class PageData(Report report)
{
    public const int MostRows = 100_000;

    private readonly List<(Table Table, Excerpt Excerpt)> views = [];

    /// <summary>Returns the number by which the script knows the view.</summary>
    public int Add(Table table, Excerpt excerpt)
    {
        views.Add((table, excerpt));
        return views.Count - 1;
    }

    public string ToJson(Drawing? drawing)
    {
        var mapped = drawing is null ? [] : report.Data.Tables.Where(table => PlaceOf(table) is not null).ToList();
        List<Table> tables = [.. mapped.Union(views.Select(view => view.Table))];
        var buffer = new ArrayBufferWriter<byte>();

        // The default encoder escapes < and &, so that no name can end the script element.
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            WriteArray(json, "tables", tables, table => WriteTable(json, table, mapped.Contains(table)));
            if (drawing is not null)
            {
                MapData.Write(json, report, drawing);
            }

            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>On the map, zones are numbered on from the elements.</summary>
    private Func<int, int>? PlaceOf(Table table) =>
        table.Key == "zones" ? zone => report.Model!.Network.Count + zone : table.ElementOf;

    /// <summary>Views of one table share its cells. The map's panel shows every column of the tables on the map.</summary>
    private void WriteTable(Utf8JsonWriter json, Table table, bool isMapped)
    {
        var own = views.Index().Where(view => view.Item.Table == table).ToList();
        var viewed = own.SelectMany(view => view.Item.Excerpt.Columns).ToHashSet();
        List<Column> columns = [.. table.Columns.Where(column => viewed.Contains(column) || (isMapped && IsBrief(column)))];
        int[] rows = isMapped
            ? [.. Enumerable.Range(0, table.RowCount)]
            : [.. own.SelectMany(view => view.Item.Excerpt.Rows).Distinct()];
        var kept = rows.Index().ToDictionary(pair => pair.Item, pair => pair.Index);

        json.WriteStartObject();
        WriteArray(json, "columns", columns, column => WriteColumn(json, column, rows, viewed.Contains(column)));
        if (isMapped)
        {
            WriteArray(json, "places", rows.Select(PlaceOf(table)!), json.WriteNumberValue);
        }

        WriteArray(json, "views", own, view =>
        {
            json.WriteStartObject();
            json.WriteNumber("id", view.Index);
            WriteArray(json, "columns", view.Item.Excerpt.Columns.Select(c => columns.IndexOf(c)), json.WriteNumberValue);
            WriteArray(json, "rows", view.Item.Excerpt.Rows.Select(row => kept[row]), json.WriteNumberValue);
            json.WriteEndObject();
        });
        json.WriteEndObject();

        // Lists can be long to work out, and the panel has its own.
        bool IsBrief(Column column) => !column.Key.EndsWith("_guarantee", StringComparison.Ordinal)
            && Enumerable.Range(0, table.RowCount).Select(column.At).FirstOrDefault(cell => !cell.IsEmpty)
                is { IsEmpty: false, Content: not (Table or IReadOnlyList<string>) };
    }

    private void WriteColumn(Utf8JsonWriter json, Column column, int[] rows, bool isSortable)
    {
        var cells = Array.ConvertAll(rows, row => column.At(row));
        json.WriteStartObject();
        json.WriteString("label", Plain.Line(column.Label));
        json.WriteString("unit", report.Spell.Unit(column.Quantity));
        WriteArray(json, "text", cells, cell => json.WriteStringValue(Plain.Line(Spelling.Bare(cell, column.Quantity))));
        if (isSortable && column.Quantity != Quantity.Text)
        {
            var values = Array.ConvertAll(cells, cell => cell.Number ?? (cell.Content as double[])?[1]);
            double[] ascending = [.. values.OfType<double>().Distinct().Order()];
            var ranks = values.Select(value => value is null ? -1 : Array.BinarySearch(ascending, value.Value));
            WriteArray(json, "rank", ranks, json.WriteNumberValue);
        }

        json.WriteEndObject();
    }
}
