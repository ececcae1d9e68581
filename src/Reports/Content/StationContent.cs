using LangPipe.Backend.Foundations.Numerics;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>The sources that can fail, and the systems that stand in the network.</summary>
internal static class StationContent
{
    public static Table AddTable(Report report, RunResult result)
    {
        var network = result.Model.Network;
        var failures = result.Rates.Failure[network.FirstStation..];
        var repairs = result.Rates.Repair[network.FirstStation..];
        return report.Data.AddTable("stations", network.StationHosts.Length)
            .With("name", "Station", Quantity.Text, row => network.Names[network.FirstStation + row])
            .With("failures_per_yr", "Failures", Quantity.PerYear, row => failures[row])
            .With("mean_outage_h", "Mean outage", Quantity.Hours,
                row => failures[row] > 0 ? Assumptions.HoursPerYear / repairs[row] : default(double?))
            .With("unavailability", "Unavailability", Quantity.Probability,
                row => UpDown.Steady(failures[row], repairs[row]).Down);
    }
}
