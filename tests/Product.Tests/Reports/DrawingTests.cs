using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Reports.Maps;
using LangPipe.Semantics;
using LangPipe.Semantics.Sources;

namespace LangPipe.Product.Tests.Reports;

public class DrawingTests
{
    [Theory]
    [InlineData(5)]
    [InlineData(27)]
    public void A_grid_without_coordinates_is_laid_out_flat_and_even(int side)
    {
        var (model, drawing) = Draw(Models.Grid(side));

        Point[][] lines = [.. drawing.Courses.Take(model.Segments.Length).OfType<Point[]>()];
        Assert.True(drawing.IsSchematic);
        Assert.All(lines, line => Assert.InRange(double.Hypot(line[0].X - line[1].X, line[0].Y - line[1].Y), 0.7, 1.6));
        Assert.Equal(0, lines.Sum(one => lines.Count(other => Cross(one, other))));
    }

    [Fact]
    public void A_small_tree_runs_from_left_to_right_with_its_segments_end_to_end()
    {
        var courses = Draw(File.ReadAllText(Repository.PathOf("examples/network-summer.pnet"))).Drawing.Courses;

        Assert.All(courses[..5], line => Assert.True(line![0].X < line[1].X));
        Assert.Equal(
            [courses[0]![1], courses[0]![1], courses[2]![1], courses[2]![1]], courses[1..5].Select(line => line![0]));
        Assert.Equal(3, new[] { 1, 3, 4 }.Select(leaf => courses[leaf]![1].Y).Distinct().Count());
    }

    [Theory]
    [InlineData("connect shop -- spur\nconnect school -- spur")]
    [InlineData("connect spur -- shop\nconnect spur -- school")]
    [InlineData("connect school -- spur -- shop")]
    public void A_segment_lies_between_its_nodes_however_they_were_connected(string connections)
    {
        var drawing = Draw(Models.Line.Replace(" -- spur -- school", "\n" + connections)).Drawing;

        Assert.False(drawing.IsSchematic);
        Assert.Equal([new Point(100, 0), new Point(100, 100)], drawing.Courses[1]!.OrderBy(point => point.Y));
    }

    [Fact]
    public void Parts_that_do_not_touch_are_drawn_apart()
    {
        var (model, drawing) =
            Draw(Models.Grid(3) + "\nsource well\nsegment alone : Iron\nreceiver farm\nconnect well -> alone -> farm");

        var nodes = drawing.Courses[model.Network.ComponentCount..].Select(course => course![0]).ToList();
        Assert.All(nodes, one => Assert.Single(nodes, other => double.Hypot(one.X - other.X, one.Y - other.Y) < 0.5));
    }

    [Fact]
    public void Bands_set_the_few_worst_apart_and_spend_no_colour_on_the_negligible()
    {
        double[] values = [.. Enumerable.Range(1, 1000).Select(at => at <= 900 ? at * 1e-12 : at - 900 + 0.125)];

        Assert.Equal([20, 55, 80, 95, 100.125], Banding.Skewed(values));
        Assert.Equal([1 + 1e-12, 2], Banding.Skewed([1, 1 + 1e-12, 2]));
    }

    private static (ComposedModel Model, Drawing Drawing) Draw(string text)
    {
        using var folder = new TempFolder();
        var model = Compilation.Of(folder.Write("model.pnet", text), new DiskFileSystem()).Model!;
        return (model, Drawing.Of(model)!);
    }

    private static bool Cross(Point[] one, Point[] other) =>
        Side(one, other[0]) * Side(one, other[1]) < 0 && Side(other, one[0]) * Side(other, one[1]) < 0;

    private static double Side(Point[] line, Point point) =>
        ((line[1].X - line[0].X) * (point.Y - line[0].Y)) - ((line[1].Y - line[0].Y) * (point.X - line[0].X));
}
