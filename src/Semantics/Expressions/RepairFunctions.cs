using LangPipe.Model;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Expressions;

/// <summary>The laws of a repair's length. The value of each is its mean, with the law as its content.</summary>
internal static class RepairFunctions
{
    /// <summary>Beyond this nearly all of the mean lies in repairs too rare ever to be seen.</summary>
    private const double WidestSpread = 10;

    public static string[] Names { get; } = ["fixed", "lognormal"];

    public static Bound Fixed(CallExpression call, ExpressionBinder binder) =>
        Functions.Match(call, binder, "time") is [var time]
            ? binder.Expect(time, "the argument of `fixed`", [Dimension.Time], "h")
                .Map(DataType.RepairTime, value => new Value(value.Number, RepairLaw.Fixed))
            : Bound.Error;

    /// <summary>The spread is the standard deviation: a time, or a share of the mean.</summary>
    public static Bound Lognormal(CallExpression call, ExpressionBinder binder)
    {
        if (Functions.Match(call, binder, "mean", "spread") is not [var mean, var spread])
        {
            return Bound.Error;
        }

        var deviation = binder.Expect(spread, "`spread`", [Dimension.Time, Dimension.None], "h");
        return Bound.Combine(DataType.RepairTime, binder.Expect(mean, "`mean`", [Dimension.Time], "h"), deviation, Law);

        Value Law(Value time, Value given) =>
            (deviation.Type == Dimension.Time && time.Number > 0 ? given.Number / time.Number : given.Number)
            is >= 0 and <= WidestSpread and var share
                ? new Value(time.Number, new RepairLaw(share))
                : ExpressionErrors.OutOfRange(
                    spread.Span, "spread", $"from 0 to {WidestSpread} times the mean", "write it as `4 h` or `50%`");
    }
}
