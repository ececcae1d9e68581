using LangPipe.Backend.Lifetimes.Fitting;
using LangPipe.Backend.Planning.Schedules;
using LangPipe.Backend.Runs;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>What a run takes from its failure log, and where that should be doubted.</summary>
internal sealed class RunFitContent(ReportBuilder report, SolvedModel result, LifetimeFit fit)
{
    private const double ExtrapolationWorthSaying = 0.25;
    private const double MostlyExtrapolated = 0.5;
    private const double CycleWellPastLog = 1.25;
    private const double DoubtWorthSaying = 0.15;

    private readonly FitContent content = new(report.Data.Child("fit"), fit.Log);
    private readonly List<ReportBlock?> notes = [];

    private bool IsStationary => result.Optimum is not null;

    /// <summary>The last that the report speaks of.</summary>
    private int? LastYear => result.Schedule?.Strategy is { } strategy
        ? strategy.End
        : result.Model.Assumptions.Year + (result.Forecast is null ? 0 : Forecast.YearsAhead);

    public void Add(SharedTable? segments)
    {
        var pipes = content.Pipes;
        content.Table.With("in_use", "In use", Quantity.Text, row => IsUsed(pipes[row]))
            .With("extrapolated_share", "Extrapolated", Quantity.Share, row => Cell.Positive(Extrapolated(pipes[row])));
        segments?
            .With("logged_failures", "Logged failures", Quantity.Count, row => result.Components.LoggedFailures(row))
            .With("vintage_factor", "Factor for its vintage", Quantity.Number,
                row => fit.Log.Records.HasVintages ? FactorsOf(row)?.Vintage : null)
            .With("size_factor", "Factor for its size", Quantity.Number,
                row => fit.Log.Records.Sizes.Kept is [] ? null : FactorsOf(row)?.Size)
            .With("surroundings_factor", "Factor for its surroundings", Quantity.Number,
                row => fit.Log.Records.HasCovariates ? FactorsOf(row)?.Surroundings : null)
            .With("record_factor", "Factor for its record", Quantity.Number, row => FactorsOf(row)?.Record)
            .With("total_factor", "Factor on its law", Quantity.Number, row => FactorsOf(row)?.Product);
        var tested = result.SelfTest is { } test
            ? SelfTestContent.AddTo(report, report.Data.Child("fit"), test.Value)
            : null;
        if (result.Schedule is null)
        {
            report.Say(tested);
        }
        else
        {
            report.Add(Placement.Decision, ScheduleContent.YearsTitle, Prose.AllOf(tested));
        }

        if (IsStationary && fit.Factors is not null)
        {
            Say("A stationary policy describes the long run, so only a segment that it never replaces keeps the "
                + "factors for its vintage, site and record.");
        }

        foreach (var pipe in pipes.Where(IsUsed))
        {
            report.Footnote(pipe.IsDoubtful ? pipe.Caution : null);
            Say(pipe.IsDoubtful ? null : pipe.Caution);
            Say(BeyondTheLog(pipe), IsStationary || Extrapolated(pipe) >= MostlyExtrapolated);
        }

        WarnOfDoubtfulLaws([.. pipes.Where(pipe => IsUsed(pipe) && pipe is { IsDoubtful: true, Caution: not null })]);
        if (Array.FindAll(pipes, pipe => !IsUsed(pipe)) is [_, ..] declared)
        {
            var names = Spelling.Names([.. declared.Select(pipe => pipe.Name)]);
            Say($"The model declares the law of {names}, so that fit is only for comparison.");
            var expected = fit.Expected();
            Array.ForEach(declared, pipe => Say(Disagreement(pipe, expected), isGrave: true));
        }

        report.Warn(FactorContent.Warnings(fit.Log));
        Say(content.LeftOut);
        notes.AddRange(pipes.Select(FitContent.ChartOf));
        var placement = result.Schedule is null ? Placement.Details : Placement.Method;
        report.Add(placement, "Failure laws from the log", [.. content.Laws, .. notes]);
    }

    /// <summary>The footnotes on the laws in plain words, where those pipes have failures enough to matter.</summary>
    private void WarnOfDoubtfulLaws(FittedPipe[] doubtful)
    {
        var rates = result.Policy.FailureRates;
        double ShareOf(FittedPipe pipe) =>
            pipe.Fit.Sample.Segments.Where(segment => segment < rates.Length).Sum(segment => rates[segment])
            / rates.Sum();
        if (doubtful.Sum(ShareOf) is >= DoubtWorthSaying and var share)
        {
            var names = Spelling.Names([.. doubtful.OrderByDescending(ShareOf).Select(pipe => pipe.Name)], most: 3);
            report.WarnReader($"The log leaves it unsure how fast {names} {(doubtful is [_] ? "wears" : "wear")} out. "
                + $"Such pipe has {share:0%} of the failures.");
        }
    }

    private bool IsUsed(FittedPipe pipe) => fit.Log.Register.IsFitted(pipe.Fit.Sample.Pipe);

    private SegmentFactors? FactorsOf(int segment) => IsRenewedSteadily(segment) ? null : fit.Factors?[segment];

    private bool IsRenewedSteadily(int segment) => result.Model.Segments[segment].Pinned is not null
        || (IsStationary && result.Model.Segments[segment].Law.WearsOut);

    private double Extrapolated(FittedPipe pipe) =>
        IsUsed(pipe) && !IsStationary && LastYear is { } year ? pipe.Tallies.ExtrapolatedShare(year) : 0;

    /// <summary>What is grave stands beside the answer.</summary>
    private void Say(string? text, bool isGrave = false)
    {
        if (text is not null && isGrave)
        {
            report.Warn(text);
        }
        else if (text is not null)
        {
            notes.Add(new Prose(text));
        }
    }

    private string? BeyondTheLog(FittedPipe pipe)
    {
        if (pipe.Fit.Law is null)
        {
            return null;
        }

        var share = Extrapolated(pipe);
        var seen = pipe.Fit.AgeCovered;
        var longestCycle = pipe.Fit.Sample.Segments
            .Where(segment => segment < result.Model.Segments.Length && result.Policy.Replace[segment] > 0)
            .Select(segment => result.Components.Cycle(segment)!.Value).DefaultIfEmpty().Max();
        var little = $"The log says little of {pipe.Name} past {seen:0} years of age.";
        if (share >= ExtrapolationWorthSaying)
        {
            return $"{little} Left in place until {LastYear}, it owes {share:0%} of its expected failures to the "
                + "fitted curve going on rising beyond that.";
        }

        return longestCycle > CycleWellPastLog * seen
            ? $"{little} Cycles of up to {longestCycle:#,0} years rest on the fitted curve holding beyond that."
            : null;
    }

    /// <summary>Where a declared law is out by a factor of two, and by far more than chance.</summary>
    private string? Disagreement(FittedPipe pipe, double[] bySegment)
    {
        var expected = pipe.Fit.Sample.Segments.Sum(segment => bySegment[segment]);
        var seen = pipe.Fit.Failures;
        var isBeyondChance = Math.Abs(Math.Sqrt(expected) - Math.Sqrt(seen)) > 2;
        return isBeyondChance && Math.Max(expected, seen) > 2 * Math.Min(expected, seen)
            ? $"The declared law of {pipe.Name} expects {expected:#,0.#} failures in {content.Years}, "
                + $"and the log has {seen:#,0}."
            : null;
    }
}
