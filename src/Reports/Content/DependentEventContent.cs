using LangPipe.Backend.Core;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>What dependencies and simultaneous events change against the plain model.</summary>
internal sealed class DependentEventContent(Report report, RunResult result, Availability with, Availability without)
{
    /// <summary>A smaller difference between two solves, as a share of either, is rounding.</summary>
    private const double Rounding = 1e-10;

    private readonly ComposedModel model = result.Model;
    private readonly Guarantee ofModel = result.Method.Guarantee;
    private readonly Guarantee ofPlain = DynamicsContent.AtRatesOf(result, without.Method.Guarantee);

    private Guarantee OfChange =>
        ofModel == Guarantee.Exact && ofPlain == Guarantee.Exact ? ofModel : Guarantee.Estimate;

    private string Subject
    {
        get
        {
            var count = model.Dependencies.Length;
            string?[] parts =
            [
                count == 0 ? null : count == 1 ? "its dependency" : $"its {count:N0} dependencies",
                model.Assumptions.Simultaneous > 1 ? "simultaneous events" : null,
            ];
            return string.Join(" and ", parts.OfType<string>());
        }
    }

    public void Add(Table customers)
    {
        var node = report.Data.Child("dependent_events");
        report.Add(
            Placement.Risks,
            "What dependent events change",
            new Prose($"The plain model is the same network without {Subject}."),
            AddTotals(node),
            AddCustomers(node, customers).Whole() with { RankBy = "outage_change_h_per_yr" });

        var most = Enumerable.Range(0, model.Customers.Length).MaxBy(row => Math.Abs(HoursGained(row)));
        var (name, gained) = (model.Network.Names[model.Customers[most].Element], HoursGained(most));
        var hours = report.Spell.Amount(Math.Abs(gained), Quantity.Hours, OfChange);
        report.Lead.Add(new Prose(gained == 0
            ? $"Without {Subject}, the outages would be the same."
            : $"Without {Subject}, {name} would be cut off for {hours} a year {(gained > 0 ? "less" : "more")}."));
    }

    private static double Change(double before, double after) =>
        Math.Abs(after - before) > Rounding * after ? after - before : 0;

    private Facts? AddTotals(DataNode node)
    {
        var plainShare = DynamicsContent.UndeliveredShare(model, without);
        var shareChange = Cell.Of(Change(plainShare, DynamicsContent.UndeliveredShare(model, with)), OfChange);
        var workingChange = (without.AllWorking, with.AllWorking) is ({ } before, { } after)
            ? Cell.Of(
                Change(before.Value, after.Value), before.Guarantee == Guarantee.Exact ? OfChange : Guarantee.Estimate)
            : default;
        return node
            .WithFigure(
                "all_working_without", "Chance that all works, without", Quantity.Availability, without.AllWorking)
            .With("all_working_change", "Its change", Quantity.Number, workingChange)
            .With(
                "undelivered_share_without", "Undelivered share, without", Quantity.Share, Cell.Of(plainShare, ofPlain))
            .With("undelivered_share_change", "Its change", Quantity.Share, shareChange)
            .Show("all_working_without", "all_working_change", "undelivered_share_without", "undelivered_share_change");
    }

    private Table AddCustomers(DataNode node, Table customers) => node.AddTable(customers.Key, customers.RowCount)
        .With("name", customers["name"]!.Label, Quantity.Text, customers["name"]!.At)
        .With("availability_without", "Availability without", Quantity.Availability,
            row => Cell.Of(without.AvailabilityOf(row), ofPlain))
        .With("availability", "Availability with", Quantity.Availability, customers["availability"]!.At)
        .With("outage_h_per_yr_without", "Outage without", Quantity.HoursPerYear,
            row => Cell.Of(Hours(without, row), ofPlain))
        .With("outage_h_per_yr", "Outage with", Quantity.HoursPerYear, row => Cell.Of(Hours(with, row), ofModel))
        .With("outage_change_h_per_yr", "Change", Quantity.HoursPerYear, row => Cell.Of(HoursGained(row), OfChange));

    private double Hours(Availability found, int row) => CustomerContent.OutageHours(model, found.Unavailability[row]);

    private double HoursGained(int row) => Change(Hours(without, row), Hours(with, row));
}
