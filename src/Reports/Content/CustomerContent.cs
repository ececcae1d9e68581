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
    private static readonly string[] FurtherColumns =
    [
        "outage_h_per_yr", "interruptions_per_yr", "no_interruption", "works_share",
    ];

    private static readonly string[] GroupColumns = ["name", "availability", "unavailability", "unavailability_bounds"];

    public static void AddTo(Report report, RunResult result)
    {
        if (result.Availability is not { } availability || result.Model.Customers is [])
        {
            return;
        }

        // A line has room for the range only in place of the availability, which says nothing more.
        string[] first = availability.Bounds is null
            ? ["name", "availability", "unavailability"]
            : ["name", "unavailability", "unavailability_bounds"];
        string[] last = result.Model is { IsMeshed: true } or { Valves: [_, ..] } ? ["maintainability"] : [];
        var table = AddCustomers(report, result, availability);
        var view = new TableView(table, [.. first, .. FurtherColumns, .. last]) { RankBy = "unavailability" };
        var caveat = result.Model.IsMeshed && availability.NoInterruption is not null
            ? new Prose("The chance of an unbroken season allows for no repairs, so it errs low where there are loops.")
            : null;
        report.Add(Placement.Customers, $"Worst-served {NetworkContent.CustomerNoun(result.Model)}s", view, caveat);
        if (availability.GroupUnavailability is [_, ..] groups)
        {
            AddGroups(report, result, groups);
        }
    }

    /// <summary>The table of receivers or sources; null where no availability was asked.</summary>
    public static Table? TableOf(Report report) =>
        report.Data.FindTable("receivers") ?? report.Data.FindTable("sources");

    public static double OutageHours(ComposedModel model, double unavailability) =>
        unavailability * model.Assumptions.Season * Assumptions.HoursPerYear;

    private static Table AddCustomers(Report report, RunResult result, AvailabilityResult found)
    {
        var (model, guarantee) = (result.Model, result.Method.Guarantee);
        var (key, label) = model.Kind == NetworkKind.Collecting ? ("sources", "Source") : ("receivers", "Receiver");
        var table = report.Data.AddTable(key, model.Customers.Length)
            .With("name", label, Quantity.Text, row => model.Network.Names[model.Customers[row].Element])
            .With("availability", "Availability", Quantity.Availability,
                row => Cell.Of(found.AvailabilityOf(row), guarantee))
            .With("unavailability", "Unavailability", Quantity.Probability,
                row => Cell.Of(found.Unavailability[row], guarantee))
            .With("unavailability_bounds", "Range of unavailability", Quantity.Probability, row =>
                Cell.Interval(found.Bounds?[row]))
            .With("outage_h_per_yr", "Outage", Quantity.HoursPerYear,
                row => Cell.Of(OutageHours(model, found.Unavailability[row]), guarantee))
            .With("interruptions_per_yr", "Interruptions", Quantity.PerYear,
                row => Cell.Of(found.InterruptionsPerYear?[row], guarantee))
            .With("no_interruption", "Chance of an unbroken season", Quantity.Probability,
                row => Cell.Of(found.NoInterruption?[row], guarantee))
            .With("no_interruption_bounds", "Range of that chance", Quantity.Probability,
                row => Cell.Interval(found.NoInterruptionBounds?[row]))
            .With("works_share", "Season lost to works", Quantity.Share, row => result.Policy.WorksShare?[row]);
        table.ElementOf = row => model.Customers[row].Element;
        return table;
    }

    private static void AddGroups(Report report, RunResult result, Figure[] found)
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

        Figure Of(int row) => MethodContent.Qualified(result, found[row])!.Value;
    }
}
