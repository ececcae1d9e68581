using LangPipe.Backend.Availability.Meshes;
using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>The valve zones: what each holds, how to shut it, and what that costs.</summary>
internal static class ZoneContent
{
    /// <summary>
    /// On average, for each element of a large network; a small one may always list as many as this one.
    /// </summary>
    private const long MostNamesPerElement = 20;
    private const int LargeNetwork = 100_000;

    /// <summary>False if whom the zones cut off is too much to list by name.</summary>
    public static bool ListsNames(ComposedModel model, Isolation isolation) =>
        Enumerable.Range(0, isolation.Zones!.Count).Sum(zone => (long)isolation.CutOffs.CountOf(zone))
            <= MostNamesPerElement * Math.Max(model.Network.Count, LargeNetwork);

    public static SharedTable AddTo(
        ReportBuilder report, SolvedModel result, Isolation isolation, SharedTable? segments)
    {
        var model = result.Model;
        var zones = isolation.Zones!;
        var cutOffs = isolation.CutOffs;
        var names = model.Network.Names;
        var segmentCount = model.Segments.Length;
        var isListed = ListsNames(model, isolation);
        var whom = model.Kind == NetworkKind.Collecting ? "Sources cut off" : "Receivers cut off";
        var customers = NetworkContent.CustomerCounts(model) is { } counts ? cutOffs.SumOverCustomers(counts) : null;
        string[] columns =
        [
            "name", "length_m", "failures_per_yr", "unavailability",
            customers is null ? "cuts_off_count" : "cuts_off_customers", "share_of_undelivered",
            "outage_cost_per_failure", "valves",
        ];
        var table = report.Data.AddTable("zones", zones.Count)
            .With("name", "Zone", Quantity.Text, zone => Zones.Name(zone))
            .With("segments", "Segments", Quantity.Text, zone =>
                Named(zones.Members[zone].ToArray().Where(e => e < segmentCount)))
            .With("nodes", "Nodes", Quantity.Text, zone =>
                Named(zones.Members[zone].ToArray().Where(e => e >= segmentCount)))
            .With("valves", "Valves to close", Quantity.Text, zone => Named(zones.Valves[zone].ToArray()))
            .With("cuts_off", whom, Quantity.Text, zone => isListed
                ? Named(cutOffs.CustomersOf(zone).Select(customer => model.Customers[customer].Element))
                : default)
            .With("cuts_off_count", whom, Quantity.Count, zone => cutOffs.CountOf(zone))
            .With("cuts_off_customers", "Customers cut off", Quantity.Count, zone => customers?[zone])
            .With("length_m", "Length", Quantity.Metres, zone => Cell.Positive(isolation.Lengths[zone]));
        AddReliability(table, result, isolation);
        AddImportance(table, result, isolation);
        segments?.With("zone", "Zone", Quantity.Text, segment => Zones.Name(zones.Of(segment)));
        report.Add(
            Placement.Risks,
            "Zones that matter most",
            new Prose(Introduction(model, zones)),
            new TableView(table, columns)
            {
                RankBy = result.Importance is null ? "failures_per_yr" : "share_of_undelivered",
                Where = zone => isolation.FailuresPerYear[zone] > 0,
            });
        return new(table);

        Cell Named(IEnumerable<int> elements) => Cell.List([.. elements.Select(element => names[element])]);
    }

    public static bool FailIndependently(ComposedModel model) =>
        !model.HasDependentEvents && model.Assumptions.Failures == FailureMode.Independent;

    private static string Introduction(ComposedModel model, Zones zones) => !model.Network.HasIsolationValves
        ? "The model assumes isolation by valves and has none, so a repair shuts all that is connected to it."
        : $"The valves make {Spelling.Count(zones.Count, "zone")}. A repair shuts its whole zone, "
            + $"which cuts off the {NetworkContent.CustomerNoun(model)}s in it and any that have no other way.";

    private static void AddReliability(Table table, SolvedModel result, Isolation isolation)
    {
        var guarantee =
            result.Guarantees.AtItsRates(FailIndependently(result.Model) ? Exactness.Exact : Exactness.Estimate);
        var failures = isolation.FailuresPerYear;
        var season = result.Model.Assumptions.Season;
        var inSeason = Isolation.Of(result.Model, result.Rates.InSeasonOf(result.Model));
        table.With("failures_per_yr", "Failures", Quantity.PerYear, zone => failures[zone])
            .WithFigures("unavailability", "Unavailability", Quantity.Probability,
                zone => new Metric(inSeason.Chances[zone].Down, guarantee))
            .With("no_failure", "Chance of a season without failure", Quantity.Availability,
                zone => Math.Exp(-inSeason.FailuresPerYear[zone] * season));
    }

    private static void AddImportance(Table table, SolvedModel result, Isolation isolation)
    {
        if (result.Importance is not { } importance)
        {
            return;
        }

        var shares = isolation.Units.Sum(component => importance.ShareOfUndelivered[component]);
        table.With("share_of_undelivered", "Share of undelivered supply", Quantity.Share,
            zone => Cell.Of(shares[zone], importance.Guarantee));
        if (importance.OutageCostPerFailure is { } costs)
        {
            var yearly = isolation.Units.Sum(component => costs[component] * result.Rates.Failure[component]);
            table.With("outage_cost_per_failure", "Outage cost of a failure", Quantity.Money, zone =>
                isolation.FailuresPerYear[zone] is > 0 and var failures
                    ? Cell.Of(yearly[zone] / failures, importance.Guarantee)
                    : default);
        }
    }
}
