using LangPipe.Backend.Optimisation;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>The stationary policy's proof, prices and candidates.</summary>
internal static class OptimumContent
{
    /// <summary>A gap of this share of the total cost is told beside the answer.</summary>
    private const double WideGap = 0.01;

    public static void AddTo(Report report, RunResult result)
    {
        if (result is not { Optimum: { } plan, Model.Strategy: StationaryStrategy strategy })
        {
            return;
        }

        var optimum = report.Data.Child("optimum")
            .With("proven", "Proven", Quantity.Text, plan.IsProven)
            .With("gap_per_yr", "Gap", Quantity.MoneyPerYear, plan.GapPerYear)
            .With("budget_per_yr", "Budget", Quantity.MoneyPerYear, strategy.Budget)
            .With("budget_shadow_price", "Gain from one more unit of budget", Quantity.Number, plan.BudgetPrice)
            .With("floors_cost_per_yr", "Cost of the floors", Quantity.MoneyPerYear, plan.FloorsCost);
        string?[] sentences = [Proof(report, result, plan), Budget(report, strategy, plan), Floors(report, plan)];
        report.Add(
            Placement.Decision,
            SegmentContent.ReplacementTitle,
            sentences.Concat(Exceptions(report, result, plan)).OfType<string>().Select(text => new Prose(text)));
        AddBindingFloors(report, optimum, result, plan.BindingFloors);
        if (plan.Candidates is { } candidates)
        {
            CandidateContent.AddTo(report, optimum, result, candidates);
        }
    }

    private static string? Proof(Report report, RunResult result, StationaryPlan plan)
    {
        if (plan.GapPerYear is not { } gap)
        {
            var why = result.Model.HasDependentEvents ? "it was chosen as if no event depended on another"
                : result.Model.Crews is not null ? "it was chosen as if the wait for a crew did not depend on it"
                : "the availabilities that it was chosen by are estimates";
            report.Warn($"This policy is not proven best: {why}, and no bound is known on what another could save.");
            return null;
        }

        var share = gap / (result.Summary.TotalCost ?? 0);
        var bound = $"no steady policy costs less by more than {report.Spell.Amount(gap, Quantity.Money)} a year "
            + $"({Digits.Of(share, Quantity.Share)} of the total cost)";
        if (share >= WideGap)
        {
            report.Warn($"This policy may not be the best. All that is proven is that {bound}.");
            return null;
        }

        return gap == 0 ? "This is proven to be the best steady policy." : $"It is proven that {bound}.";
    }

    private static string? Budget(Report report, StationaryStrategy strategy, StationaryPlan plan)
    {
        if (strategy.Budget is not { } budget || plan.BudgetPrice is not { } price)
        {
            return null;
        }

        var (spell, unit) = (report.Spell, report.Spell.Unit(Quantity.Money));
        return $"The budget of {spell.Amount(budget, Quantity.Money)} a year " + (price > 0
            ? $"is all spent. One more {unit} a year would save {spell.Amount(1 + price, Quantity.Money)} in repairs and "
                + $"outages, a net gain of {spell.Amount(price, Quantity.Money)}."
            : "is enough: more would gain nothing.");
    }

    private static string? Floors(Report report, StationaryPlan plan) => plan.FloorsCost switch
    {
        null => null,
        0 => "The best policy meets every min_availability as it is, so the floors cost nothing.",
        { } cost => $"Meeting every min_availability costs {report.Spell.Amount(cost, Quantity.Money)} a year more than "
            + "the best policy without floors.",
    };

    private static IEnumerable<string> Exceptions(Report report, RunResult result, StationaryPlan plan)
    {
        if (plan.Unpriced is [_, ..])
        {
            report.Warn($"Nothing would be gained by replacing {Names(plan.Unpriced)}, where failures have no repair_cost "
                + "and cut off no benefit. The figures use the present failure rate there, which will in truth keep rising.");
        }

        if (plan.AtLongestCycle is [_, ..])
        {
            report.Warn($"No cycle is too long for {Names(plan.AtLongestCycle)}: the figures use the longest that is "
                + "considered. Check the lifetime, the costs and any budget.");
        }

        if (result.Policy.WorksShare is { } shares && shares.Count(share => share >= 1) is > 0 and var unserved)
        {
            report.Warn($"Works take the whole season from {Spelling.Count(unserved, NetworkContent.CustomerNoun(result.Model))}. "
                + "Check replacement_time and benefit.");
        }

        return plan.NotWearing switch
        {
            [] => [],
            [_] => [$"{Names(plan.NotWearing)} does not wear out, so it is never replaced and keeps its present failure rate."],
            _ => [$"These do not wear out, so they are never replaced and keep their present failure rates: {Names(plan.NotWearing)}."],
        };

        string Names(int[] segments) => Spelling.Names(Array.ConvertAll(segments, s => result.Model.Network.Names[s]));
    }

    private static void AddBindingFloors(Report report, DataNode optimum, RunResult result, BindingFloor[] floors)
    {
        if (floors is [])
        {
            return;
        }

        var model = result.Model;
        var hour = 1 / CustomerContent.OutageHours(model, 1);
        var table = optimum.AddTable("binding_floors", floors.Length)
            .With("name", "Held at its floor", Quantity.Text, row => model.Network.Names[CustomerAt(row).Element])
            .With("min_availability", "Floor", Quantity.Availability, row => CustomerAt(row).MinAvailability)
            .With("cost_per_outage_h", "Cost of an hour less outage", Quantity.Money, row => floors[row].Price * hour);
        report.Add(Placement.Decision, SegmentContent.ReplacementTitle, table.Whole() with { RankBy = "cost_per_outage_h" });

        Customer CustomerAt(int row) => model.Customers[floors[row].Customer];
    }
}
