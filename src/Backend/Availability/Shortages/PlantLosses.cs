using LangPipe.Backend.Availability.Hydraulics;
using LangPipe.Backend.Availability.Hydraulics.Outages;
using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Availability.Shortages;

/// <summary>What the loss of one plant does at the design load. Loads are shares of that.</summary>
/// <param name="Source">Its element.</param>
/// <param name="Short">What is then not delivered, beyond what lacks while all works.</param>
/// <param name="Receivers">How many get less than before.</param>
/// <param name="Reserve">The least capacity in its place with which none would.</param>
/// <param name="MostAsked">The most that it is taken to give, with all working or with another plant lost.</param>
internal sealed record PlantLoss(int Source, double? Short, int? Receivers, double? Reserve, double MostAsked);

/// <summary>The loss of each plant in turn, whether or not it can fail.</summary>
/// <param name="Plants">Without the figures that rest on a solve that did not converge.</param>
/// <param name="ShortWhenIntact">The share of the design load that is not delivered while all works.</param>
/// <param name="Guarantee">Of all.</param>
internal sealed record PlantLosses(PlantLoss[] Plants, double ShortWhenIntact, Exactness Guarantee)
{
    /// <summary>Each halves the range of a reserve.</summary>
    private const int Bisections = 10;

    /// <summary>
    /// Null unless some plant has a capacity, or a heating network has several. Where tanks and patterns are solved
    /// there is no one design load.
    /// </summary>
    public static PlantLosses? Of(ComposedModel model, HydraulicLosses? hydraulics, SolveOptions options)
    {
        if (model.Load is not { } load || hydraulics is { Intact.IsSteady: false }
            || (load.Plants is [] && !(load.Commodity == Commodity.Heat && model.Supply.Origins.Length > 1)))
        {
            return null;
        }

        options.Progress("Losing each plant in turn");
        var sharing = new PlantSharing(model, load);
        return hydraulics is null
            ? ByPaths(model, sharing)
            : ByHydraulics(model, sharing.Sources, options.Cancellation);
    }

    private static PlantLosses ByPaths(ComposedModel model, PlantSharing sharing)
    {
        var intact = sharing.SharesWithout(-1);
        var plants = sharing.Sources.Select((source, plant) =>
        {
            var (lack, receivers) = Compare(model, intact, sharing.SharesWithout(plant));
            var most = Math.Min(sharing.ReachOf(plant), model.Load!.CapacityOf(source) ?? 1);
            return new PlantLoss(source, lack, receivers, lack, most);
        });
        return new([.. plants], LackOf(model, intact), Exactness.Exact);
    }

    private static PlantLosses? ByHydraulics(ComposedModel model, int[] sources, CancellationToken cancellation)
    {
        var network = model.Hydraulics!;
        if (SteadySupply.Of(model, network, [1], cancellation).Value is not { Shares: var intact } whole)
        {
            return null;
        }

        var demand = network.TotalDemand;
        var without = Array.ConvertAll(sources, source => With(source, 0));
        var plants = sources.Zip(without, (source, lost) =>
        {
            var most = without.OfType<SteadySupply>().Append(whole).Max(supply => supply.OutputOf(source));
            return lost is not null && Compare(model, intact, lost.Shares) is var (lack, receivers)
                ? new PlantLoss(source, lack, receivers, ReserveFor(source, lack), most)
                : new PlantLoss(source, null, null, null, most);
        });
        return new([.. plants], LackOf(model, intact), Exactness.Estimate);

        SteadySupply? With(int source, double capacity) =>
            SteadySupply.Of(model, network.WithCapacity(source, capacity * demand), [1], cancellation).Value;

        // Where the pipes hold the others back, it takes more than is short.
        double ReserveFor(int source, double lack)
        {
            var (low, high) = (lack, lack == 0 || Covers(lack) ? lack : Math.Max(lack, whole.OutputOf(source)));
            for (var step = 0; step < Bisections && low < high; step++)
            {
                var middle = (low + high) / 2;
                (low, high) = Covers(middle) ? (low, middle) : (middle, high);
            }

            return high;

            bool Covers(double capacity) =>
                With(source, capacity) is { } supply && Compare(model, intact, supply.Shares).Receivers == 0;
        }
    }

    private static double LackOf(ComposedModel model, double[] shares)
    {
        var lack = model.Customers.Zip(shares, (customer, share) => customer.Weight * (1 - share)).Sum();
        return lack >= Shortage.LeastLack ? lack : 0;
    }

    private static (double Lack, int Receivers) Compare(ComposedModel model, double[] intact, double[] shares) => (
        LackOf(model, [.. intact.Zip(shares, (before, now) => 1 - Math.Max(0, before - now))]),
        intact.Zip(shares).Count(one => one.Second < (1 - LossAccount.NoticedShare) * one.First));
}
