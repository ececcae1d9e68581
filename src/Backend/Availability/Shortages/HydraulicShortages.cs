using LangPipe.Backend.Availability.Hydraulics;
using LangPipe.Backend.Availability.Meshes.Outages;
using LangPipe.Model;

namespace LangPipe.Backend.Availability.Shortages;

/// <summary>
/// Shortages in a steady hydraulic network. An outage is solved from the highest load down, until nobody is short.
/// </summary>
internal sealed class HydraulicShortages : IShortages
{
    private readonly ComposedModel model;
    private readonly LoadLevel[] levels;
    private readonly ShutAreas areas;
    private readonly CutOffFinder finder;
    private readonly CancellationToken cancellation;
    private readonly Dictionary<double, SteadySupply?> byLoad = [];

    /// <param name="model">With its hydraulics at the design load.</param>
    /// <param name="load">Of the model.</param>
    /// <param name="atDesign">What each repair costs at that load.</param>
    /// <param name="cancellation">Stops a solve.</param>
    public HydraulicShortages(ComposedModel model, Load load, HydraulicLosses atDesign, CancellationToken cancellation)
    {
        this.model = model;
        this.cancellation = cancellation;
        levels = load.Levels;
        areas = new ShutAreas(model);
        finder = new CutOffFinder(model, areas.Units);
        var harmful = atDesign.Changes.Effects.Select(effect => areas.Units.Of(effect.Components[0]));
        UnitsOfNote = [.. harmful.Union(load.Plants is [] ? [] : new PlantSharing(model, load).UnitsOfNote)];
        Description = atDesign.Description;
    }

    public string Description { get; }

    public int[] UnitsOfNote { get; }

    /// <summary>A load at which the solve does not converge is taken to be like the next above it.</summary>
    public Shortage[] While(int[] units)
    {
        int[] shut = [.. units.SelectMany(unit => areas.Of(unit).Elements)];
        finder.TakeOut(units);
        int[] reached =
            [.. Enumerable.Range(0, model.Customers.Length)
                .Where(one => finder.IsSupplied(model.Customers[one].Element))];
        var lacksOf = new Dictionary<int, double[]>();
        double[]? lacks = null;
        for (var level = 0; level < levels.Length && levels[level].Share > 0; level++)
        {
            var isNewLoad = level == 0 || levels[level].Share < levels[level - 1].Share;
            lacks = (isNewLoad ? At(levels[level].Share)?.LacksWithout(shut) : null) ?? lacks;
            var lacking = lacks is null ? [] : Array.FindAll(reached, customer => lacks[customer] > 0);
            if (lacks is not null && lacking is [])
            {
                break;
            }

            foreach (var customer in lacking)
            {
                lacksOf.TryAdd(customer, new double[levels.Length]);
                lacksOf[customer][level] = lacks![customer];
            }
        }

        return [.. lacksOf.Select(one => new Shortage([one.Key], one.Value))];
    }

    private SteadySupply? At(double load) => byLoad.TryGetValue(load, out var known)
        ? known
        : byLoad[load] = SteadySupply.Of(model, model.Hydraulics!.WithDemandsTimes(load), cancellation);
}
