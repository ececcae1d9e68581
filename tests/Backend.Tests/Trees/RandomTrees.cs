using LangPipe.Model;

namespace LangPipe.Backend.Tests.Trees;

internal static class RandomTrees
{
    /// <summary>Evenly spread on a logarithmic scale.</summary>
    public static double Spread(this Random random, double low, double high) =>
        low * Math.Pow(high / low, random.NextDouble());

    /// <summary>Segments s0, s1, … that lead to the receivers r0, r1, …, each fed from an earlier receiver.</summary>
    public static ModelSketch Tree(this Random random, int size, Func<int, Segment> segment)
    {
        var sketch = new ModelSketch().Source("plant");
        for (var index = 0; index < size; index++)
        {
            var above = index - 1 - random.Next(Math.Min(index + 1, 3));
            sketch.Segment($"s{index}", segment(index)).Receiver($"r{index}", random.Spread(1e4, 1e7))
                .OneWay(above < 0 ? "plant" : $"r{above}", $"s{index}", $"r{index}");
        }

        return sketch;
    }
}
