using LangPipe.Backend.Foundations;
using LangPipe.Backend.Runs;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>The valves that may stick, in the order in which to inspect them.</summary>
internal static class InspectionContent
{
    public static void AddTo(ReportBuilder report, SolvedModel result)
    {
        if (result.Valves is not { } ranking)
        {
            return;
        }

        var model = result.Model;
        int[] order = [.. Enumerable.Range(0, model.Valves.Length).Where(valve => model.Valves[valve].Sticking > 0)
            .OrderByDescending(valve => (ranking.Cost?[valve], ranking.Undelivered[valve]))];
        var table = report.Data.AddTable("valve_inspection", order.Length)
            .With("name", "Valve", Quantity.Text, row => model.Network.Names[ElementOf(row)])
            .With("operability", "Operability", Quantity.Share, row => 1 - model.Valves[order[row]].Sticking)
            .With("sticking_cost_per_yr", "Cost of its sticking", Quantity.MoneyPerYear, row => Of(ranking.Cost, row))
            .With("customer_minutes_lost_per_yr", "Minutes lost per customer", Quantity.PerYear,
                row => Of(ranking.Minutes, row))
            .With("share_of_undelivered", "Share of undelivered supply", Quantity.Share,
                row => Cell.Of(ranking.ShareOfAll(ranking.Undelivered[order[row]]), Exactness.Estimate));
        table.ElementOf = ElementOf;
        report.Add(
            Placement.Risks,
            "Valves to inspect",
            new Prose("Each figure is what would be saved if that valve alone were made to close every time."),
            table.Whole());
        var byAll = ranking.ShareOfAll(ranking.UndeliveredByAll);
        var share = report.Spell.Amount(byAll, Quantity.Share, Exactness.Estimate);
        report.SayOfToday(ranking.UndeliveredByAll > 0
            ? $"Valves that stick cause {share} of the undelivered supply. "
                + $"Inspect {model.Network.Names[ElementOf(0)]} first."
            : "Valves that stick cut off no one more.");

        int ElementOf(int row) => model.Segments.Length + order[row];

        Cell Of(double[]? byValve, int row) => Cell.Of(byValve?[order[row]], Exactness.Estimate);
    }
}
