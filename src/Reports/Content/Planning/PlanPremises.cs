using LangPipe.Backend.Planning.Schedules;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>The prices and dates that a plan takes for granted, for whoever must approve it.</summary>
internal static class PlanPremises
{
    public static string Of(ComposedModel model, Schedule schedule, Spelling spell)
    {
        var strategy = schedule.Strategy;
        string?[] prices =
        [
            Price(model.Segments.Select(segment => Successor.PricePerMetre(model, segment)), "a metre of new pipe"),
            Price(model.Segments.Select(segment => segment.ReliningCost), "a metre of lining"),
            Price([strategy.ProjectCost], "to set up a project"),
            Price(model.Segments.Select(segment => segment.RepairCost), "a repair"),
            Price(model.Segments.Select(segment => segment.Damage), "of damage where a failure does any"),
            model.PipeLoss is var (isHeat, ofLoss)
                ? Price([isHeat ? 1000 * ofLoss : ofLoss], $"for each {(isHeat ? "MWh" : "m³")} lost")
                : null,
            model.Assumptions.ValueOfSupply is { } value
                ? Price([value.Amount], $"for each {value.Per.Replace("m3", "m³")} not supplied")
                : null,
            strategy.DiscountRate > 0
                ? $"a discount rate of {Digits.Of(strategy.DiscountRate, Quantity.Share)}"
                : "no discounting",
        ];
        return $"It assumes {Spelling.Names([.. prices.OfType<string>()], prices.Length)}.{Dates(model)}";

        string? Price(IEnumerable<double> all, string what)
        {
            double[] given = [.. all.Where(price => price > 0)];
            if (given is [])
            {
                return null;
            }

            var (least, most) = (Setting(given.Min()), Setting(given.Max()));
            return $"{(least == most ? "" : $"{least} to ")}{most} {spell.Unit(Quantity.Money)} {what}";
        }
    }

    private static string Setting(double price) => Digits.Nearest(price, 3).ToString("#,0.####", null);

    private static string Dates(ComposedModel model)
    {
        var undated = model.Segments.Count(segment => segment.HasUsualAge);
        string?[] dates =
        [
            model.FailureLog?.Period is { } period ? $"the log of failures to be complete for {period}" : null,
            undated > 0 ? $"{Spelling.Count(undated, "undated segment")} to be of the usual age" : null,
        ];
        return dates.OfType<string>().ToArray() is [_, ..] taken ? $" It takes {string.Join(", and ", taken)}." : "";
    }
}
