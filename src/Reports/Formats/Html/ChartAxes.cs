using System.Globalization;
using LangPipe.Reports.Document;
using OxyPlot;
using OxyPlot.Axes;
using Axis = LangPipe.Reports.Document.Axis;
using PlotAxis = OxyPlot.Axes.Axis;

namespace LangPipe.Reports.Formats.Html;

/// <summary>Axes that name their unit and number their ticks as the tables would.</summary>
internal static class ChartAxes
{
    /// <summary>In pixels. The library guesses the width of a tick's number, and a browser's font is wider.</summary>
    private const double RoomPerLetter = 3;

    public static PlotAxis Across(Axis axis, double[] values, Spelling spell)
    {
        var across = Of(axis, values, spell, AxisPosition.Bottom);
        (across.MinimumPadding, across.MaximumPadding, across.IntervalLength) =
            (0.03, 0.03, values.Max() < 10_000 ? 50 : 75);
        return across;
    }

    public static PlotAxis Up(Axis axis, double[] values, Spelling spell, bool hasBars)
    {
        var up = Of(axis, values, spell, AxisPosition.Left);
        (up.MinimumPadding, up.MaximumPadding, up.IntervalLength) = (0.06, 0.06, 32);
        (up.MajorGridlineStyle, up.MajorGridlineColor) = (LineStyle.Solid, OxyColor.Parse("#e3e7ec"));
        up.TickStyle = TickStyle.None;
        var rounded = double.Parse(
            values.Max(Math.Abs).ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        var longest = Tick(rounded, axis.Quantity).Length;
        up.AxisTitleDistance += RoomPerLetter * longest;
        if (!axis.IsLogarithmic && values.Min() >= 0 && (hasBars || values.Min() < values.Max() / 3))
        {
            // A little below 0, so that points on the axis are drawn whole.
            up.Minimum = -0.02 * values.Max();
        }

        return up;
    }

    private static PlotAxis Of(Axis axis, double[] values, Spelling spell, AxisPosition position)
    {
        // Less than a decade might hold no tick of a logarithmic axis.
        PlotAxis drawn = axis.IsLogarithmic && values.Max() > 10 * values.Min()
            ? new LogarithmicAxis()
            : new LinearAxis();
        drawn.Position = position;
        drawn.Title = ControlCharacters.Line(spell.Heading(axis.Label, axis.Quantity));
        drawn.AxisTitleDistance = 10;
        drawn.MinorTickSize = 0;
        drawn.TicklineColor = OxyColor.Parse("#8a94a0");
        drawn.MinimumMajorStep =
            axis.Quantity is Quantity.Count or Quantity.CalendarYear && values.All(double.IsInteger) ? 1 : 0;
        drawn.MinimumRange = drawn is LinearAxis ? 1e-6 * values.Max(Math.Abs) : 0;
        var noise = drawn is LinearAxis ? 1e-12 * values.Max(Math.Abs) : 0;
        drawn.LabelFormatter = value => Tick(Math.Abs(value) < noise ? 0 : value, axis.Quantity);
        return drawn;
    }

    /// <summary>Ticks are round numbers and must differ, so they keep every digit that they have.</summary>
    private static string Tick(double value, Quantity quantity) => quantity switch
    {
        Quantity.CalendarYear => Digits.Of(value, quantity),
        Quantity.Share => Tick(100 * value, Quantity.Number) + "%",
        _ when Math.Abs(value) is 0 or (>= 0.99e-4 and < 1e12) =>
            value.ToString("#,0.##########", CultureInfo.InvariantCulture),
        _ => value.ToString("0.#######e0", CultureInfo.InvariantCulture),
    };
}
