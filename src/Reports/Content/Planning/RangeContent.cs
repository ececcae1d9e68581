using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Laws;
using LangPipe.Backend.Planning.Uncertainty;
using LangPipe.Backend.Runs;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>How far the failures of the years ahead may be out: their range, and what rests on the prior.</summary>
internal sealed class RangeContent(SolvedModel result, FailureRanges ranges)
{
    /// <summary>Null without a log, where a range is only that of a Poisson count and is left to the data.</summary>
    public Prose? Basis => result.Fit?.Log.Years is not { } years ? null : new Prose(
        "A year's range holds its failures 9 times in 10, if the laws are of the right form. It allows for chance, for "
        + "the fit's own doubt and for good and bad years"
        + (!years.IsMeasured ? $", which the log is too short to measure: they are taken to differ by {Spread}."
            : years.Spread > 0 ? $", which differ by about {Spread} in the log."
            : ", though the log shows none.")
        + (Warning is null && ByPrior is { } byPrior ? $" Little rests on the prior. {byPrior}" : ""));

    /// <summary>The key of the column to show, or of none.</summary>
    public string Column => result.Fit is null ? "" : "failures_interval";

    /// <summary>The last year's range, as in "8 to 26".</summary>
    public string? LastSpan =>
        result.Fit is not null && ranges.Intervals[^1].Value is var (low, high) ? $"{low:N0} to {high:N0}" : null;

    public string? LastRange => LastSpan is { } span ? $"The 90% range for {LastYear} is {span} failures." : null;

    /// <summary>Where much of the last year's failures rests on the prior.</summary>
    public string? Warning => ranges.RestsOnPrior || result.Doubt!.IfIdle is { RestsOnPrior: true }
        ? $"The log leaves it open how fast the pipes wear, so the later years rest on the prior. {ByPrior}"
        : null;

    private int? LastYear => ranges.Start + ranges.Expected.Length - 1;

    private string Spread => $"{Math.Sqrt(result.Fit!.Log.Years.Spread):0%}";

    /// <summary>Null where the prior changes no digit that is shown.</summary>
    private string? ByPrior
    {
        get
        {
            string?[] changes = result.Doubt!.IfIdle is { } idle
                ? [Change(ranges, " under this plan"), Change(idle, " by doing nothing")]
                : [Change(ranges, "")];
            return changes.OfType<string>().ToArray() is [_, ..] some
                ? $"If wear were taken as {1 - ShapePrior.Chance:0%} likely beforehand, in place of "
                    + $"{ShapePrior.Chance:0%}, {LastYear} would have {Spelling.Names(some)}."
                : null;
        }
    }

    public Table AddTo(Table years) => years
        .With("failures_interval", "90% range", Quantity.Count, year => Cell.Interval(ranges.Intervals[year].Value))
        .With("failures_by_opposite_prior", "With wear taken as likely", Quantity.PerYear,
            year => result.Fit is null ? default : Cell.Of(ranges.ByOppositePrior[year].Value, Exactness.Estimate))
        .With("failures_without_vintages", "Without vintages", Quantity.PerYear,
            year => Cell.Of(ranges.WithoutVintages.Value?[year], Exactness.Estimate));

    /// <summary>The chart of these failures, with their band.</summary>
    public Chart AddTo(Chart chart) => chart with
    {
        Series = () =>
        [
            Series.Band(
                result.Fit is null ? "90% range by chance" : "90% range",
                ranges.Start ?? 0,
                ranges.Intervals.Select(year => year.Value)),
            .. chart.Series(),
            .. ranges.RestsOnPrior ? [ByOppositePrior()] : Array.Empty<Series>(),
        ],
    };

    private static string? Change(FailureRanges failures, string when)
    {
        var expected = Digits.Of(failures.Expected[^1], Quantity.PerYear);
        var other = Digits.Of(failures.ByOppositePrior[^1].Value, Quantity.PerYear);
        return other == expected ? null : $"{other} failures{when} (not {expected})";
    }

    private Series ByOppositePrior() => YearsAhead.SeriesOf(
        "With wear taken as likely",
        SeriesStyle.DashedLine,
        ranges.Start ?? 0,
        ranges.ByOppositePrior.Select(year => year.Value));
}
