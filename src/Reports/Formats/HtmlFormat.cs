using System.Diagnostics;
using LangPipe.Reports.Document;
using LangPipe.Reports.Formats.Html;
using LangPipe.Reports.Maps;
using static LangPipe.Reports.Formats.Html.Markup;

namespace LangPipe.Reports.Formats;

/// <summary>One page that asks for nothing else: the answer, the map, the charts, then the sections.</summary>
internal static class HtmlFormat
{
    private const int MostHeadlines = 5;

    /// <summary>More would push the programme off the first screen.</summary>
    private const int MostOpenWarnings = 4;

    private static readonly string[] Scripts =
        ["page.js", "tables.js", "painter.js", "labels.js", "panel.js", "map.js"];

    public static void Write(Report report, TextWriter output, int? top = null)
    {
        var data = new PageData(report);
        var drawing = report.Model is { Segments.Length: <= PageData.MostRows } model ? Drawing.Of(model) : null;
        var sections = Sections(report, drawing, new HtmlBlocks(report.Spell, data, top))
            .Where(section => section.Body.Length > 0).ToList();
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
                "sections" => Joined(sections, (at, section) =>
                    $"<section id=\"s{at}\">\n{Tag("h2", section.Title)}\n{section.Body}\n</section>"),
                "data" => data.ToJson(drawing),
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

    private static IEnumerable<(string Title, string Body)> Sections(Report report, Drawing? drawing, HtmlBlocks blocks)
    {
        (string, string) Written(Section section) =>
            (section.Title, Joined(section.Blocks, block => blocks.Of(block, section.Title)).Trim());
        foreach (var section in report.Sections.Where(section => section.Placement == Placement.Opening))
        {
            yield return Written(section);
        }

        if (drawing is not null)
        {
            yield return ("Map", Asset("map.html") + Tag("p", MapCaption(report, drawing), "caption"));
        }
        else if (report.Model is { Segments.Length: > PageData.MostRows })
        {
            var most = Spelling.Count(PageData.MostRows, "segment");
            yield return ("Map", Tag("p", $"A page maps up to {most}. For more, open --format geojson in a GIS."));
        }

        var charts = report.Sections.SelectMany(section => section.Blocks).OfType<Chart>();
        var figures = Joined(charts, (at, chart) => ChartFigure.Of(chart, report.Spell, $"chart{at}")).Trim();
        yield return ("Charts", figures is "" ? "" : $"<div class=\"charts\">{figures}</div>");
        foreach (var section in report.Sections.Where(section => section.Placement != Placement.Opening))
        {
            yield return Written(section);
        }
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
}
