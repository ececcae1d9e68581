using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>The outages that do harm, and the minutes lost per customer.</summary>
internal static class InterruptionContent
{
    private const string Title = "Outages that outlast a reserve";
    public const string MinutesTitle = "Minutes lost per customer";
    private const string Long = "long_interruptions_per_yr";

    private static readonly CauseColumns Causes =
        new("share_of_long_interruptions", "Share of long interruptions", (of, one) => of.ShareOfLong(one));

    public static void AddTo(ReportBuilder report, SolvedModel result, SummaryFields summary, NetworkTables tables)
    {
        if (tables.Customers is not { } customers)
        {
            return;
        }

        if (summary.Figures.Lost is { } lost)
        {
            customers.With("customers", "Customers", Quantity.Count, row => result.Model.Customers[row].Needs?.Count);
            AddMinutes(report, result, summary, lost);
        }

        if (result.Interruptions is { BeyondReserve: { } beyond })
        {
            AddLong(report, result, customers, beyond);
            Causes.AddTo(report, result, tables, Title);
        }
    }

    private static void AddMinutes(ReportBuilder report, SolvedModel result, SummaryFields summary, MinutesLost lost)
    {
        var inLong = summary.Figures.LostInLongOutages is { } part
            ? $" Outages over {summary.LongOutage} make up {Bare(part.Minutes, part.Guarantee)} of those minutes."
            : "";
        report.SayOfToday($"The average customer loses {Bare(lost.Minutes, lost.Guarantee)} minutes a year, and "
            + $"failures interrupt it {Bare(lost.Interruptions, result.Method.Guarantee)} times a year.{inLong}");
        report.Add(Placement.Customers, MinutesTitle, Facts.Of(summary.PerCustomer));
    }

    private static string Bare(double? number, Exactness guarantee) =>
        Spelling.Bare(Cell.Of(number, guarantee), Quantity.PerYear);

    private static void AddLong(ReportBuilder report, SolvedModel result, SharedTable customers, LongOutages beyond)
    {
        var model = result.Model;
        var guarantee = result.Guarantees.AtBest(beyond.Guarantee);
        bool Has(int row) => model.Customers[row].Needs?.HasReserve == true;

        customers
            .With("reserve_h", "Reserve", Quantity.Hours,
                row => model.Customers[row].Needs?.Reserve * Assumptions.HoursPerYear)
            .With("cooling_time_h", "Cooling time", Quantity.Hours,
                row => model.Customers[row].Needs?.CoolingTime * Assumptions.HoursPerYear)
            .WithFigures(Long, "Long interruptions", Quantity.PerYear, result.Customers!.LongInterruptions)
            .With("beyond_reserve_h_per_yr", "Time beyond reserve", Quantity.HoursPerYear,
                row => Cell.Of(Has(row) ? beyond.YearsBeyond[row] * Assumptions.HoursPerYear : null, guarantee))
            .WithFigures("no_long_interruption", "Chance of a season without one", Quantity.Probability,
                result.Customers.NoLongInterruption);
        string[] columns =
            ["name", "reserve_h", "cooling_time_h", Long, "beyond_reserve_h_per_yr", "no_long_interruption"];
        report.Add(Placement.Customers, Title, customers.View(columns) with { RankBy = Long, Where = Has });

        var worst = Enumerable.Range(0, customers.RowCount).Where(Has).MaxBy(row => beyond.Count[row]);
        report.SayOfToday(beyond.Count[worst] == 0 && beyond.CountBounds is null
            ? "No failure outlasts a reserve."
            : $"Failures outlast the reserve of {result.Customers.Name(worst)} most often: "
                + $"{Bare(beyond.Count[worst], guarantee)} times a year.");
        WarnOfWorks(report, result);
    }

    private static void WarnOfWorks(ReportBuilder report, SolvedModel result)
    {
        var model = result.Model;
        var policy = result.Policy;
        string[] shut =
        [
            .. model.Customers
                .Where((customer, index) => customer.Needs is { HasReserve: true } needs
                    && (policy.WorksShare?[index] * model.Assumptions.Season > (needs.Reserve ?? 0)
                    || IsExposed(index)))
                .Select(customer => model.Network.Names[customer.Element]),
        ];
        if (shut is not [])
        {
            report.Warn(
                $"Long interruptions count failures alone. Works in season also shut {Spelling.Names(shut)}, or "
                + "leave them on one main: see the total outage.");
        }

        bool IsExposed(int customer) =>
            policy.WorksExposure?[customer] > ShortcutContent.WorthANote
                * result.Availability!.Unavailability[customer];
    }
}
