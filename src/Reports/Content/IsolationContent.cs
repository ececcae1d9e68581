using LangPipe.Backend.Availability.Meshes;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>Zones, single points of failure and maintainability.</summary>
internal static class IsolationContent
{
    /// <summary>
    /// Lists for every customer grow with the square of a long line; past this many names they are left out.
    /// </summary>
    private const int MostNamesListed = 500_000;

    public static void AddTo(ReportBuilder report, SolvedModel result, NetworkTables tables)
    {
        if (result.Isolation is not { } isolation || tables.Customers is not { } customers)
        {
            return;
        }

        var model = result.Model;
        var isListed = new Lazy<bool>(() => isolation.SinglePointCounts.Sum() <= MostNamesListed);
        customers
            .With("maintainability", "Maintainability", Quantity.Share, row => isolation.Maintainability?[row])
            .With("single_points_of_failure_count", "Single points", Quantity.Count, row =>
                isolation.SinglePointCounts[row])
            .With("single_points_of_failure", "What can cut it off", Quantity.Text, row => isListed.Value
                ? Cell.List(Array.ConvertAll(isolation.SinglePoints[row].ToArray(), isolation.Units.Name))
                : default);
        if (!model.IsMeshed && model.Assumptions.Isolation == IsolationMode.Segment)
        {
            // In a plain tree they are simply the segments on a customer's path.
            return;
        }

        var zones = isolation.Zones is null ? null : ZoneContent.AddTo(report, result, isolation, tables.Segments);
        if (!isListed.Value || (zones is not null && !ZoneContent.ListsNames(model, isolation)))
        {
            AddRuns(model, isolation, tables, zones ?? tables.Segments);
        }

        AddSinglePoints(report, model, isolation, customers);
        FormulaContent.AddTo(report, result, isolation, customers);
    }

    private static void AddSinglePoints(
        ReportBuilder report, ComposedModel model, Isolation isolation, SharedTable customers)
    {
        var counts = isolation.SinglePointCounts;
        var noun = NetworkContent.CustomerNoun(model);
        var exposed = counts.Count(count => count > 0);
        var whom = exposed == 0 ? $"No {noun}"
            : counts.Length == 1 ? $"The {noun}"
            : exposed == counts.Length ? $"Every {noun}"
            : $"{Digits.Of(exposed, Quantity.Count)} of the {Spelling.Count(counts.Length, noun)}";
        var all = NetworkContent.CustomerCounts(model);
        var theirs = exposed > 0 && all?.Where((_, row) => counts[row] > 0).Sum() is { } some
            ? $" That is {some:N0} of the {all.Sum():N0} customers."
            : "";
        string[] columns = ["name", "single_points_of_failure_count", "single_points_of_failure"];
        report.Add(
            Placement.Risks,
            "Single points of failure",
            new Prose($"{whom} can be cut off by one failure alone.{theirs}"),
            exposed == 0 ? null : customers.View(columns) with { RankBy = columns[1], Where = row => counts[row] > 0 });
    }

    /// <summary>Gives who is cut off as runs of places, which grow only linearly with the network.</summary>
    private static void AddRuns(ComposedModel model, Isolation isolation, NetworkTables tables, SharedTable? areas)
    {
        tables.Customers!.With("cut_off_place", "Place", Quantity.Count, row => isolation.CutOffs.Place[row]);
        var firstStation = isolation.Units.Count - model.Network.StationHosts.Length;
        foreach (var (table, first) in
            new[] { (areas, 0), (tables.Valves, isolation.Units.AreaCount), (tables.Stations, firstStation) })
        {
            table?.With("cuts_off_places", "Places cut off", Quantity.Text, row =>
            {
                var runs = isolation.CutOffs.RunsOf(first + row).ToArray();
                return new Table("cuts_off_places", runs.Length)
                    .With("first", "First", Quantity.Count, run => runs[run].Start)
                    .With("last", "Last", Quantity.Count, run => runs[run].End - 1);
            });
        }
    }
}
