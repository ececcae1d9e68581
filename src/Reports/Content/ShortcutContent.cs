using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>A note for each shortcut that changes this model's answer enough to matter, with the size of it.</summary>
internal static class ShortcutContent
{
    /// <summary>The share of a figure by which it must change.</summary>
    public const double WorthANote = 0.01;

    private const int MostNamed = 3;

    public static void AddTo(ReportBuilder report, SolvedModel result) => report.Warn(
        YearStart(report.Spell, result), DroppedRecords(result), HandOver(result), Sampling(result),
        TransientByPaths(result), LengthsOfOutages(result), MixedRepairs(report.Spell, result),
        ShortagesLeftOut(result));

    private static bool Differ(double? first, double? second) => Math.Abs(first - second ?? 0) > WorthANote * first;

    private static string PerYear(double? rate) => Digits.Of(rate ?? 0, Quantity.PerYear);

    private static string? YearStart(Spelling spell, SolvedModel result)
    {
        var shown = result.Summary;
        if (result.UnderYearMean is not { } mean
            || !(Differ(shown.Failures, mean.Failures) || Differ(shown.TotalCost, mean.TotalCost)))
        {
            return null;
        }

        var cost = (mean.TotalCost, shown.TotalCost) is ( > 0 and var other, { } own)
            ? $", and costs {spell.Amount(other, Quantity.Money)} a year, not {Digits.Of(own, Quantity.Money)}"
            : "";
        return "Each year is given the failure rate of its start. With ageing = year_mean, which follows the law "
            + $"through the year, {(result.Optimum is null ? "the network" : "this policy")} has "
            + $"{PerYear(mean.Failures)} failures a year, not {PerYear(shown.Failures)}{cost}.";
    }

    private static string? DroppedRecords(SolvedModel result)
    {
        var dropped = DroppedRecord.AllIn(result);
        var named =
            Array.ConvertAll(dropped, one => $"{result.Model.Network.Names[one.Segment]} ({PerYear(one.RateNow)} "
            + $"failures a year now, shown at {PerYear(result.Policy.FailureRates[one.Segment])})");
        return dropped is []
            ? null
            : $"A steady policy sets aside the bad record of {Spelling.Names(named, MostNamed)}, as that ends with "
                + "the pipe in the ground. To see what to replace first, use strategy schedule.";
    }

    private static string? HandOver(SolvedModel result) => result.Interruptions?.Shortfall switch
    {
        not > WorthANote => null,
        var share => "Long interruptions leave out outages that last because a second repair begins before the first "
            + $"ends, which could change a customer's figure by about {Digits.Margin(share.Value, Quantity.Share)}. "
            + "The simulate command counts them.",
    };

    /// <summary>The size of these errors is unknown without the chain or a simulation.</summary>
    private static string? LengthsOfOutages(SolvedModel result) => result switch
    {
        { Interruptions: null or { BeyondReserve: null, OverStatedLength: null } } => null,
        { Model.Graphs.Stations: [_, ..] } =>
            "Long interruptions take the outages of a graph system to be exponential, "
            + "with their true mean. If their lengths vary less than that, there are fewer very long ones.",
        { Model.HasDependentEvents: true, Interruptions.IsByCuts: true } =>
            "Long interruptions take each repair at its own rate, though dependent events may slow it or add to it. "
            + "The simulate command counts that.",
        _ => null,
    };

    private static string? MixedRepairs(Spelling spell, SolvedModel result) =>
        result.Crews is { } crews && crews.Wait > 0 && Differ(1, crews.WaitFactor)
            ? "The queue gives every call one exponential repair time. With the model's own, a call really waits "
                + $"about {spell.Amount(crews.Wait * crews.WaitFactor * Assumptions.HoursPerYear, Quantity.Hours)}, "
                + $"which is {Digits.Margin(Math.Abs(crews.WaitFactor - 1), Quantity.Share)} "
                + $"{(crews.WaitFactor > 1 ? "longer" : "shorter")} than shown."
            : null;

    private static string? ShortagesLeftOut(SolvedModel result) => result.ShortStates switch
    {
        { MostPlantsOut: { } most } =>
            $"The times at which more than {most} of the plants are out count only for those "
                + "who are cut off, so shortages may be understated. The simulate command counts them.",
        { LeavesOutPairs: true } =>
            "A pipe's repair while a plant is out is taken to cost what each does alone. "
                + "The simulate command counts them together.",
        _ => null,
    };

    private static string? Sampling(SolvedModel result) => result.Valves?.SamplingError switch
    {
        not > WorthANote => null,
        var share => "So many valves may stick together that their combinations were sampled. A customer's outage has "
            + $"a standard error of about {Digits.Margin(share.Value, Quantity.Share)} from that; the totals have "
            + "less.",
    };

    private static string? TransientByPaths(SolvedModel result) => result is { Transient: not null, IsCorrected: true }
        ? "The figures at given times count whether a path is open with every valve closing. They leave out valves "
            + "that stick, capacities and hydraulics, which the steady figures count."
        : null;
}
