using LangPipe.Backend.Planning.Funding;
using LangPipe.Backend.Runs;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>The long-term need in sentences, and where the log cannot support it.</summary>
internal sealed class FundingWording(SolvedModel result, FundingNeed need, Spelling spell)
{
    /// <summary>From this share of the failures on, pipes that show no wear shape the answer.</summary>
    private const double TellingShare = 0.25;

    /// <summary>If a range's ends differ by more than this factor, one figure within it would mislead.</summary>
    private const double WideRange = 3;

    private int Start => need.Question.Start;

    private int End => need.Question.End;

    private string Held => need.IsOfBadShare ? "the bad share" : "failures";

    private string Evidence => need.IsOfBadShare ? "the surveys do" : "the log does";

    private string Yearly => need.IsOfBadShare ? "" : " a year";

    private string Level => need.Question switch
    {
        { MaxFailures: { } most } => $"to {Digits.Of(most, Quantity.Setting)} a year",
        { MaxBadShare: { } most } => $"to {Digits.Of(most, Quantity.Share)}",
        _ => $"at today's {Failures(need.Level)}{Yearly}",
    };

    private bool NothingWears =>
        result.Model.Grades is null && !Array.Exists(result.Model.Segments, segment => segment.Law.WearsOut);

    public string Lead() => Holding() + (need.ByServiceLife is { } lives
        ? $" Replacing pipe at the end of its service life takes {Money(lives.Course.Spend.Average())} a year."
        : "");

    public string? Doubt()
    {
        if (need.Reach is not { } reach)
        {
            return null;
        }

        var horizon = Spelling.Count(need.Question.Horizon, "year");
        var (logged, supported) = ((int)Math.Round(reach.YearsLogged), reach.YearsSupported);
        string?[] sentences =
        [
            supported == need.Question.Horizon ? null
                : $"A log of {Spelling.Count(logged, "year")} cannot support {horizon}: "
                    + (supported == 0 ? "all of the need" : $"the need from {Start + supported} on")
                    + " is extrapolation"
                    + (supported < logged
                        ? $", as over {LogReach.MostBeyondLog:0%} of the failures are "
                            + $"{(supported == 0 ? "already" : "then")} of pipe at ages of which the log "
                            + "has seen little."
                        : "."),
            reach.ShareWithoutWear < TellingShare ? null
                : $"The log shows no wear in {Spelling.Names([.. reach.WithoutWear.Select(NameOf)])}, so the need has "
                    + "that pipe never get worse. Read it as the least that may be needed.",
            need.ToHoldLevel is null || !need.ToHoldLevelAtEnds.Contains(null) ? null
                : "The need has no upper end: with wear that the log does not rule out, no renewal holds the level.",
        ];
        return sentences.OfType<string>().ToArray() is [_, ..] some ? string.Join(' ', some) : null;
    }

    public IEnumerable<string?> Findings()
    {
        if (need is { AtBudget: { } budget, RenewalRate: > 0 and var rate })
        {
            yield return $"Today's budget of {Money(budget.Budget)} a year renews {Digits.Of(rate, Quantity.Share)} of "
                + $"the network a year{(need.ProjectSurcharge > 0 ? " after project costs" : "")}, as if pipe lasted "
                + $"{Digits.Nearest(1 / rate, 3):#,0.#} years. Spent where it avoids most, it takes {Held} from "
                + $"{Failures(need.Idle.Failures[0])}{Yearly} to {Failures(budget.Course.Failures[^1])} in {End}.";
        }

        if (need.ByServiceLife is { } lives)
        {
            yield return lives.Backlog > 0
                ? $"Pipe worth {Money(lives.Backlog)} is already past its service life, and is counted in {Start}."
                : null;
            yield return lives.MetresLeftOut > 0
                ? $"The figures by service life leave out {spell.Amount(lives.MetresLeftOut, Quantity.Metres)} of pipe "
                    + "that has no service life or no age."
                : null;
        }
    }

    public IEnumerable<string?> Basis() =>
    [
        $"These figures plan lengths, not projects, in prices of {Start} and without discounting."
            + (need.ProjectSurcharge > 0
                ? $" Setting up projects adds {need.ProjectSurcharge:0%} to the plan's pipe. That comes on top of each "
                    + "need, and out of today's budget."
                : ""),
        need.AtBudget is not null && result.Schedule?.Strategy.Inflation > 0
            ? "Today's budget is taken to rise with prices, whatever it does in the plan."
            : null,
        need.ToHoldLevel?.Spend.Sum() > 0
            ? $"The spending that holds the level is evened out, for up to {LevelHolding.PriceOfEvenness:0%} more than "
                + "the least. It is an estimate, and takes it that the worst pipe can be picked out."
            : null,
        need.IsOfBadShare
            ? "Sewers are relined where that buys more sound years for the money. " + RangeOfGrades()
            : need.Reach is null ? "The failure laws are the model's own. No log tests them, so the need has no range."
            : "The range allows for wear that the log leaves open, and not for prices.",
    ];

    private string RangeOfGrades() => need.ToHoldLevelAtEnds switch
    {
        [] => "The times in each grade are the model's own. No survey tests them, so the need has no range.",
        [_, null] => "The need has no upper end: with times that the surveys allow, no renewal holds the level.",
        _ => "The range allows for the fitted times in each grade, and not for declared ones or for prices.",
    };

    private string Holding()
    {
        if (need.ToHoldLevel?.Spend.Average() is not { } spend)
        {
            return $"No renewal holds {Held} {Level}"
                + (need.FirstYearBeyondReach is { } year ? $" in {Start + year}." : ".");
        }

        var (low, high) = need.RangeOf(course => course.Spend.Average()) ?? new(spend, spend);
        var least = Spelling.IsNextToNothing(low, high) ? "next to nothing" : Money(low);
        var amount = high > WideRange * low
            ? $"from {least} to {Money(high)} a year (a 90% range: {Evidence} not settle how fast pipe wears)"
            : $"{Money(spend)} a year on average{(high > low ? $" (90% range {Money(low)} to {Money(high)})" : "")}";
        return (high == 0
                ? $"{(need.IsOfBadShare ? "The bad share stays" : "Failures stay")} {Level} until {End} with no renewal"
                    + (NothingWears ? ", but only because no pipe in the model fails more with age" : "")
                : $"Holding {Held} {Level} until {End} takes {amount}"
                    + (need.ProjectSurcharge > 0 ? ", before project costs" : ""))
            + need.Reach?.YearsSupported switch
            {
                0 => ". That is rough, since the log has seen little of pipe as old as today's.",
                { } years when years < need.Question.Horizon =>
                    $". From {Start + years} on it goes beyond what the log can show.",
                _ => ".",
            };
    }

    private string NameOf(int pipe) => pipe < 0 ? "segments without a pipe" : result.Model.Pipes[pipe].Name;

    private string Money(double amount) => spell.Amount(amount, Quantity.Outlay);

    private string Failures(double count) =>
        Spelling.Bare(
            Cell.Of(count, result.Guarantees.OfRates), need.IsOfBadShare ? Quantity.Share : Quantity.FailuresPerYear);
}
