using LangPipe.Backend.Availability.Simulation;
using LangPipe.Backend.Runs;
using LangPipe.Reports.Document;

namespace LangPipe.Reports;

/// <summary>The report of a run, with what a simulation could not tell.</summary>
internal static class SimulationReport
{
    public static Report Of(SimulationResult result)
    {
        var report = RunReport.Begin(result.AsRun);
        var cutOff = result.Network?.TooRare ?? [];
        var changed = result.Graphs?.TooRare ?? [];
        var slow = result.Graphs?.TooSlow ?? [];
        report.Data.Child("simulation")
            .With("years", "Years", Quantity.Years, result.Simulator.Years)
            .With("seed", "Seed", Quantity.Count, result.Simulator.Seed)
            .With("runs", "Runs", Quantity.Count, Simulator.Runs)
            .With("too_rare", "Too rare to tell", Quantity.Text, Cell.List([.. cutOff, .. changed]))
            .With("too_slow", "Too slow to tell", Quantity.Text, Cell.List([.. slow]));
        if (cutOff is not [])
        {
            report.Warn(
                $"Outages {TooRare(cutOff)} Trust only the upper end of the range; raise `--years`, or use `run`.");
        }

        if (changed is not [])
        {
            report.Warn($"Changes {TooRare(changed)} A range may be far too narrow; raise `--years`.");
        }

        if (slow is not [])
        {
            report.Warn(
                $"The runs were too short for {Spelling.Names(slow)} to change freely, so a range may miss the long "
                + "run altogether. Raise `--years`, or use `run`.");
        }

        if (result.Network is not null && !result.Prepared.Costs.Unsimulated.GoByPaths)
        {
            report.Warn(
                "The runs go by paths, and tanks and hydraulics are added to their outages afterwards. The chance "
                + "of an unbroken season and the long interruptions leave it out; use `run` for those.");
        }

        if (result.Network is { IsTooShort: true })
        {
            report.Warn("A repair is long beside the years simulated, so outages may be understated. Raise `--years`.");
        }

        return report.Build();
    }

    private static string TooRare(string[] names) =>
        $"were too rare to tell for {Spelling.Names(names)}: fewer than {Sample.EnoughEvents} were seen.";
}
