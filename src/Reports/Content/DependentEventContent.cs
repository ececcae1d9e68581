using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>What dependencies and simultaneous events change against the plain model.</summary>
internal sealed class DependentEventContent(
    ReportBuilder report, SolvedModel result, AvailabilityResult with, AvailabilityResult without)
{
    /// <summary>A smaller difference between two solves, as a share of either, is rounding.</summary>
    private const double Rounding = 1e-10;

    private readonly ComposedModel model = result.Model;
    private readonly Exactness ofModel = result.Method.Guarantee;
    private readonly Exactness ofPlain = result.Guarantees.AtItsRates(without.Method.Guarantee);

    private Exactness OfChange =>
        ofModel == Exactness.Exact && ofPlain == Exactness.Exact ? ofModel : Exactness.Estimate;

    private string Subject
    {
        get
        {
            var count = model.Dependencies.Length;
            string?[] parts =
            [
                count == 0 ? null : count == 1 ? "the dependency" : $"the {count:N0} dependencies",
                model.Assumptions.Simultaneous > 1 ? "simultaneous events" : null,
            ];
            return string.Join(" and ", parts.OfType<string>());
        }
    }

    public void Add()
    {
        var node = report.Data.Child("dependent_events");
        report.Add(
            Placement.Risks,
            "What dependent events change",
            new Prose($"The plain model is the same network without {Subject}."),
            AddTotals(node),
            AddCustomers(node).Whole() with { RankBy = "outage_change_h_per_yr" });

        var most = Enumerable.Range(0, model.Customers.Length).MaxBy(row => Math.Abs(HoursGained(row)));
        var name = model.Network.Names[model.Customers[most].Element];
        var gained = HoursGained(most);
        var hours = report.Spell.Amount(Math.Abs(gained), Quantity.Hours, OfChange);
        report.SayOfToday(gained == 0
            ? $"Outages are the same with and without {Subject}."
            : $"With {Subject}, outages at {name} last {hours} a year {(gained > 0 ? "longer" : "less")}.");
    }

    private static double Change(double before, double after) =>
        Math.Abs(after - before) > Rounding * after ? after - before : 0;

    private TableView AddTotals(DataBuilder node)
    {
        var (before, after) = (without.AllWorking, with.AllWorking);
        var ofWorking = before?.Guarantee == Exactness.Exact ? OfChange : Exactness.Estimate;
        var working = Cell.Of(Change(before?.Value ?? 0, after?.Value ?? 0), ofWorking);
        var plainShare = DynamicsContent.UndeliveredShare(model, without);
        var share = DynamicsContent.UndeliveredShare(model, with);
        Cell[] shares =
            [Cell.Of(plainShare, ofPlain), Cell.Of(share, ofModel), Cell.Of(Change(plainShare, share), OfChange)];
        Field plain = new("all_working_without", "All working, without", Quantity.Availability, Cell.Of(before));
        node.With(plain.WithDoubt())
            .With("all_working_change", "All working, change", Quantity.Number, working)
            .With("undelivered_share_without", "Undelivered share, without", Quantity.Share, shares[0])
            .With("undelivered_share_change", "Undelivered share, change", Quantity.Share, shares[2]);
        string[][] rows =
        [
            [
                "Chance that all works",
                Spelling.Bare(Cell.Of(before), Quantity.Availability),
                Spelling.Bare(Cell.Of(after), Quantity.Availability),
                Spelling.Bare(working, Quantity.Number),
            ],
            ["Undelivered share", .. shares.Select(cell => Spelling.Bare(cell, Quantity.Share))],
        ];
        string[] headings = ["Figure", "Without", "With", "Change"];
        var columns = headings.Select((heading, i) => new Column(heading, heading, Quantity.Text, row => rows[row][i]));
        return Table.Of(rows.Length, columns).Whole();
    }

    private Table AddCustomers(DataBuilder node) => node.AddTable(CustomerContent.Key(model), model.Customers.Length)
        .With(CustomerContent.Names(model))
        .With("availability_without", "Availability without", Quantity.Availability,
            row => Cell.Of(without.AvailabilityOf(row), ofPlain))
        .With("availability", "Availability with", Quantity.Availability,
            row => Cell.Of(with.AvailabilityOf(row), ofModel))
        .With("outage_h_per_yr_without", "Outage without", Quantity.HoursPerYear,
            row => Cell.Of(Hours(without, row), ofPlain))
        .With("outage_h_per_yr", "Outage with", Quantity.HoursPerYear, row => Cell.Of(Hours(with, row), ofModel))
        .With("outage_change_h_per_yr", "Change", Quantity.HoursPerYear, row => Cell.Of(HoursGained(row), OfChange));

    private double Hours(AvailabilityResult found, int row) =>
        CustomerFigures.Hours(model, found.Unavailability[row]);

    private double HoursGained(int row) => Change(Hours(without, row), Hours(with, row));
}
