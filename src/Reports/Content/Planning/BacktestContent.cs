using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>How a plan from an earlier year would have fared, beside two rules of thumb with the same money.</summary>
internal static class BacktestContent
{
    public static void AddTo(ReportBuilder report, PlanBacktest test)
    {
        (string Name, PlanScore Score)[] plans = [("The plan", test.Planned), .. Rules(test)];
        var table = report.Data.Child("plan_holdout")
            .With("from", "First year", Quantity.CalendarYear, test.Period.FirstYear)
            .With("to", "Last year", Quantity.CalendarYear, test.Period.LastYear)
            .With("observed", "Observed", Quantity.Count, test.Observed)
            .AddTable("plans", plans.Length)
            .With("name", "Plan", Quantity.Text, row => plans[row].Name)
            .With("spend", "Spend", Quantity.Money, row => plans[row].Score.Spend)
            .With("length_m", "Renewed", Quantity.Metres, row => plans[row].Score.Length)
            .With("predicted", "Expected to catch", Quantity.Number, row => plans[row].Score.Predicted)
            .With("caught", "Caught", Quantity.Count, row => plans[row].Score.Failures)
            .With("finding", "Against the plan", Quantity.Text,
                row => row == 0 ? null : FindingOf(plans[row].Score.Against(test.Planned)));
        report.SayFirst(Lead(test, report.Spell));
        report.Add(
            Placement.Opening,
            $"Tested on {test.Period}",
            table.Whole(),
            new Prose("A failure is caught if its pipe would have been renewed in or before its year. Both rules get "
                + "what the plan spends in each year. \"As well\" means that the difference is within chance."));
        if (test.RemovedSince > 0)
        {
            report.Warn($"No plan could choose the {Spelling.Count(test.RemovedSince, "segment")} removed since "
                + $"{test.Period.FirstYear}, and their failures are not counted.");
        }
    }

    private static (string Name, PlanScore Score)[] Rules(PlanBacktest test) => test.Oldest is { } oldest
        ? [("Worst first", test.Worst), ("Oldest first", oldest)]
        : [("Worst first", test.Worst)];

    private static string FindingOf(int comparison) =>
        comparison > 0 ? "better" : comparison < 0 ? "worse" : "as well";

    private static IEnumerable<string> Lead(PlanBacktest test, Spelling spell)
    {
        var made = $"This is the plan that the log before {test.Period.FirstYear} would have given.";
        if (test.Planned.Length == 0)
        {
            yield return $"{made} It renews nothing in {test.Period}, so there is nothing to test.";
            yield break;
        }

        yield return $"{made} For {spell.Amount(test.Planned.Spend, Quantity.Money)} it would have caught "
            + $"{test.Planned.Failures:#,0.#} of the {Spelling.Count(test.Observed, "failure")} of {test.Period}; "
            + $"worst first {test.Worst.Failures:#,0.#}"
            + (test.Oldest is { } oldest ? $", and oldest first {oldest.Failures:#,0.#}." : ".");
        var verdicts = Rules(test).Select(rule => Verdict(rule.Name, rule.Score));
        var schedule = test.Result.Schedule!;
        var weighsMore = schedule.Strategy.Goal == PlanGoal.Outages
            || (schedule.Strategy.WeighsMoney && schedule.WeighsOutages);
        var weighsHarm =
            schedule.Strategy.WeighsMoney && test.Result.Summary is { DamageCost: > 0 } or { LossCost: > 0 };
        yield return string.Join(' ', verdicts)
            + (weighsMore ? " The plan also weighs whom a failure cuts off, which this count does not." : "")
            + (weighsHarm ? " It weighs damage and losses too, which this count leaves out." : "");

        string Verdict(string name, PlanScore rule) => rule.Against(test.Planned) switch
        {
            > 0 => $"{name} does better than the plan.",
            < 0 => $"{name} does clearly worse.",
            _ => $"{name} does as well as the plan, to within chance.",
        };
    }
}
