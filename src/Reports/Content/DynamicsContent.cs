using LangPipe.Backend.Core;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>Dependent events, the transient and the measures of graph models.</summary>
internal static class DynamicsContent
{
    /// <summary>With more than this at the cut, the states left out are no longer a small matter.</summary>
    private const double HeavyCut = 0.1;

    public static void AddTo(Report report, RunResult result)
    {
        if (result.Availability?.ProbabilityAtCut is { } atCut)
        {
            report.Data.Child("method").With("probability_at_cut", "Probability at the cut", Quantity.Probability, atCut);
            if (atCut > HeavyCut)
            {
                report.Warn($"The chain was cut where {report.Spell.Amount(atCut, Quantity.Share)} of the probability lies. "
                    + "Check the figures with `langpipe simulate`, or raise `--max-states`.");
            }
        }

        if (result is { Availability: { Unavailability: not [] } with, WithoutDependentEvents: { } without })
        {
            AddDependentEvents(report, result, with, without);
        }

        if (result.Transient is { } transient)
        {
            TransientContent.AddTo(report, result, transient);
        }

        if (result.Measures is { } measures)
        {
            MeasureContent.AddTo(report, measures);
        }
    }

    public static double UndeliveredShare(ComposedModel model, Availability found) =>
        model.Customers.Zip(found.Unavailability, (customer, unavailability) => customer.Weight * unavailability).Sum();

    private static void AddDependentEvents(Report report, RunResult result, Availability with, Availability without)
    {
        var (model, guarantee) = (result.Model, result.Method.Guarantee);
        var plainGuarantee = guarantee > with.Method.Guarantee ? guarantee : without.Method.Guarantee;
        var (plainShare, share) = (UndeliveredShare(model, without), UndeliveredShare(model, with));
        var change = with.AllWorking?.Value - without.AllWorking?.Value;
        var changeGuarantee = guarantee > plainGuarantee ? guarantee : plainGuarantee;
        var node = report.Data.Child("dependent_events")
            .WithFigure("all_working_without", "Chance that all works, without them", Quantity.Availability, without.AllWorking)
            .With("all_working_change", "Change in the chance that all works", Quantity.Number,
                Cell.Of(change, without.AllWorking?.Guarantee is Guarantee.Exact ? guarantee : Guarantee.Estimate))
            .With("undelivered_share_without", "Undelivered share, without them", Quantity.Share, Cell.Of(plainShare, plainGuarantee))
            .With("undelivered_share_change", "Change in the undelivered share", Quantity.Share, Cell.Of(share - plainShare, changeGuarantee));
        var table = node.AddTable(CustomerContent.TableOf(report)!.Key, model.Customers.Length)
            .With("name", CustomerContent.TableOf(report)!["name"]!.Label, Quantity.Text, row => model.Network.Names[model.Customers[row].Element])
            .With("availability_without", "Availability without", Quantity.Availability, row => Cell.Of(without.AvailabilityOf(row), plainGuarantee))
            .With("availability", "Availability with", Quantity.Availability, row => Cell.Of(with.AvailabilityOf(row), guarantee))
            .With("outage_h_per_yr_without", "Outage without", Quantity.HoursPerYear, row => Cell.Of(Hours(without, row), plainGuarantee))
            .With("outage_h_per_yr", "Outage with", Quantity.HoursPerYear, row => Cell.Of(Hours(with, row), guarantee))
            .With("outage_change_h_per_yr", "Change", Quantity.HoursPerYear, row => Cell.Of(Change(row), changeGuarantee));
        report.Add(
            Placement.Risks,
            "What dependent events change",
            new Prose($"The plain model is the same network without {Subject(model)}."),
            node.Show("all_working_without", "all_working_change", "undelivered_share_without", "undelivered_share_change"),
            table.Whole() with { RankBy = "outage_change_h_per_yr" });

        var most = Enumerable.Range(0, model.Customers.Length).MaxBy(row => Math.Abs(Change(row)));
        var hours = report.Spell.Amount(Math.Abs(Change(most)), Quantity.Hours, changeGuarantee);
        var name = model.Network.Names[model.Customers[most].Element];
        report.Lead.Add(new Prose(Change(most) == 0
            ? $"Without {Subject(model)} the outages would be the same."
            : $"Without {Subject(model)}, {name} would be cut off for {hours} a year {(Change(most) > 0 ? "less" : "more")}."));

        double Hours(Availability found, int row) => CustomerContent.OutageHours(model, found.Unavailability[row]);

        // A difference in the last digits of two solves is no change.
        double Change(int row) => Hours(with, row) - Hours(without, row) is var difference
            && Math.Abs(difference) > 1e-10 * Hours(with, row) ? difference : 0;
    }

    private static string Subject(ComposedModel model) => (model.Dependencies.Length, model.Assumptions.Simultaneous > 1) switch
    {
        (0, _) => "simultaneous events",
        (1, var joint) => "its dependency" + (joint ? " and simultaneous events" : ""),
        (var count, var joint) => $"its {Spelling.Count(count, "dependency", "dependencies")}" + (joint ? " and simultaneous events" : ""),
    };
}
