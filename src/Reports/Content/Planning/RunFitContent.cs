using LangPipe.Backend.Fitting;
using LangPipe.Backend.Runs;
using LangPipe.Backend.Scheduling;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>What a run takes from its failure log, and where that should be doubted.</summary>
internal static class RunFitContent
{
    private const double ExtrapolationWorthSaying = 0.25;
    private const double MostlyExtrapolated = 0.5;

    public static void AddTo(Report report, RunResult result, LifetimeFit fit)
    {
        var content = new FitContent(report.Data.Child("fit"), fit.Log);
        var (pipes, fitted) = (content.Pipes, PipeSample.PipesToFit(fit.Log.Model));
        bool IsUsed(FittedPipe pipe) => fitted.Contains(pipe.Fit.Sample.Pipe);
        var year = result.Schedule is { Strategy: var strategy } ? strategy.Start + strategy.Horizon - 1
            : result.Model.Assumptions.Year + (result.Forecast is null ? 0 : Forecast.YearsAhead);
        var extrapolated = Array.ConvertAll(pipes, pipe => IsUsed(pipe) && year is { } last ? pipe.Fit.ExtrapolatedShare(last) : 0);
        content.Table.With("in_use", "In use", Quantity.Text, row => IsUsed(pipes[row]))
            .With("extrapolated_share", "Extrapolated", Quantity.Share, row => Cell.Positive(extrapolated[row]));
        report.Data.FindTable("segments")?
            .With("logged_failures", "Logged failures", Quantity.Count, row => fit.Log.Observations.Seen[row])
            .With("record_factor", "Factor for its record", Quantity.Number, row => fit.RecordFactors?[row]);

        var notes = new List<string?>();
        foreach (var (pipe, share) in pipes.Zip(extrapolated))
        {
            var doubt = share >= ExtrapolationWorthSaying ? Extrapolation(pipe, share, year!.Value) : null;
            var caution = IsUsed(pipe) ? pipe.Caution : Disagreement(pipe, fit, content.Years);
            Say(caution, pipe.IsDoubtful || !IsUsed(pipe));
            Say(doubt, share >= MostlyExtrapolated);
        }

        var declared = pipes.Where(pipe => !IsUsed(pipe)).Select(pipe => pipe.Name).ToArray();
        notes.Add(declared is [] ? null : $"The model declares the law of {Spelling.Names(declared)}, so that fit is only for comparison.");
        notes.Add(content.LeftOut);
        report.Add(
            Placement.Details,
            "Failure laws from the log",
            [.. content.Laws, .. notes.OfType<string>().Select(note => new Prose(note)), .. pipes.Select(FitContent.ChartOf)]);

        void Say(string? text, bool isGrave)
        {
            if (isGrave && text is not null)
            {
                report.Warn(text);
            }
            else
            {
                notes.Add(text);
            }
        }
    }

    private static string Extrapolation(FittedPipe pipe, double share, int year) =>
        $"The log says little of {pipe.Name} past {pipe.Fit.WellSeenAge:0} years of age. Left in place until {year}, it owes "
        + $"{share:0%} of its expected failures to the fitted curve going on rising beyond that.";

    /// <summary>Where a declared law is out by a factor of two, and by far more than chance.</summary>
    private static string? Disagreement(FittedPipe pipe, LifetimeFit fit, string years)
    {
        var (expected, seen) = (pipe.Fit.Sample.Segments.Sum(fit.ExpectedOf), pipe.Fit.Failures);
        return Math.Max(expected, seen) > 2 * Math.Min(expected, seen) && Math.Abs(Math.Sqrt(expected) - Math.Sqrt(seen)) > 2
            ? $"The declared law of {pipe.Name} expects {Digits.Of(expected, Quantity.Number)} failures in {years}, "
                + $"and the log has {Digits.Of(seen, Quantity.Count)}."
            : null;
    }
}
