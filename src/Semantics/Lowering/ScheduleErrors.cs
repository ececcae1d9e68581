using LangPipe.Semantics.Declarations;
using static LangPipe.Semantics.Messages.Phrases;

namespace LangPipe.Semantics.Lowering;

internal static class ScheduleErrors
{
    public static Diagnostic GoalWithoutBudget(Location at, string goal) => Diagnostic.Error(
        "PN1001",
        at,
        $"`goal = {goal}` spends a budget, and the strategy has none",
        "give it a `budget`; to ask what budget a level of service needs, set `max_failures` or `min_availability`");

    public static Diagnostic PriceByFixedYear(Location at) => Diagnostic.Caveat(
        "PN1005",
        at,
        "this `year` is a parameter with one value, so the price is the same in every year of the plan",
        "to make prices rise, give the strategy an `inflation`, such as `inflation = 2%`");

    public static Diagnostic LossWithoutPrice(Location at) => Diagnostic.Caveat(
        "PN1006",
        at,
        "this `loss` has no price, so the strategy gives no weight to saving it",
        "add, for example, `assume { cost_of_loss = 60 EUR/MWh }`, or `cost_of_loss = 0` if that is meant");

    public static Diagnostic UnknownLossWhenNew(ElementDraft draft, string? pipe) => Diagnostic.Error(
        "PN1007",
        draft.Origin.Location,
        $"{Quote(draft.Name)} has a `loss`, and nothing says what it would lose once it is renewed",
        pipe is null
            ? "give it a `replace_with`, and that pipe a `loss`"
            : $"give the pipe {Quote(pipe)} the `loss` of a new one, which may be 0");
}
