using System.Runtime.InteropServices;
using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Backend.Foundations.Graphs;
using LangPipe.Model;
using LangPipe.Model.Topology;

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
        var (tree, vertexOf, unitOf, joint) = model.Tree is null ? OfMesh(model, units) : OfTree(model.Tree, units);
        var starts = Array.ConvertAll(model.Customers, customer => tree.Start[vertexOf(customer.Element)]);
        var customersBefore = CountBefore(starts, unitOf.Length);
        var nextPlace = customersBefore[..];
        (Order, Place) = (new int[starts.Length], new int[starts.Length]);
        for (var customer = 0; customer < starts.Length; customer++)
        {
            Place[customer] = nextPlace[starts[customer]]++;
            Order[Place[customer]] = customer;
        }

        (runs, firstRun) = (new List<CustomerRun>(units.Count), new int[units.Count + 1]);
        var verticesOf = Lists.ByKey(units.Count, unitOf);
        var tops = new List<int>();
        for (var unit = 0; unit < units.Count; unit++)
        {
            tops.Clear();
            tops.AddRange(verticesOf[unit]);
            foreach (var area in units.FloodedBy(unit))
            {
                tops.AddRange(verticesOf[area]);
            }

            tree.KeepTops(tops);
            if (tops.Count > 1 && joint is not null)
            {
                joint.Value.AddCutOff(tops);
                tree.KeepTops(tops);
            }

            foreach (var top in tops)
            {
                AddRun(unit, customersBefore[tree.Start[top]], customersBefore[tree.End[top]]);
            }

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

    /// <summary>By place in the tree's preorder, how many of these places come before it.</summary>
    private static int[] CountBefore(int[] places, int placeCount)
    {
        var before = new int[placeCount + 1];
        foreach (var place in places)
        {
            before[place + 1]++;
        }

        for (var place = 0; place < placeCount; place++)
        {
            before[place + 1] += before[place];
        }

        return before;
    }

    private static Dominance OfTree(SupplyTree supply, OutageUnits units)
    {
        var unitOf = Lists.Filled(supply.Parent.Length, -1);
        foreach (var element in supply.Order)
        {
            unitOf[element] = units.Of(element);
        }

        return new Dominance(new Preorder(supply.Parent, supply.Order), element => element, unitOf, null);
    }

    private static Dominance OfMesh(ComposedModel model, OutageUnits units)
    {
        var pieces = PieceGraph.Of(model, units.Of);
        return new Dominance(
            Dominators.Of(pieces.Next, pieces.Previous),
            element => pieces.PieceOf[element],
            pieces.UnitsOfPieces(units),
            new Lazy<JointOutage>(() => new JointOutage(pieces.Next, pieces.Previous)));
    }

    private void AddRun(int unit, int start, int end)
    {
        if (runs.Count > firstRun[unit] && runs[^1].End == start)
        {
            runs[^1] = runs[^1] with { End = end };
        }
        else if (start < end)
        {
            runs.Add(new CustomerRun(start, end));
        }
    }

    /// <param name="Tree">A vertex that is out cuts off those under it.</param>
    /// <param name="VertexOf">By element.</param>
    /// <param name="UnitOf">By vertex.</param>
    /// <param name="Joint">Null in a tree, where vertices cut off no more together than apart.</param>
    private sealed record Dominance(Preorder Tree, Func<int, int> VertexOf, int[] UnitOf, Lazy<JointOutage>? Joint);
}
