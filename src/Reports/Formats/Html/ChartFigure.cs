using LangPipe.Reports.Document;
using OxyPlot;
using OxyPlot.Series;
using static LangPipe.Reports.Formats.Html.Markup;
using Series = LangPipe.Reports.Document.Series;

namespace LangPipe.Reports.Formats.Html;

/// <summary>A chart as SVG, with its title and legend as text.</summary>
internal static class ChartFigure
{
    private const double Width = 540;
    private const double Height = 300;

    /// <summary>Okabe and Ito's colours, which colour-blind readers can tell apart.</summary>
    private static readonly string[] Colours =
        ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#555555"];

    /// <summary>
    /// Empty for a chart without points. <paramref name="id"/> keeps its clip paths apart from other charts'.
    /// </summary>
    public static string Of(Chart chart, Spelling spell, string id)
    {
        List<Series> all = [.. chart.Series()
            .Select(series =>
                series with { Points = [.. series.Points.Where(p => Fits(p.X, chart.X) && Fits(p.Y, chart.Y))] })
            .Where(series => series.Points.Count > 0)];
        if (all is [])
        {
            return "";
        }

        var plot = PlotOf(chart, all, spell);
        var svg = SvgExporter.ExportToString(plot, Width, Height, isDocument: false).ReplaceLineEndings("\n");
        var drawn = svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..]
            .Replace("id=\"clipPath", $"id=\"{id}-").Replace("url(#clipPath", $"url(#{id}-");
        var keys = all.Index().DistinctBy(pair => pair.Item.Name).Select(pair =>
            $"<li><i class=\"{pair.Item.Style}\" "
                + $"style=\"color:{ColourOf(all, pair.Index)}\"></i>{Encoded(pair.Item.Name)}</li>");
        return $"""
            <figure>{Tag("figcaption", chart.Title)}
            <svg viewBox="0 0 {Width} {Height}" role="img" aria-label="{Encoded(chart.Title)}">{drawn}
            <ul class="keys">{(all.Count > 1 ? string.Concat(keys) : "")}</ul></figure>
            """;
    }

    private static bool Fits(double value, Axis axis) => Math.Abs(value) < 1e100 && (value > 0 || !axis.IsLogarithmic);

    private static string ColourOf(List<Series> all, int index) => all[index].Style == SeriesStyle.Highlight
        ? "#1b2430"
        : Colours[all.Take(index).Count(series => series.Style != SeriesStyle.Highlight) % Colours.Length];

    private static PlotModel PlotOf(Chart chart, List<Series> all, Spelling spell)
    {
        var plot = new PlotModel
        {
            DefaultFont = "Arial",
            TextColor = OxyColor.Parse("#4a5563"),
            PlotAreaBorderThickness = new OxyThickness(0, 0, 0, 1),
            PlotAreaBorderColor = OxyColor.Parse("#8a94a0"),
            Padding = new OxyThickness(4, 10, 16, 4),
        };
        var points = all.SelectMany(series => series.Points).ToList();
        var bars = all.Where(series => series.Style == SeriesStyle.Bars).ToList();
        plot.Axes.Add(ChartAxes.Across(chart.X, [.. points.Select(point => point.X)], spell));
        plot.Axes.Add(ChartAxes.Up(chart.Y, [.. points.Select(point => point.Y)], spell, hasBars: bars.Count > 0));
        var foot = chart.Y.IsLogarithmic ? points.Min(point => point.Y) / 2 : 0;
        foreach (var (index, series) in all.Index().OrderBy(pair => pair.Item.Style != SeriesStyle.Bars))
        {
            var colour = OxyColor.Parse(ColourOf(all, index));
            plot.Series.Add(series.Style == SeriesStyle.Bars ? Bars(series, bars, colour, foot) : Line(series, colour));
        }

        return plot;
    }

    private static LineSeries Line(Series series, OxyColor colour)
    {
        var isLine = series.Style is SeriesStyle.Line or SeriesStyle.DashedLine;
        var line = new LineSeries
        {
            Color = colour,
            LineStyle = isLine ? LineStyle.Solid : LineStyle.None,
            Dashes = series.Style == SeriesStyle.DashedLine ? [4, 2] : null,
            MarkerType = series.Style == SeriesStyle.Highlight ? MarkerType.Diamond
                : isLine && series.Points.Count > 1 ? MarkerType.None : MarkerType.Circle,
            MarkerSize = series.Style == SeriesStyle.Highlight ? 5.5 : 3.5,
            MarkerFill = colour,
            MarkerStroke = OxyColors.White,
        };
        line.Points.AddRange(series.Points.Select(point => new DataPoint(point.X, point.Y)));
        return line;
    }

    /// <summary>Several series of bars stand side by side in the room between neighbouring values.</summary>
    private static RectangleBarSeries Bars(Series series, List<Series> allBars, OxyColor colour, double foot)
    {
        double[] places = [.. allBars.SelectMany(other => other.Points).Select(point => point.X).Distinct().Order()];
        var room = 0.8 * places.Zip(places.Skip(1), (left, right) => right - left).DefaultIfEmpty(1).Min();
        var width = room / allBars.Count;
        var offset = (allBars.IndexOf(series) * width) - (room / 2);
        var bars = new RectangleBarSeries { FillColor = colour, StrokeThickness = 0, LabelFormatString = null };
        foreach (var (x, y) in series.Points)
        {
            bars.Items.Add(new RectangleBarItem(x + offset, foot, x + offset + width, y));
        }

        return bars;
    }
}
