using LangPipe.Reports.Document;

namespace LangPipe.Reports.Formats.Html;

/// <summary>How a series is told from the others: by colour, and for a grey print by its dashes too.</summary>
internal sealed record ChartPen(Series Series, string Colour, double[]? Dashes)
{
    private const string HighlightColour = "#1b2430";

    /// <summary>Okabe and Ito's colours, which colour-blind readers can tell apart.</summary>
    private static readonly string[] Colours = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00"];

    private static readonly double[][] Patterns = [[8, 4], [2, 3], [10, 3, 2, 3]];

    /// <summary>Its entry in the legend.</summary>
    public string Key => $"""<li><svg viewBox="0 0 28 12" aria-hidden="true" color="{Colour}">{Symbol}</svg>"""
        + $"{Markup.Encoded(Series.Name)}</li>";

    private string Symbol => Series.Style switch
    {
        SeriesStyle.Bars => """<rect x="16" y="1" width="10" height="10" opacity="0.5"/>""",
        SeriesStyle.Band => """<rect width="28" height="12" opacity="0.16"/>""",
        SeriesStyle.Points => """<circle cx="22" cy="6" r="4"/>""",
        SeriesStyle.Highlight => """<path d="M22 0l6 6-6 6-6-6z"/>""",
        _ => $"""<line y1="6" x2="28" y2="6" stroke-dasharray="{string.Join(' ', Dashes ?? [0])}"/>""",
    };

    public static List<ChartPen> For(List<Series> all) => [.. all.Select((series, index) =>
    {
        var coloured = series.Style == SeriesStyle.Band
            ? 0
            : all.Take(index).Count(other => other.Style is not (SeriesStyle.Highlight or SeriesStyle.Band));
        var dashed = all.Take(index).Count(other => other.Style == SeriesStyle.DashedLine);
        return new ChartPen(
            series,
            series.Style == SeriesStyle.Highlight ? HighlightColour : Colours[coloured % Colours.Length],
            series.Style == SeriesStyle.DashedLine ? Patterns[dashed % Patterns.Length] : null);
    })];
}
