using LangPipe.Backend.Chains;
using LangPipe.Backend.Core;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>Availability at given times after a start with all working.</summary>
internal static class TransientContent
{
    private const int CustomersCharted = 5;

    public static void AddTo(Report report, RunResult result, Transient transient)
    {
        var (model, found) = (result.Model, transient.Found);

        // Rates that are themselves estimates weaken whatever was solved at them.
        var guarantee = result.Method.Guarantee > result.Availability!.Method.Guarantee ? Guarantee.Estimate : transient.Method.Guarantee;
        var (customers, noun) = (CustomerContent.TableOf(report), NetworkContent.CustomerNoun(model));
        var table = report.Data.AddTable("transient", found.Length)
            .With("time_h", "After", Quantity.Hours, row => Hours(transient.Times[row]))
            .With("guarantee", "Guarantee", Quantity.Text, _ => Spelling.Word(guarantee))
            .With("probability_at_cut", "At the cut", Quantity.Probability, row => found[row].ProbabilityAtCut)
            .With("all_working", "Chance that all works", Quantity.Availability, row => Cell.Of(found[row].AllWorking?.Value, guarantee))
            .With("undelivered_share", "Undelivered share", Quantity.Share,
                row => Cell.Of(DynamicsContent.UndeliveredShare(model, found[row]), guarantee));
        if (customers is not null)
        {
            table.With("worst_served", $"Worst-served {noun}", Quantity.Text, row => NameOf(model, Worst(found[row]).First()))
                .With("worst_availability", "Its availability", Quantity.Availability,
                    row => Cell.Of(found[row].AvailabilityOf(Worst(found[row]).First()), guarantee))
                .With(customers.Key, customers.Key, Quantity.Text, row => ByCustomer(customers, found[row], guarantee));
        }

        string[] shown = ["time_h", "all_working", "undelivered_share", "worst_served", "worst_availability"];
        report.Add(
            Placement.Customers,
            "After a start with all working",
            new TableView(table, shown) { Top = int.MaxValue },
            transient.Method.Guarantee == Guarantee.Exact ? null : new Prose($"These are estimates. {transient.Method.Description}"),
            found.Length < 2 ? null : new Chart(
                "Unavailability after a start with all working",
                new Axis("Time", Quantity.Hours),
                new Axis("Unavailability", Quantity.Probability),
                () => [.. Worst(result.Availability).Take(CustomersCharted).Select(customer => Curve(model, transient, customer))]));
    }

    /// <summary>Rounded as it was most likely typed, since a time is held in years.</summary>
    public static double Hours(double years) =>
        years * Assumptions.HoursPerYear is var hours && Math.Abs(Math.Round(hours, 6) - hours) < 1e-14 * hours ? Math.Round(hours, 6) : hours;

    private static IEnumerable<int> Worst(Availability found) =>
        Enumerable.Range(0, found.Unavailability.Length).OrderByDescending(customer => found.Unavailability[customer]);

    private static string NameOf(ComposedModel model, int customer) => model.Network.Names[model.Customers[customer].Element];

    private static Table ByCustomer(Table customers, Availability found, Guarantee guarantee) =>
        new Table(customers.Key, customers.RowCount)
            .With("name", customers["name"]!.Label, Quantity.Text, customers["name"]!.At)
            .With("availability", "Availability", Quantity.Availability, row => Cell.Of(found.AvailabilityOf(row), guarantee))
            .With("unavailability", "Unavailability", Quantity.Probability, row => Cell.Of(found.Unavailability[row], guarantee));

    private static Series Curve(ComposedModel model, Transient transient, int customer) => new(
        NameOf(model, customer),
        SeriesStyle.Line,
        [.. transient.Times.Zip(transient.Found, (years, found) => (Hours(years), found.Unavailability[customer])).Order()]);
}
