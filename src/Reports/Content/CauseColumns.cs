using LangPipe.Backend.Foundations;
using LangPipe.Backend.Runs;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>Each component's share of some harm, as a column of every table of components, and a ranking.</summary>
internal sealed record CauseColumns(string Key, string Label, Func<ComponentFigures, int, Metric?> ShareOf)
{
    public void AddTo(ReportBuilder report, SolvedModel result, NetworkTables tables, string section)
    {
        var figures = result.Components;
        Add(tables.Segments, segment => ShareOf(figures, segment));
        Add(tables.Assets, asset => ShareOf(result.Assets!, asset));
        Add(tables.Valves, row => ShareOf(figures, tables.Valves!.ElementOf(row)));
        Add(tables.Stations, row => ShareOf(figures, tables.Stations!.ElementOf(row)));

        void Add(SharedTable? table, Func<int, Metric?> shareAt)
        {
            bool Causes(int row) => shareAt(row)?.Value > 0;
            table?.With(Key, Label, Quantity.Share, row => Cell.Of(shareAt(row)));
            if (table is not null && Enumerable.Range(0, table.RowCount).Any(Causes))
            {
                var view = table.View("name", "length_m", "failures_per_yr", Key);
                report.Add(Placement.Customers, section, view with { RankBy = Key, Where = Causes });
            }
        }
    }
}
