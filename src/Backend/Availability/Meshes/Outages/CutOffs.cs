using System.Runtime.InteropServices;
using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Model;

namespace LangPipe.Backend.Availability.Meshes.Outages;

/// <summary>Places in <see cref="CutOffs.Order"/>, from the start up to but not including the end.</summary>
internal readonly record struct CustomerRun(int Start, int End);

/// <summary>Whom each unit cuts off when it alone is out, as runs of one ordering of the customers.</summary>
internal sealed class CutOffs
{
    private readonly List<CustomerRun> runs;
    private readonly int[] firstRun;

    public CutOffs(ComposedModel model, OutageUnits units)
    {
        var finder = new CutOffFinder(model, units);
        Order = finder.Order;
        Place = finder.Place;
        runs = new List<CustomerRun>(units.Count);
        firstRun = new int[units.Count + 1];
        for (var unit = 0; unit < units.Count; unit++)
        {
            finder.AddRuns([unit], runs);
            firstRun[unit + 1] = runs.Count;
        }
    }

    /// <summary>The customers, so arranged that those behind any one point stand together.</summary>
    public int[] Order { get; }

    /// <summary>By customer, its place in <see cref="Order"/>.</summary>
    public int[] Place { get; }

    /// <summary>Ascending and apart. There is seldom more than one.</summary>
    public ReadOnlySpan<CustomerRun> RunsOf(int unit) =>
        CollectionsMarshal.AsSpan(runs)[firstRun[unit]..firstRun[unit + 1]];

    public int CountOf(int unit)
    {
        var count = 0;
        foreach (var run in RunsOf(unit))
        {
            count += run.End - run.Start;
        }

        return count;
    }

    /// <summary>In declaration order.</summary>
    public int[] CustomersOf(int unit) =>
        [.. RunsOf(unit).ToArray().SelectMany(run => Order[run.Start..run.End]).Order()];

    /// <summary>By unit, the sum of an amount over the customers that it cuts off.</summary>
    public double[] SumOverCustomers(double[] amounts)
    {
        var before = new double[Order.Length + 1];
        for (var place = 0; place < Order.Length; place++)
        {
            before[place + 1] = before[place] + amounts[Order[place]];
        }

        var sums = new double[firstRun.Length - 1];
        for (var unit = 0; unit < sums.Length; unit++)
        {
            foreach (var run in RunsOf(unit))
            {
                sums[unit] += before[run.End] - before[run.Start];
            }
        }

        return sums;
    }

    /// <summary>By customer, the sum of an amount over the units that cut it off.</summary>
    public double[] SumOverCauses(Func<int, double> amountOf)
    {
        var sums = new double[Order.Length + 1];
        for (var unit = 0; unit < firstRun.Length - 1; unit++)
        {
            foreach (var run in RunsOf(unit))
            {
                sums[run.Start] += amountOf(unit);
                sums[run.End] -= amountOf(unit);
            }
        }

        for (var place = 1; place < sums.Length; place++)
        {
            sums[place] += sums[place - 1];
        }

        return Array.ConvertAll(Place, place => sums[place]);
    }
}
