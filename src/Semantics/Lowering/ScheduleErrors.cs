namespace LangPipe.Semantics.Lowering;

internal static class ScheduleErrors
{
    public static Diagnostic GoalWithoutBudget(Location at, string goal) => Diagnostic.Error(
        "PN1001",
        at,
        $"`goal = {goal}` spends a budget, and the strategy has none",
        "give it a `budget`; to ask what budget a level of service needs, set `max_failures` or `min_availability`");
}
