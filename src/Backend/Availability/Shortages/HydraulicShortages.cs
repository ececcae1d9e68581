using LangPipe.Backend.Availability.Hydraulics;
using LangPipe.Backend.Availability.Meshes.Outages;
using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Availability.Shortages;

/// <summary>
/// Shortages in a steady hydraulic network. An outage is solved from the highest load down, until nobody is short.
/// </summary>
internal sealed class HydraulicShortages : IShortages
{
    private readonly ComposedModel model;
    private readonly SteadySupply supply;
    private readonly ShutAreas areas;
    private readonly CutOffFinder finder;
    private readonly string atDesign;
    private int unsolved;

    private HydraulicShortages(ComposedModel model, HydraulicLosses atDesign, SteadySupply supply)
    {
        this.model = model;
        this.supply = supply;
        areas = new ShutAreas(model);
        finder = new CutOffFinder(model, areas.Units);
        var harmful = atDesign.Changes.Effects.Select(effect => areas.Units.Of(effect.Components[0]));
        var parting = model.Load is { Plants: not [] } load ? new PlantSharing(model, load).UnitsOfNote : [];
        UnitsOfNote = [.. harmful.Union(parting)];
        this.atDesign = atDesign.Description;
    }

    public string Description => unsolved == 0
        ? atDesign
        : $"{atDesign} Solves of an outage at some load that did not converge: {unsolved:N0}. Each is taken to be like "
            + "the load above it, or else goes by paths.";

    public int[] UnitsOfNote { get; }

    /// <param name="model">With its load, and its hydraulics at the design load.</param>
    /// <param name="atDesign">What each repair costs at that load.</param>
    /// <param name="cancellation">Stops a solve.</param>
    public static Outcome<IShortages> Of(ComposedModel model, HydraulicLosses atDesign, CancellationToken cancellation)
    {
        double[] loads = [.. model.Load!.Levels.Select(level => level.Share).Where(share => share > 0)];
        return SteadySupply.Of(model, model.Hydraulics!, loads, cancellation)
            .Map<IShortages>(supply => new HydraulicShortages(model, atDesign, supply));
    }

    public Shortage[] While(int[] units)
    {
        finder.TakeOut(units);
        var reached = Array.FindAll(
            [.. Enumerable.Range(0, model.Customers.Length)], one => finder.IsSupplied(model.Customers[one].Element));
        var lacksOf = new Dictionary<int, double[]>();
        double[]? lacks = null;
        foreach (var (level, found) in supply.LacksWithout(units.SelectMany(unit => areas.Of(unit).Elements)).Index())
        {
            lacks = found ?? lacks;
            unsolved += found is null ? 1 : 0;
            var lacking = lacks is null ? [] : Array.FindAll(reached, customer => lacks[customer] > 0);
            if (lacks is not null && lacking is [])
            {
                break;
            }

            foreach (var customer in lacking)
            {
                var own =
                    lacksOf.GetValueOrDefault(customer) ?? (lacksOf[customer] = new double[model.Load!.Levels.Length]);
                own[level] = lacks![customer];
            }
        }

        return [.. lacksOf.Select(one => new Shortage([one.Key], one.Value))];
    }
}
