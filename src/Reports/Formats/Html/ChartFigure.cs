using LangPipe.Reports.Document;
using OxyPlot;
using OxyPlot.Series;
using static LangPipe.Reports.Formats.Html.Markup;
using Series = LangPipe.Reports.Document.Series;

namespace LangPipe.Reports.Formats.Html;

/// <summary>A chart as SVG, with its title and legend as text.</summary>
internal static class ChartFigure
{
    private const int Width = 540;
    private const int Height = 300;

    /// <summary>Empty for a chart without points. <paramref name="id"/> sets it apart from the page's others.</summary>
    public static string Of(Chart chart, Spelling spell, string id)
    {
        List<Series> all = [.. chart.Series().Select(Drawable).Where(series => series.Points.Count > 0)];
        if (all is [])
        {
            return "";
        }

        var pens = ChartPen.For(all);
        var svg = SvgExporter.ExportToString(PlotOf(chart, pens, spell), Width, Height, isDocument: false);
        var drawn = svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..]
            .ReplaceLineEndings("\n")
            .Replace("id=\"clipPath", $"id=\"{id}-")
            .Replace("url(#clipPath", $"url(#{id}-");
        return $"""
            <figure>{Tag("figcaption", chart.Title)}
            <svg viewBox="0 0 {Width} {Height}" role="img" aria-label="{Encoded(chart.Title)}">{drawn}
            <ul class="keys">{(pens.Count > 1 ? Joined(pens, pen => pen.Key) : "")}</ul></figure>
            """;

        Series Drawable(Series series) =>
            series with { Points = [.. series.Points.Where(at => Fits(at.X, chart.X) && Fits(at.Y, chart.Y))] };
    }

    private static bool Fits(double value, Axis axis) => Math.Abs(value) < 1e100 && (value > 0 || !axis.IsLogarithmic);

    private static PlotModel PlotOf(Chart chart, List<ChartPen> pens, Spelling spell)
    {
        var plot = new PlotModel
        {
            DefaultFont = "Arial",
            TextColor = OxyColor.Parse("#4a5563"),
            PlotAreaBorderThickness = new OxyThickness(0, 0, 0, 1),
            PlotAreaBorderColor = OxyColor.Parse("#8a94a0"),
            Padding = new OxyThickness(4, 10, 16, 4),
        };
        var points = pens.SelectMany(pen => pen.Series.Points).ToList();
        var bars = pens.FindAll(pen => pen.Series.Style == SeriesStyle.Bars);
        plot.Axes.Add(ChartAxes.Across(chart.X, [.. points.Select(point => point.X)], spell));
        plot.Axes.Add(ChartAxes.Up(chart.Y, [.. points.Select(point => point.Y)], spell, hasBars: bars.Count > 0));
        var foot = chart.Y.IsLogarithmic ? points.Min(point => point.Y) / 2 : 0;
        bars.ForEach(pen => plot.Series.Add(Bars(pen, bars, foot)));
        foreach (var pen in pens.Except(bars))
        {
            plot.Series.Add(pen.Series.Style == SeriesStyle.Band ? Band(pen) : Line(pen));
        }

        return plot;
    }

    private static AreaSeries Band(ChartPen pen)
    {
        var band = new AreaSeries { Fill = OxyColor.FromAColor(40, OxyColor.Parse(pen.Colour)), StrokeThickness = 0 };
        foreach (var (index, (x, y)) in pen.Series.Points.Index())
        {
            (index % 2 == 0 ? band.Points : band.Points2).Add(new DataPoint(x, y));
        }

        return band;
    }

    private static LineSeries Line(ChartPen pen)
    {
        var style = pen.Series.Style;
        var points = pen.Series.Points;
        var isLine = style is SeriesStyle.Line or SeriesStyle.DashedLine;
        var line = new LineSeries
        {
            Color = OxyColor.Parse(pen.Colour),
            LineStyle = isLine ? LineStyle.Solid : LineStyle.None,
            Dashes = pen.Dashes,
            MarkerType = style == SeriesStyle.Highlight ? MarkerType.Diamond
                : isLine && points.Count > 1 ? MarkerType.None : MarkerType.Circle,
            MarkerSize = style == SeriesStyle.Highlight ? 5.5 : 3.5,
            MarkerFill = OxyColor.Parse(pen.Colour),
            MarkerStroke = OxyColors.White,
        };
        line.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        return line;
    }

    /// <summary>Several series of bars stand side by side in the room between neighbouring values.</summary>
    private static RectangleBarSeries Bars(ChartPen pen, List<ChartPen> all, double foot)
    {
        double[] places = [.. all.SelectMany(other => other.Series.Points).Select(at => at.X).Distinct().Order()];
        var room = 0.8 * places.Zip(places.Skip(1), (left, right) => right - left).DefaultIfEmpty(1).Min();
        var width = room / all.Count;
        var offset = (all.IndexOf(pen) * width) - (room / 2);
        var bars = new RectangleBarSeries
        {
            // Pale, so that lines show over them.
            FillColor = OxyColor.FromAColor(128, OxyColor.Parse(pen.Colour)),
            StrokeThickness = 0,
            LabelFormatString = null,
        };
        foreach (var (x, y) in pen.Series.Points)
        {
            bars.Items.Add(new RectangleBarItem(x + offset, foot, x + offset + width, y));
        }

        return bars;
    }
}
