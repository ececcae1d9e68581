using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Units;
using static LangPipe.Semantics.Properties.NodeProperties;

namespace LangPipe.Semantics.Lowering;

/// <summary>
/// What the customers draw through the season. A year's heat is all drawn in the season, and with a climate it goes by
/// how much colder it is outdoors than indoors, up to the design load.
/// </summary>
internal sealed class LoadLowering
{
    private const double UsualIndoor = 20;

    /// <summary>Each level may take a hydraulic solve of each outage. This many are about 2 K wide.</summary>
    private const int MostLevels = 24;

    private readonly BindingContext context;
    private readonly ElementDraft[] elements;
    private readonly Settings assumed;
    private readonly ElementDraft[] receivers;
    private readonly LoadLevel[] levels;
    private readonly double? designOutdoor;

    /// <summary>The year's mean load, as a share of the design load.</summary>
    private readonly double meanShare = 1;

    public LoadLowering(BindingContext context, ComposedModel model, ElementDraft[] elements, Settings assumed)
    {
        this.context = context;
        this.elements = elements;
        this.assumed = assumed;
        receivers = NetworkLowering.OfKind(elements, model.Network.Kinds, ElementKind.Receiver);
        var season = model.Assumptions.Season;
        var climate = ClimateBand.ColdestOf(context.Climate?.Bands ?? [], season);
        levels = climate is [] ? [new(season, 1, double.NaN)] : LevelsOf(climate, season);
        if (assumed[HydraulicProperties.TemperatureDrop] is null
            && !Array.Exists(receivers, one => one.Own.InSlotOf(Demand)?.Property.Bound.Type == Dimension.Power))
        {
            return;
        }

        var indoor = assumed.Number(CustomerProperties.Indoor) ?? UsualIndoor;
        if (climate is [var coldest, ..] && levels[0].Outdoor < indoor
            && (assumed.Number(CustomerProperties.DesignOutdoor) ?? coldest.Temperature) is var design
            && design < indoor)
        {
            designOutdoor = design;
            levels = Array.ConvertAll(
                levels, level => level with { Share = Math.Clamp((indoor - level.Outdoor) / (indoor - design), 0, 1) });
        }

        meanShare = levels.Sum(level => level.Years * level.Share);
    }

    /// <summary>Gives each receiver with a <c>design_load</c> the <c>demand</c> that comes of it.</summary>
    public void TurnDesignLoadsIntoDemands()
    {
        var asDemand = new Dictionary<BoundProperty, BoundProperty>();
        foreach (var receiver in receivers)
        {
            if (receiver.Own[DesignLoad] is var (property, value))
            {
                asDemand.TryAdd(property, property with { Spec = Demand });
                receiver.Own =
                    new Settings([new Setting(asDemand[property], value.Number * meanShare)]).Over(receiver.Own);
            }
        }
    }

    /// <summary>Null unless amounts are what weighs the model's customers.</summary>
    public Load? Lower(ComposedModel model)
    {
        if (designOutdoor is null && context is { IsWhole: true, HasFailedImport: false })
        {
            context.Diagnostics.WarnIfSet(
                assumed[CustomerProperties.DesignOutdoor],
                "it goes with demands of heat and `import climate`, and must be colder than `indoor`");
        }

        var drawn = levels.Sum(level => level.Years * level.Share);
        var spec = model.Kind == NetworkKind.Collecting ? Flow : Demand;
        var amounts = Array.ConvertAll(model.Customers, customer => elements[customer.Element].Own[spec]);
        var total = amounts.Sum(amount => amount?.Value.Number ?? 0);
        var areWeights = total > 0 && amounts.Zip(model.Customers)
            .All(one => Math.Abs(((one.First?.Value.Number ?? 0) / total) - one.Second.Weight) < 1e-9);
        var first = areWeights ? Array.Find(amounts, amount => amount?.Value.Number > 0) : null;
        var design = total / meanShare * (assumed.Number(HydraulicProperties.DemandFactor) ?? 1);
        var plants = new PlantLowering(context, model, assumed).Lower(elements, first, design);
        return first?.Property.Bound.Type is not { } type ? null : new Load(
            type == Dimension.Power ? Commodity.Heat : type == Dimension.VolumeFlow ? Commodity.Volume : Commodity.Mass,
            total,
            design,
            Array.ConvertAll(levels, level => level with { OfSupply = level.Years * level.Share / drawn }))
        {
            DesignOutdoor = designOutdoor,
            Plants = plants,
        };
    }

    /// <summary>The hours of the season that the climate leaves out are too warm to do harm.</summary>
    private LoadLevel[] LevelsOf(ClimateBand[] climate, double season)
    {
        var (coldest, warmest) = (climate[0].Temperature, climate[^1].Temperature);
        var rest = new LoadLevel(
            season - climate.Sum(band => band.Years),
            1,
            Math.Max(warmest, assumed.Number(CustomerProperties.LowestIndoor) ?? warmest));
        return
        [
            .. from band in climate
               group band by climate.Length <= MostLevels
                   ? band.Temperature
                   : Math.Min(
                       MostLevels - 1, Math.Floor(MostLevels * (band.Temperature - coldest) / (warmest - coldest)))
               into near
               let years = near.Sum(band => band.Years)
               select new LoadLevel(years, 1, near.Sum(band => band.Years * band.Temperature) / years),
            .. rest.Years > 1e-9 ? [rest] : Array.Empty<LoadLevel>(),
        ];
    }
}
