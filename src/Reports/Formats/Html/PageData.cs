using System.Buffers;
using System.Text;
using System.Text.Json;
using LangPipe.Reports.Document;
using LangPipe.Reports.Formats.Json;
using LangPipe.Reports.Maps;

namespace LangPipe.Reports.Formats.Html;

/// <summary>
/// What the page's script works from. Cells come spelt out and ranked, so the script neither rounds nor compares
/// numbers, and cannot disagree with the other formats.
/// </summary>
internal sealed class PageData(Report report)
{
    public const int MostRows = 100_000;

    private readonly List<View> views = [];

    /// <summary>Returns the number by which the script knows the view.</summary>
    public int Add(Table table, Excerpt excerpt)
    {
        views.Add(new View(views.Count, table, excerpt));
        return views.Count - 1;
    }

    public string ToJson(Drawing? drawing)
    {
        var mapped = drawing is null ? [] : report.Data.Tables.Where(table => PlaceOf(table) is not null).ToList();
        if (drawing is not null && report.Undescribed() is { Columns.Count: > 1 } others)
        {
            mapped.Add(others);
        }

        var tables = mapped.Union(views.Select(view => view.Table));
        var buffer = new ArrayBufferWriter<byte>();

        // The default encoder escapes < and &, so that no name can end the script element.
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WriteObjects("tables", tables, table => WriteTable(json, table, drawing is not null, mapped));
            if (drawing is not null)
            {
                MapData.Write(json, report, drawing);
            }

            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>Lists are left out of the map's panel, which has its own.</summary>
    private static bool SuitsThePanel(Table table, Column column) =>
        !column.Key.EndsWith("_guarantee", StringComparison.Ordinal)
        && table.FirstValue(column) is { IsEmpty: false, IsNested: false };

    /// <summary>On the map, zones are numbered on from the elements, and projects from the zones.</summary>
    private Func<int, int>? PlaceOf(Table table) =>
        table.Key == "zones" ? zone => report.Model!.Network.Count + zone
        : table.HoldsProjects ? project => report.Model!.Network.Count + (report.Isolation?.Zones?.Count ?? 0) + project
        : table.ElementOf;

    /// <summary>Views of one table share its cells. The map's panel needs every row of a table on the map.</summary>
    private void WriteTable(Utf8JsonWriter json, Table table, bool hasMap, List<Table> mapped)
    {
        var (own, isMapped) = (views.FindAll(view => view.Table == table), mapped.Contains(table));
        var viewed = own.SelectMany(view => view.Excerpt.Columns).ToHashSet();
        List<Column> columns =
            [.. table.Columns.Where(column => viewed.Contains(column) || (isMapped && SuitsThePanel(table, column)))];
        int[] rows = isMapped
            ? [.. Enumerable.Range(0, table.RowCount)]
            : [.. own.SelectMany(view => view.Excerpt.Rows).Distinct()];
        var kept = rows.Index().ToDictionary(pair => pair.Item, pair => pair.Index);

        json.WriteObjects("columns", columns, column => WriteColumn(json, column, rows, viewed.Contains(column)));
        json.WriteObjects("views", own, view =>
        {
            json.WriteNumber("id", view.Id);
            json.WriteList("columns", view.Excerpt.Columns.Select(column => columns.IndexOf(column)));
            json.WriteList("rows", view.Excerpt.Rows.Select(row => kept[row]));
        });
        if (hasMap && PlaceOf(table) is { } placeOf)
        {
            json.WriteList("places", rows.Select(placeOf));
        }
    }

    private void WriteColumn(Utf8JsonWriter json, Column column, int[] rows, bool isSortable)
    {
        var cells = Array.ConvertAll(rows, row => column.At(row));
        json.WriteString("label", ControlCharacters.Line(column.Label));
        json.WriteString("unit", report.Spell.Unit(column.Quantity));
        if (column.IsKept)
        {
            json.WriteBoolean("kept", true);
        }

        json.WriteList("text", cells.Select(cell => ControlCharacters.Line(Spelling.Bare(cell, column.Quantity))));
        if (isSortable && column.Quantity != Quantity.Text)
        {
            var values = Array.ConvertAll(cells, cell => cell.Number ?? (cell.Content as double[])?[1]);
            double[] ascending = [.. values.OfType<double>().Distinct().Order()];
            json.WriteList("rank", values.Select(cell => cell is { } value ? ascending.BinarySearch(value) : -1));
        }
    }

    private sealed record View(int Id, Table Table, Excerpt Excerpt);
}
