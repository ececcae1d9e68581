using LangPipe.Backend.Simulation;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>The report of a run, with what a simulation could not tell.</summary>
internal static class SimulationReport
{
    public static Report Of(SimulationResult result)
    {
        var report = RunReport.Of(result.Run);
        var (cutOff, changed) = (result.RarelyCutOff, result.RarelyChanged);
        report.Data.Child("simulation")
            .With("years", "Years", Quantity.Years, result.Simulator.Years)
            .With("seed", "Seed", Quantity.Count, result.Simulator.Seed)
            .With("runs", "Runs", Quantity.Count, Simulator.Runs)
            .With("too_rare", "Too rare to tell", Quantity.Text, Cell.List([.. cutOff, .. changed]));
        Warn(cutOff is not [], $"Outages were too rare to tell for {Spelling.Names(cutOff)}: fewer than {Sample.EnoughEvents} were seen. "
            + "Trust only the upper end of the range; raise `--years`, or use `langpipe run`.");
        Warn(changed is not [], $"Changes were too rare to tell for {Spelling.Names(changed)}: fewer than {Sample.EnoughEvents} were seen, "
            + "so the range may be far too narrow. Raise `--years`.");
        Warn(result.IsTooShort, "The slowest repair is long beside the years simulated, so outages may be understated. Raise `--years`.");
        return report;

        void Warn(bool applies, string text)
        {
            if (applies)
            {
                report.Warn(text);
            }
        }
    }
}
