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

    public static Refusal SuccessorLacks(ComposedModel model, int segment, string what) => Fault(
        "PN0823",
        model,
        segment,
        $"is to be replaced with pipe '{model.Pipes[model.Segments[segment].ReplaceWith].Name}', which has no {what}",
        "declare one in that pipe; it can be `fitted` only if segments of that pipe have failed in the log");

    public static Refusal RateBeyondReason(ComposedModel model, int segment) => Fault(
        "PN0824",
        model,
        segment,
        "would fail at a rate beyond all reason in the years ahead",
        model.Segments[segment].Law.Shape < 1
            ? "a shape below 1 has no rate at age 0: assume { ageing = year_mean }"
            : "check its age, and the shape and scale of its lifetime");

    private static Refusal Fault(string code, ComposedModel model, int segment, string what, string hint) =>
        new(code, $"'{model.Network.Names[segment]}' {what}", hint) { IsModelFault = true, Element = segment };
}
