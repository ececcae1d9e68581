using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules.Problem;

internal static class ScheduleRefusals
{
    public static Refusal OverCommitted(ComposedModel model, int year, double committed, double budget) => new(
        "PN0820",
        $"the replacements that the model fixes for {year} cost {committed:#,0.##} {model.Currency}, "
            + $"and that year's budget is {budget:#,0.##} {model.Currency}",
        "raise that year's budget, move a `replace_in` to another year, or lower a `replace`")
    { Declaration = "strategy" };

    public static Refusal Contradiction(ComposedModel model, int segment, string what) =>
        Fault("PN0821", model, segment, what, "change or remove one of the two");

    public static Refusal NoPrice(ComposedModel model, int segment) => Fault(
        "PN0822",
        model,
        segment,
        "has no price, so the schedule cannot weigh replacing it",
        "give it a `length` and a `replacement_cost` above 0");

    public static Refusal SuccessorLacks(ComposedModel model, int segment, string how, int pipe, string what) => Fault(
        "PN0823",
        model,
        segment,
        $"is to be {how} with pipe '{model.Pipes[pipe].Name}', which has no {what}",
        "declare one in that pipe; it can be `fitted` only if segments of that pipe have failed in the log");

    public static Refusal RateBeyondReason(ComposedModel model, int segment) => Fault(
        "PN0824",
        model,
        segment,
        "would fail at a rate beyond all reason in the years ahead",
        model.Segments[segment].Law.IsEndlessWhenNew
            ? "a shape below 1 has no rate at age 0: assume { ageing = year_mean }"
            : "check its age, and the shape and scale of its lifetime");

    public static Refusal NobodyToSupply() => new(
        "PN1002",
        "`goal = outages` needs a network that supplies somebody, and this model is a register",
        "connect the segments to sources and receivers, or ask for `goal = failures`")
    { IsModelFault = true, Declaration = "strategy" };

    /// <summary>
    /// <paramref name="bound"/> is what no plan can go below in that year. It is null where the level can be
    /// held, but not together with the others.
    /// </summary>
    public static Refusal AboveLevel(ScheduleStrategy strategy, int year, bool isOfBad, double least, double? bound)
    {
        var limit = (isOfBad ? strategy.MaxBadShare : strategy.MaxFailures)![year];
        var (level, reached, word, setting) = isOfBad
            ? ($"the bad share to {limit:0.####%}", Beside(100 * least, 100 * limit) + "%", "least", "max_bad_share")
            : ($"failures to {limit:#,0.####}", Beside(least, limit), "fewest", "max_failures");
        return new(
            "PN1003",
            $"no plan was found that holds {level} in {strategy.Start + year}" + bound switch
            {
                null => $" and keeps every other level: the nearest has {reached}",
                _ when bound > limit => $", and none exists: the {word} that the search reached then is {reached}",
                _ => $", though one may exist: the {word} that the search reached then is {reached}",
            },
            $"raise `{setting}` for that year" + OtherRemedies(strategy))
        { Declaration = "strategy" };
    }

    /// <summary><paramref name="isAlone"/>: the floor was missed even with no other level held.</summary>
    public static Refusal BelowFloor(
        ComposedModel model,
        ScheduleStrategy strategy,
        int year,
        (int Customer, string Name, double Level, double Reached) missed,
        bool isAlone)
    {
        var (customer, name, floor, best) = missed;
        var element = model.Customers[customer].Element;
        return new(
            "PN1004",
            $"no plan was found that keeps '{model.Network.Names[element]}' at its {name} of "
                + $"{floor:0.############} in {strategy.Start + year}"
                + (isAlone
                    ? ": the best that the search reached then is"
                    : " and keeps every other level: the nearest has")
                + $" {Beside(best, floor)}",
            "lower that floor" + OtherRemedies(strategy))
        { Element = element };
    }

    private static string OtherRemedies(ScheduleStrategy strategy) => strategy.Budgets is null
        ? "; there is no budget, so it is the new pipe or the rules for projects that set the limit"
        : ", or leave out the `budget` to learn what the level needs";

    /// <summary>With two digits more than it takes to tell it from the limit.</summary>
    private static string Beside(double value, double limit) =>
        value.ToString($"N{Math.Clamp(2 - (int)Math.Ceiling(Math.Log10(Math.Abs(value - limit))), 1, 15)}", null);

    private static Refusal Fault(string code, ComposedModel model, int segment, string what, string hint) =>
        new(code, $"'{model.Network.Names[segment]}' {what}", hint) { IsModelFault = true, Element = segment };
}
