namespace LangPipe.Backend.Availability.Simulation;

/// <summary>The means over time of some values that change now and then, and how often each rose.</summary>
internal sealed class Tally(int count, MeasuredPeriod period)
{
    private readonly double[] values = new double[count];
    private readonly double[] since = new double[count];
    private readonly double[] areas = new double[count];
    private readonly long[] rises = new long[count];
    private readonly (double Low, double High)[] ranges =
        [.. Enumerable.Repeat((double.PositiveInfinity, double.NegativeInfinity), count)];

    public int Count => count;

    public void Set(int index, double value, double now)
    {
        if (value != values[index])
        {
            areas[index] += Area(index, now);
            ranges[index] = Range(index, now);
            rises[index] += value > values[index] && now > period.From ? 1 : 0;
            values[index] = value;
            since[index] = now;
        }
    }

    /// <summary>For a share that rose and fell back while it was measured, without being set.</summary>
    public void AddSpell(int index, double area)
    {
        areas[index] += area;
        rises[index]++;
        ranges[index] = (0, 1);
    }

    public double Mean(int index) => (areas[index] + Area(index, period.End)) / period.Length;

    public long Rises(int index) => rises[index];

    /// <summary>The least and the most that the value was while it was measured.</summary>
    public (double Low, double High) Range(int index) => Range(index, period.End);

    private (double Low, double High) Range(int index, double until) => until > period.From
        ? (Math.Min(ranges[index].Low, values[index]), Math.Max(ranges[index].High, values[index]))
        : ranges[index];

    private double Area(int index, double until) =>
        values[index] * Math.Max(0, until - Math.Max(since[index], period.From));
}
