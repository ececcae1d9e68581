using System.IO.Compression;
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
    public int Add(TableView view, Excerpt excerpt)
    {
        var all = view.IsProgramme ? excerpt with { Rows = [.. Enumerable.Range(0, view.Table.RowCount)] } : excerpt;
        views.Add(new View(views.Count, view.Table, all, view.IsProgramme));
        return views.Count - 1;
    }

    /// <summary>JSON, gzipped and in Base64, which makes the page of a city a fraction of the size.</summary>
    public string Packed(Drawing? drawing)
    {
        // An asset lies where its segments do, and the map describes those.
        var mapped = drawing is null ? []
            : report.Data.Tables.FindAll(table => PlaceOf(table) is not null && table.Key != "assets");
        if (drawing is not null && report.Undescribed() is { Columns.Count: > 1 } others)
        {
            mapped.Add(others);
        }

        var tables = mapped.Union(views.Select(view => view.Table));
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        using (var json = new Utf8JsonWriter(zip))
        {
            json.WriteStartObject();
            json.WriteObjects("projects", report.Projects, project =>
            {
                json.WriteNumber("year", project.Year);
                json.WriteList("segments", project.Segments);
            });
            json.WriteObjects("tables", tables, table => WriteTable(json, table, drawing is not null, mapped));
            if (drawing is not null)
            {
                MapData.Write(json, report, drawing);
            }

            json.WriteEndObject();
        }

        return Convert.ToBase64String(packed.ToArray());
    }

    /// <summary>Lists are left out of the map's panel, which has its own.</summary>
    private static bool SuitsThePanel(Table table, Column column) =>
        !column.Key.EndsWith("_guarantee", StringComparison.Ordinal) && !column.IsForScripts
        && table.FirstValue(column) is { IsEmpty: false, IsNested: false, Content: not NumberList };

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
        int[] rows = isMapped || table.HoldsProjects
            ? [.. Enumerable.Range(0, table.RowCount)]
            : [.. own.SelectMany(view => view.Excerpt.Rows).Distinct()];
        var kept = rows.Index().ToDictionary(pair => pair.Item, pair => pair.Index);

        json.WriteObjects("columns", columns, column => WriteColumn(json, column, rows, hasMap));
        json.WriteObjects("views", own, view =>
        {
            json.WriteNumber("id", view.Id);
            json.WriteBoolean("isProgramme", view.IsProgramme);
            json.WriteList("columns", view.Excerpt.Columns.Select(column => columns.IndexOf(column)));
            json.WriteList("rows", view.Excerpt.Rows.Select(row => kept[row]));
        });
        if (hasMap && PlaceOf(table) is { } placeOf)
        {
            json.WriteList("places", rows.Select(placeOf));
        }
    }

    /// <summary>Each text stands once, and numbers in ascending order, so a cell's code is its rank too.</summary>
    private void WriteColumn(Utf8JsonWriter json, Column column, int[] rows, bool hasMap)
    {
        var cells = Array.ConvertAll(rows, row => column.At(row));
        var codes = new int[cells.Length];
        var texts = new OrderedDictionary<string, int>();
        foreach (var (at, cell) in cells.Index().OrderBy(one => one.Item.Number ?? (one.Item.Content as double[])?[1]))
        {
            texts.TryAdd(ControlCharacters.Line(Spelling.Bare(cell, column.Quantity)), 0, out codes[at]);
        }

        json.WriteString("key", column.Key);
        json.WriteString("label", ControlCharacters.Line(column.Label));
        json.WriteString("unit", report.Spell.Unit(column.Quantity));
        json.WriteBoolean("isKept", column.IsKept);
        json.WriteBoolean("isNumeric", column.Quantity != Quantity.Text);
        json.WriteBoolean(
            "isRanked", column.Quantity != Quantity.Text || cells.All(cell => cell.IsEmpty || cell.Number.HasValue));
        json.WriteList("texts", texts.Keys);
        json.WriteList("codes", codes);
        if (hasMap && column.Picks is { } picks)
        {
            json.WriteLists("picks", rows.Select(row => picks(row).Segments));
            json.WriteList("titles", rows.Select(row => ControlCharacters.Line(picks(row).Title)));
        }
    }

    private sealed record View(int Id, Table Table, Excerpt Excerpt, bool IsProgramme);
}
