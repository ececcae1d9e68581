using LangPipe.Reports.Document;
using static LangPipe.Reports.Formats.Html.Markup;

namespace LangPipe.Reports.Formats.Html;

/// <summary>A section's blocks as HTML that reads without the script, which then brings the tables to life.</summary>
internal sealed class HtmlBlocks(Spelling spell, PageData data, int? top)
{
    /// <summary>A page has more room than a terminal, and on paper nobody can ask for more rows.</summary>
    private const int MostShownWhole = 30;

    public static string Paragraph(Prose prose) => Tag("p", prose.Text, prose.IsWarning ? "warning" : null);

    public string Of(ReportBlock block, string sectionTitle) => block switch
    {
        Prose prose => Paragraph(prose),
        Listing listing => $"<pre>{Joined(listing.Lines, Encoded)}</pre>",
        Facts facts => $"<dl class=\"facts\">{Joined(facts.Fields, Fact)}</dl>",
        TableView view => TableOf(view, sectionTitle),
        _ => "",
    };

    private string Fact(Field field) =>
        $"<div>{Tag("dt", field.Label)}{Tag("dd", spell.Amount(field.Value, field.Quantity))}</div>";

    private string TableOf(TableView view, string title)
    {
        var whole = Excerpt.Of(view, PageData.MostRows);
        if (whole.Total == 0)
        {
            return "";
        }

        var most = top ?? (whole.Total <= MostShownWhole ? whole.Total : view.Top);
        var shown = view.IsProgramme ? whole.Rows : whole.Rows[..Math.Min(most, whole.Rows.Length)];
        var body = Joined(shown, row => Row("td", whole, column => Spelling.Bare(column.At(row), column.Quantity)));
        var count = $"{Digits.Of(shown.Length, Quantity.Count)} of {Spelling.Count(whole.Total, "row")} shown.";
        var cut = $"The page holds the first {Digits.Of(whole.Rows.Length, Quantity.Count)} of "
            + $"{Spelling.Count(whole.Total, "row")}; --format csv gives them all.";
        return $"""
            <div class="view" data-view="{data.Add(view, whole)}" data-top="{most}">
            <div class="scroller"><table aria-label="{Encoded(title)}">
            <thead>{Row("th", whole, column => spell.Heading(column.Label, column.Quantity))}</thead>
            <tbody>{body}</tbody>
            </table></div>
            <p class="caption" role="status">{(shown.Length < whole.Total ? count : "")}</p>
            </div>{(whole.Rows.Length < whole.Total ? Tag("p", cut, "caption") : "")}
            """;
    }

    private static string Row(string tag, Excerpt excerpt, Func<Column, string> text) => "<tr>"
        + string.Concat(excerpt.Columns.Select(column =>
            Tag(tag, text(column), column.Quantity == Quantity.Text ? null : "number")))
        + "</tr>";
}
