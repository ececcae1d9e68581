using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Availability.Durations;

/// <summary>
/// The lengths of outage at which a tail is worked out: those that are asked for if they are few, and else a grid
/// between them. A tail is a sum of a few falling exponentials, so its logarithm is what is interpolated. Where some
/// repairs vary little it falls in steps to 0, and is interpolated by straight lines.
/// </summary>
internal sealed class LengthGrid
{
    /// <summary>Outages as rare as those of this many mean repairs, under the exponential law, do not count.</summary>
    private const double LongestInRepairs = 40;

    /// <summary>A lognormal law with less spread than this is too steep for a cubic through a few nodes.</summary>
    private const double SteepBelow = 0.4;

    public LengthGrid(IEnumerable<double> asked, Rates rates, int mostNodes)
    {
        HasSteps = rates.Laws?.Any(law => law.Spread < SteepBelow) == true;
        var distinct = new HashSet<double>();
        var shortest = double.MaxValue;
        var longest = 0.0;
        foreach (var length in asked)
        {
            (shortest, longest) = (Math.Min(shortest, length), Math.Max(longest, length));
            _ = distinct.Count <= mostNodes && distinct.Add(length);
        }

        IsExact = distinct.Count <= mostNodes;
        if (IsExact)
        {
            Nodes = [.. distinct.Order()];
            return;
        }

        // Evenly spaced over the quickest repair, and by equal factors beyond it.
        RepairDuration[] repairs = [.. Enumerable.Range(0, rates.Repair.Length).Where(one => rates.Repair[one] > 0)
            .Select(rates.DurationOf).Distinct().DefaultIfEmpty(new(1))];
        var scale = repairs.Min(repair => repair.Mean);
        var rare = repairs.Max(repair => repair.OutlastedWith(Math.Exp(-LongestInRepairs)));
        var span = Math.Log(1 + (Math.Min(longest - shortest, rare) / scale));
        Nodes = [.. Enumerable.Range(0, mostNodes)
            .Select(node => shortest + (scale * double.ExpM1(span * node / (mostNodes - 1)))).Distinct()];
    }

    /// <summary>Ascending, in years.</summary>
    public double[] Nodes { get; }

    /// <summary>Whether every length that was asked for is a node.</summary>
    public bool IsExact { get; }

    public bool HasSteps { get; }

    /// <summary>What <see cref="At"/> takes for the tail at a node.</summary>
    public double Scaled(double tail) => HasSteps ? tail : Math.Log(tail);

    /// <summary>The node at or below a length, and the share of the way to the next; past the last, above 1.</summary>
    public (int Node, double Along) Locate(double length)
    {
        var found = Array.BinarySearch(Nodes, length);
        if (found >= 0 || Nodes.Length == 1)
        {
            return (Math.Max(0, found), 0);
        }

        var node = Math.Clamp(~found - 1, 0, Nodes.Length - 2);
        return (node, (length - Nodes[node]) / (Nodes[node + 1] - Nodes[node]));
    }

    /// <summary>
    /// From a tail that is <see cref="Scaled"/>. Logarithms get a cubic through the four nearest nodes.
    /// </summary>
    public double At(double length, ReadOnlySpan<double> scaled)
    {
        var (node, along) = Locate(length);
        if (HasSteps)
        {
            return along == 0 ? scaled[node] : double.Lerp(scaled[node], scaled[node + 1], Math.Min(1, along));
        }

        if (along == 0)
        {
            return Math.Exp(scaled[node]);
        }

        var before = scaled[node];
        var after = scaled[node + 1];
        if (!double.IsFinite(before + after))
        {
            return 0;
        }

        var cubic = along < 1 && Nodes.Length >= 4 ? Cubic(length, scaled, node) : double.NaN;
        return Math.Exp(double.IsFinite(cubic)
            ? Math.Clamp(cubic, Math.Min(before, after), Math.Max(before, after))
            : Math.Min(before, before + (along * (after - before))));
    }

    private double Cubic(double length, ReadOnlySpan<double> values, int node)
    {
        var first = Math.Clamp(node - 1, 0, Nodes.Length - 4);
        var sum = 0.0;
        for (var one = first; one < first + 4; one++)
        {
            var term = values[one];
            for (var other = first; other < first + 4; other++)
            {
                term *= other == one ? 1 : (length - Nodes[other]) / (Nodes[one] - Nodes[other]);
            }

            sum += term;
        }

        return sum;
    }
}
