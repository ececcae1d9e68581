using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>Who keeps the limits that the model sets, who does not, and what is to blame.</summary>
internal static class LimitContent
{
    private const string Title = "Limits";
    private const string Used = "limit_used";
    private const int MostBlamed = 3;

    private static readonly CauseColumns Causes =
        new("share_of_missed_limits", "Share of the missed limits", (of, one) => of.ShareOfMissedLimits(one));

    public static void AddTo(ReportBuilder report, SolvedModel result, NetworkTables tables)
    {
        var (model, figures) = (result.Model, result.Customers);
        var uses = Enumerable.Range(0, figures?.Count ?? 0).Select(customer => figures!.Limit(customer)).ToArray();
        if (tables.Customers is not { } customers || Array.TrueForAll(uses, use => use is null))
        {
            return;
        }

        customers
            .With("min_availability", "At least", Quantity.Setting, row =>
                Cell.Positive(model.Customers[row].MinAvailability))
            .With("max_outage_h_per_yr", "At most", Quantity.HoursPerYear,
                row => model.Customers[row].Needs?.MaxOutage * Assumptions.HoursPerYear)
            .With("min_no_long_interruption", "At least", Quantity.Setting,
                row => model.Customers[row].Needs?.MinNoLongInterruption)
            .With("meets_limits", "Passes", Quantity.Text, row => uses[row] is { } use ? use.IsMet : default(Cell))
            .With("meets_limits_guarantee", "Guarantee", Quantity.Text, row => Cell.Caveat(uses[row]?.Guarantee))
            .With(Used, "Of the limit", Quantity.Share, row =>
                Cell.Of(uses[row]?.Used, uses[row]?.Guarantee ?? default))
            .With("to_blame", "Most to blame", Quantity.Text, row =>
                result.Blame?.ByCustomer.GetValueOrDefault(row) is { } shares
                    ? Cell.List(Blamed(model, shares))
                    : default);
        report.Add(
            Placement.Customers,
            Title,
            customers.View([.. Shown(model)]) with { RankBy = Used, Where = row => uses[row] is not null });
        report.Say(Verdict(result, uses));
        if (model.Strategy is StationaryStrategy && Array.Exists(uses, use => use is { IsMet: false, IsOfLong: true }))
        {
            report.Warn("A steady policy does not aim at `min_no_long_interruption`. A schedule holds it.");
        }

        Causes.AddTo(report, result, tables, Title);
    }

    private static IEnumerable<string> Shown(ComposedModel model)
    {
        (Func<Customer, bool> IsSet, string[] Keys)[] limits =
        [
            (one => one.MinAvailability > 0, ["availability", "min_availability"]),
            (one => one.Needs?.MaxOutage is not null, ["total_outage_h_per_yr", "max_outage_h_per_yr"]),
            (one => one.Needs?.MinNoLongInterruption is not null, ["no_long_interruption", "min_no_long_interruption"]),
        ];
        var set = limits.Where(limit => model.Customers.Any(limit.IsSet)).SelectMany(limit => limit.Keys);
        return ["name", "meets_limits", .. set, "to_blame"];
    }

    private static string Verdict(SolvedModel result, LimitUse?[] uses)
    {
        var noun = NetworkContent.CustomerNoun(result.Model);
        var all = uses.Count(use => use is not null);
        string[] missed =
        [
            .. uses.Index().Where(one => one.Item is { IsMet: false }).OrderByDescending(one => one.Item!.Used)
                .Select(one => result.Customers!.Name(one.Index)),
        ];
        var when = result.Model.Strategy is ScheduleStrategy ? "Before the plan, limits" : "Limits";
        var blamed = result.Blame is { } blame && Blamed(result.Model, blame.OfAll) is [_, ..] names
            ? $" Most to blame: {Spelling.Names(names)}."
            : "";
        return missed is []
            ? $"{when} are met for every {noun} that has one."
            : $"{when} are missed for {Digits.Of(missed.Length, Quantity.Count)} of {Spelling.Count(all, noun)}: "
                + $"{Spelling.Names(missed, MostBlamed)}.{blamed}";
    }

    /// <summary>The pieces of a line that was split count as one.</summary>
    private static string[] Blamed(ComposedModel model, double[] shares) =>
    [
        .. shares.Index().Where(one => one.Item > 0)
            .GroupBy(one =>
                one.Index < model.Segments.Length ? model.Network.AssetName(one.Index) : model.Network.Names[one.Index])
            .OrderByDescending(pieces => pieces.Sum(one => one.Item)).Take(MostBlamed).Select(pieces => pieces.Key),
    ];
}
