using System.Diagnostics;
using LangPipe.Reports.Document;
using LangPipe.Reports.Formats.Html;
using LangPipe.Reports.Maps;
using static LangPipe.Reports.Formats.Html.Markup;

namespace LangPipe.Reports.Formats;

/// <summary>One page that asks for nothing else: the answer, any programme, the map, then the sections.</summary>
internal static class HtmlFormat
{
    private const int MostHeadlines = 5;

    /// <summary>More would push the programme off the first screen.</summary>
    private const int MostOpenWarnings = 4;

    private static readonly string[] Scripts =
    [
        "page.js", "tables.js", "painter.js", "labels.js", "marks.js", "panel.js", "legend.js", "search.js", "map.js",
        "print.js",
    ];

    public static void Write(Report report, TextWriter output, int? top = null)
    {
        var data = new PageData(report);
        var drawing = report.Model is { Segments.Length: <= PageData.MostRows } model ? Drawing.Of(model) : null;
        var sections = Sections(report, drawing, new HtmlBlocks(report.Spell, data, top))
            .Where(section => section.Body.Length > 0).ToList();
        string Written(bool isOpening) => Joined(
            sections.Index().Where(one => (one.Item.Kind == "opening") == isOpening),
            one => $"<section id=\"s{one.Index}\" class=\"{one.Item.Kind}\">\n{Tag("h2", one.Item.Title)}\n"
                + $"{one.Item.Body}\n</section>");
        var headlines = report.Headlines.Where(field => field.Value.Number != 0).Take(MostHeadlines);

        // The pieces are the template's text and the names of its gaps in turn, so no filling is read as a gap.
        foreach (var (index, piece) in Asset("page.html").Split('{', '}').Index())
        {
            output.Write(index % 2 == 0 ? piece : piece switch
            {
                "title" => Encoded(report.Title),
                "subtitle" => Encoded(report.Subtitle ?? ""),
                "answer" => Joined(report.Lead.Where(prose => !prose.IsWarning), HtmlBlocks.Paragraph),
                "warnings" => Warnings([.. report.Lead.Where(prose => prose.IsWarning)]),
                "headlines" => Joined(headlines, field => Headline(field, report.Spell)),
                "contents" => Joined(sections, (at, section) => $"<a href=\"#s{at}\">{Encoded(section.Title)}</a>"),
                "opening" => Written(isOpening: true),
                "sections" => Written(isOpening: false),
                "data" => data.Packed(drawing),
                "style" => Asset("report.css"),
                "script" => string.Concat(Scripts.Select(Asset)),
                _ => throw new UnreachableException(),
            });
        }

        output.Flush();
    }

    // The first bear most on the answer, and the last says how sure it is.
    private static string Warnings(Prose[] all) => all is [var first, var second, .. var rest, var last]
        && all.Length > MostOpenWarnings
        ? Joined([first, second, last], HtmlBlocks.Paragraph)
            + $"\n<details>{Tag("summary", $"{rest.Length} more notes", "warning")}\n"
            + $"{Joined(rest, HtmlBlocks.Paragraph)}</details>"
        : Joined(all, HtmlBlocks.Paragraph);

    private static string Headline(Field field, Spelling spell) =>
        $"<div>{Tag("dt", field.Label)}<dd>{Encoded(Spelling.Bare(field.Value, field.Quantity))} "
        + $"{Tag("small", spell.Unit(field.Quantity))}</dd></div>";

    private static List<PageSection> Sections(Report report, Drawing? drawing, HtmlBlocks blocks)
    {
        PageSection Written(Section section, int number)
        {
            var figures = Joined(section.Blocks.OfType<Chart>(), (at, chart) =>
                ChartFigure.Of(chart, report.Spell, $"chart{number}-{at}")).Trim();
            var body = Joined(section.Blocks, block => blocks.Of(block, section.Title)).Trim()
                + (figures is "" ? "" : $"\n<div class=\"charts\">{figures}</div>");
            return new(section.Title, Spelling.Word(section.Placement), body);
        }

        var all = report.Sections.Select(Written).ToList();
        var map = drawing is not null ? Asset("map.html") + Tag("p", MapCaption(report, drawing), "caption")
            : report.Model is { Segments.Length: > PageData.MostRows }
                ? Tag("p", $"A page maps up to {PageData.MostRows:N0} segments. For more, use --format geojson.")
                : "";
        all.Insert(report.Sections.Count(section => section.Placement == Placement.Opening), new("Map", "mapped", map));
        return all;
    }

    private static string MapCaption(Report report, Drawing drawing)
    {
        var missing = drawing.Courses.Take(report.Model!.Segments.Length).Count(course => course is null);
        return drawing.IsSchematic
            ? "A diagram, laid out automatically: it shows what is connected, not where it lies."
            : "Drawn by the model's coordinates."
                + (missing > 0 ? $" Left off for want of them: {Spelling.Count(missing, "segment")}." : "");
    }

    private static string Asset(string name)
    {
        using var reader = new StreamReader(typeof(HtmlFormat).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    /// <summary><paramref name="Kind"/> is its class, for the style sheet and the script.</summary>
    private sealed record PageSection(string Title, string Kind, string Body);
}
