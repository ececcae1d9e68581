using LangPipe.Backend.Availability.Hydraulics;
using LangPipe.Backend.Availability.Hydraulics.Steady;
using LangPipe.Model;
using LangPipe.Model.Hydraulics;
using LangPipe.Reports.Content;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Hydraulics;

/// <summary>What every report with hydraulics says: the settings, and what is amiss before anything is shut.</summary>
internal static class HydraulicFacts
{
    public static DataBuilder AddTo(ReportBuilder report, ComposedModel model, IntactState intact)
    {
        var network = model.Hydraulics!;
        var required = Required(network);
        if (network.IsAssumed)
        {
            report.Warn("The EPANET file has tanks, so its pressures, pumps and tanks are solved, and a receiver needs "
                + $"{required}. The settings are `supply` and `required_pressure`.");
        }

        if (intact.ShortReceivers is not [])
        {
            report.Warn($"Even while all works, {Spelling.Count(intact.ShortReceivers.Length, "receiver")} "
                + $"{(intact.ShortReceivers.Length == 1 ? "is" : "are")} below {required}"
                + $"{(intact.IsSteady ? "" : " at times")}: "
                + $"{Spelling.Names(Names(model, intact.ShortReceivers))}. Only what is lost beyond that is counted.");
        }

        if (intact.DryTanks is not [])
        {
            report.Warn($"Even while all works, {Spelling.Count(intact.DryTanks.Length, "tank")} will run dry: "
                + $"{Spelling.Names(Names(model, intact.DryTanks))}. Check the file's controls.");
        }

        if (intact.UnderSuction is not [])
        {
            report.Warn($"Even while all works, water passes {Spelling.Names(Names(model, intact.UnderSuction))} more "
                + $"than {Crests.MostSuction} m above its head, which no siphon can do. The main is taken to lie lower "
                + "there. Check the elevations.");
        }

        report.Add(Placement.Method, "Assumptions", new Prose(Assumed(model, intact, report.Spell)));
        return report.Data.Child("hydraulics")
            .With("required_pressure_m", "Required pressure", Quantity.Metres, network.Pressures.Required)
            .With("minimum_pressure_m", "Minimum pressure", Quantity.Metres, network.Pressures.Minimum)
            .With("demand_factor", "Demand factor", Quantity.Setting, network.DemandFactor)
            .With("temperature_drop_k", "Temperature drop", Quantity.Setting, network.TemperatureDrop)
            .With("step_s", "Longest step", Quantity.Count, intact.IsSteady ? null : (double?)intact.Step)
            .With("short_when_intact", "Short when intact", Quantity.Text,
                Cell.List(Names(model, intact.ShortReceivers)))
            .With("dry_when_intact", "Dry when intact", Quantity.Text, Cell.List(Names(model, intact.DryTanks)));
    }

    public static string[] Names(ComposedModel model, IEnumerable<int> elements) =>
        [.. elements.Select(element => model.Network.Names[element])];

    /// <summary>A head in the unit of the model's required pressure.</summary>
    public static string Pressure(HydraulicNetwork network, double head) =>
        $"{Digits.Of(head / network.PressureUnit.Metres, Quantity.Metres)} {network.PressureUnit.Name}";

    private static string Required(HydraulicNetwork network) => Pressure(network, network.Pressures.Required)
        + (Array.Exists(network.Nodes, node => node.RequiredPressure is not null)
            ? " (or its own `required_pressure`)"
            : "");

    private static string Assumed(ComposedModel model, IntactState intact, Spelling spell)
    {
        var network = model.Hydraulics!;
        var law = $"A receiver gets all its demand at {Required(network)}, "
            + $"less below that, and none at {Pressure(network, network.Pressures.Minimum)}.";
        var heating = network.TemperatureDrop is { } drop
            ? $" The water cools by {Digits.Of(drop, Quantity.Setting)} K at each, pressures are flow less return, the "
                + "return loses as much head as the flow, and a source without a `capacity` has the heat for whatever "
                + "it can pump."
            : "";
        var demands = network.DemandFactor != 1
            ? $" Demands are multiplied by {Digits.Of(network.DemandFactor, Quantity.Setting)}."
            : intact.IsSteady && model.Load?.DesignOutdoor is null
                ? " Demands are constant at their mean, so a peak would cost more; `demand_factor` tries one."
            : "";
        var drawn =
            network.TemperatureDrop is not null && model.Load is { } load ? $" {new LoadWords(load, spell).Drawn}" : "";
        return law + heating + drawn + demands;
    }
}
