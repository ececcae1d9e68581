using LangPipe.Backend.Foundations.Graphs;

namespace LangPipe.Backend.Availability.Durations;

/// <summary>
/// By node of a grid and then by customer, something that falls with the length of an outage: how often one lasts so
/// long, or the share of the time at which one has.
/// </summary>
internal sealed record OutageTail(LengthGrid Grid, double[][] ByNode)
{
    /// <summary>By customer, at one length.</summary>
    public double[] At(double length) =>
        [.. Enumerable.Range(0, ByNode[0].Length).Select(customer => Grid.At(length, ScaledOf(customer)))];

    /// <summary>By customer, the yearly total over its reserves: Σ years × tail.</summary>
    public double[] Over(Reserves reserves) => Lists.Of(reserves.CustomerCount, customer =>
        reserves.Has(customer) ? TotalOf(reserves, customer) : 0);

    /// <summary>
    /// By node and customer, the derivative of Σ weight × <see cref="Over"/> by the tail there. Each length is shared
    /// between the two nodes beside it, so that none is negative.
    /// </summary>
    public double[][] Slopes(Reserves reserves, double[] weights)
    {
        var slopes = Array.ConvertAll(ByNode, _ => new double[weights.Length]);
        foreach (var customer in Enumerable.Range(0, weights.Length)
            .Where(one => weights[one] > 0 && reserves.Has(one)))
        {
            var scaled = ScaledOf(customer);
            foreach (var band in reserves.BandsOf(customer))
            {
                var (node, along) = Grid.Locate(band.Reserve);
                var amount = weights[customer] * band.Years * (Grid.HasSteps ? 1 : Grid.At(band.Reserve, scaled));
                Add(node, customer, amount * (1 - Math.Min(1, along)));
                Add(node + 1, customer, amount * Math.Min(1, along));
            }
        }

        return slopes;

        void Add(int node, int customer, double amount)
        {
            if (amount > 0)
            {
                slopes[node][customer] += Grid.HasSteps ? amount : amount / ByNode[node][customer];
            }
        }
    }

    private double TotalOf(Reserves reserves, int customer)
    {
        var scaled = ScaledOf(customer);
        return reserves.BandsOf(customer).Sum(band => band.Years * Grid.At(band.Reserve, scaled));
    }

    private double[] ScaledOf(int customer) => Array.ConvertAll(ByNode, tail => Grid.Scaled(tail[customer]));
}
