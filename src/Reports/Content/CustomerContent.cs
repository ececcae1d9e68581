using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>What each receiver gets, or each source of a collecting network, and each group of them.</summary>
internal static class CustomerContent
{
    private const string TotalOutage = "total_outage_h_per_yr";

    private static readonly string[] GroupColumns = ["name", "availability", "unavailability", "unavailability_bounds"];

    /// <summary>Null where no availability was asked.</summary>
    public static SharedTable? AddTo(ReportBuilder report, SolvedModel result)
    {
        if (result is not { Availability: { } availability, Customers: { } figures })
        {
            return null;
        }

        var table = AddCustomers(report, result, availability, figures);
        var view = new TableView(table, [.. ShownColumns(result, availability)]) { RankBy = TotalOutage };
        report.Add(Placement.Customers, $"Worst-served {Key(result.Model)}", view);
        if (availability.GroupUnavailability is [_, ..] groups)
        {
            AddGroups(report, result, groups);
        }

        return new(table);
    }

    /// <summary>Of any table of the customers.</summary>
    public static string Key(ComposedModel model) => $"{NetworkContent.CustomerNoun(model)}s";

    public static Column Names(ComposedModel model) => new(
        "name",
        model.Kind == NetworkKind.Collecting ? "Source" : "Receiver",
        Quantity.Text,
        row => model.Network.Names[model.Customers[row].Element]);

    /// <summary>
    /// Availability counts failures alone, so beside works it would mislead, and a range takes its room.
    /// </summary>
    private static IEnumerable<string> ShownColumns(SolvedModel result, AvailabilityResult found)
    {
        var model = result.Model;
        var hasWorks = result.Policy.WorksShare is not null;
        (string Key, bool IsShown)[] columns =
        [
            ("name", true),
            ("availability", !hasWorks && found.Bounds is null),
            ("unavailability", !hasWorks || found.Bounds is not null),
            ("unavailability_bounds", true),
            (TotalOutage, true),
            ("outage_h_per_yr", hasWorks),
            ("works_share", true),
            (model.Assumptions.Season < 1 ? "interruptions_per_season" : "interruptions_per_yr", true),
            ("unbroken_season", true),
            ("maintainability", model.IsMeshed || model.Network.HasIsolationValves),
        ];
        return columns.Where(column => column.IsShown).Select(column => column.Key);
    }

    private static Table AddCustomers(
        ReportBuilder report, SolvedModel result, AvailabilityResult found, CustomerFigures figures)
    {
        var model = result.Model;
        var guarantee = result.Method.Guarantee;
        var season = model.Assumptions.Season;
        var ofTotals = result.Guarantees.OfTotalOutage;
        var table = report.Data.AddTable(Key(model), figures.Count)
            .With(Names(model))
            .With("availability", "Availability", Quantity.Availability, row => Cell.Of(figures.Availability(row)))
            .With("unavailability", "Unavailability", Quantity.Probability,
                row => Cell.Of(figures.Unavailability(row) with { Bounds = null }))
            .With("unavailability_bounds", "Range of unavailability", Quantity.Probability, row =>
                Cell.Interval(figures.Unavailability(row).Bounds))
            .With("outage_h_per_yr", "Without works", Quantity.HoursPerYear, row => Cell.Of(figures.OutageHours(row)))
            .With("interruptions_per_yr", "Interruptions", Quantity.PerYear, row => Cell.Of(figures.Interruptions(row)))
            .With("unbroken_season_without_repair", "Unbroken season without repair", Quantity.Probability,
                row => Cell.Of(found.NoInterruption?[row], model.HasDependentEvents ? Exactness.Estimate : guarantee))
            .With("unbroken_season_without_repair_bounds", "Range of that chance", Quantity.Probability,
                row => Cell.Interval(found.NoInterruptionBounds?[row]))
            .With("unbroken_season_without_repair_guarantee", "Guarantee", Quantity.Text,
                _ => Cell.Caveat(model.HasDependentEvents ? Exactness.Estimate : null))
            .With("works_share", "Season lost to works", Quantity.Share, row => result.Policy.WorksShare?[row])
            .With(TotalOutage, "Outage", Quantity.HoursPerYear, row => Cell.Of(figures.TotalOutageHours(row)))
            .With($"{TotalOutage}_guarantee", "Guarantee", Quantity.Text, _ => Cell.Caveat(ofTotals))
            .With("interruptions_per_season", "Interruptions in season", Quantity.PerYear,
                row => Cell.Of(season < 1 ? figures.Interruptions(row)?.Value * season : null, guarantee))
            .With("unbroken_season", "Chance of an unbroken season", Quantity.Probability,
                row => Cell.Of(result.Interruptions?.UnbrokenSeason[row], OfUnbroken(row)))
            .With("unbroken_season_guarantee", "Guarantee", Quantity.Text, row => Cell.Caveat(OfUnbroken(row)));
        if (model.Load is { } load && new LoadWords(load, report.Spell) is var words
            && words.Undelivered(null) is var field)
        {
            table.With(field.Key, field.Label, field.Quantity, row =>
                words.Undelivered(new(model.Customers[row].Weight * found.Unavailability[row], guarantee)).Value);
        }

        table.ElementOf = row => model.Customers[row].Element;
        return table;

        // Frequencies are estimates where availabilities are only bounded.
        Exactness OfUnbroken(int row) =>
            result.Interruptions?.IsUnbrokenExact[row] == true && guarantee == Exactness.Exact
                ? Exactness.Exact
                : Exactness.Estimate;
    }

    private static void AddGroups(ReportBuilder report, SolvedModel result, Metric[] found)
    {
        var table = report.Data.AddTable("groups", found.Length)
            .With("name", "Group", Quantity.Text, row => result.Model.Groups[row].Name)
            .With("availability", "Availability", Quantity.Availability,
                row => Cell.Of(1 - found[row].Value, Of(row).Guarantee))
            .WithFigures("unavailability", "Unavailability", Quantity.Probability, row => Of(row));
        report.Add(
            Placement.Customers,
            "Groups",
            new Prose("A group is available while all of its members are served at once."),
            new TableView(table, GroupColumns) { RankBy = "unavailability" });

        Metric Of(int row) => result.Guarantees.AtItsRates(found[row])!.Value;
    }
}
