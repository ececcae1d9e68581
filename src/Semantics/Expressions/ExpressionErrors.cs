using static LangPipe.Semantics.Messages.Phrases;

namespace LangPipe.Semantics.Expressions;

internal static class ExpressionErrors
{
    private const string WeibullExample = "`weibull(shape: 5.2, scale: 25 yr, per: 100 m)`";

    private const string YearHint = "only a schedule's `budget` and `max_failures` know the year; "
        + "to make prices rise, give the schedule an `inflation`, such as `inflation = 2%`";

    public static Diagnostic UnknownName(TextSpan at, IEnumerable<string> known) => Diagnostic.Error(
        "PN0120",
        at,
        $"no {Quote(at.Text)} is declared",
        at.Text == "year" ? YearHint : DidYouMean(at.Text, known) ?? (UnitNames.Fixed.Contains(at.Text)
            ? $"a unit follows a number, as in `1 {at.Text}`"
            : $"declare it with `param {at.Text} = …`, or put text in double quotes"));

    public static Diagnostic UnknownFunction(Name name, IEnumerable<string> known) => Diagnostic.Error(
        "PN0121",
        name.Span,
        $"there is no function {Quote(name.Text)} here",
        Functions.OfRows.Contains(name.Text)
            ? $"`{name.Text}` reads a row of a table, so it works only inside an `import`"
            : DidYouMean(name.Text, known) ?? $"the functions are {List(known)}");

    public static Diagnostic WrongArguments(TextSpan at, string function, string problem, string[] labels)
    {
        var form = function == "weibull"
            ? $"{WeibullExample}, where `per` is the length that the law is for"
            : $"`{function}({string.Join(", ", labels)})`";
        return Diagnostic.Error("PN0122", at, $"{problem} in this call of `{function}`", $"write it as {form}");
    }

    public static Diagnostic NoUnit(Expression value, string what, DataType[] types, string unit) => Diagnostic.Error(
        "PN0123",
        value.Span,
        $"{Quote(value.Span.Text)} has no unit, but {what} is {DataType.Describe(types)}",
        value switch
        {
            NumberLiteral { Unit: null } or UnaryExpression { Operand: NumberLiteral { Unit: null } } =>
                $"did you mean `{value.Span.Text} {unit}`?",
            CallExpression { Function.Text: "column", Arguments: [var column] } =>
                $"did you mean `column({column.Span.Text}, {unit})`?",
            _ => $"give one of its numbers a unit such as `{unit}`",
        });

    public static Diagnostic WrongType(Expression value, string what, DataType[] types, DataType found, string? unit) =>
        Diagnostic.Error(
            "PN0124",
            value.Span,
            $"{what} is {DataType.Describe(types)}, but {Quote(value.Span.Text)} is {found.Describe()}",
            HowToWrite(types[0], unit));

    public static Diagnostic Unlike(
        Expression left, DataType leftType, Expression right, DataType rightType, string verb) => Diagnostic.Error(
        "PN0125",
        left.Span.Through(right.Span),
        $"cannot {verb} {leftType.Describe()} and {rightType.Describe()}",
        $"{Quote(left.Span.Text)} and {Quote(right.Span.Text)} must be the same kind of value; check their units");

    public static Diagnostic NotANumber(Expression value, DataType found) => Diagnostic.Error(
        "PN0126", value.Span, $"a number is needed here, but {Quote(value.Span.Text)} is {found.Describe()}");

    public static Diagnostic FractionalUnit(TextSpan at, DataType type) => Diagnostic.Error(
        "PN0127",
        at,
        $"this power of {type.Describe()} has no unit",
        "divide the unit out first, as in `(length / 1 m) ^ 0.5`");

    public static Diagnostic DivisionByZero(TextSpan at) =>
        Diagnostic.Error("PN0128", at, $"this divides by {Quote(at.Text)}, which is zero");

    public static Diagnostic NotFinite(TextSpan at) => Diagnostic.Error(
        "PN0129",
        at,
        $"{Quote(at.Text)} has no value that can be computed",
        "it is too large, or a root or logarithm of a number that has none");

    public static Diagnostic NotADate(TextSpan at, string text) => Diagnostic.Error(
        "PN0130", at, $"{Quote(text)} is not a date", "write the year, month and day, as in `date(\"1997-05-01\")`");

    public static Diagnostic NotAYear(TextSpan at, double year) => Diagnostic.Error(
        "PN0131", at, $"{year:G6} is not a year", "write all four digits, as in `1997`, or `date(\"1997-05-01\")`");

    public static Diagnostic NotAValue(TextSpan at) => Diagnostic.Error(
        "PN0132", at, $"{Quote(at.Text)} is not a value", "a number, text, a parameter or a calculation belongs here");

    public static Diagnostic OutOfRange(TextSpan at, string name, string range, string? hint = null) =>
        Diagnostic.Error("PN0133", at, $"`{name}` must be {range}, and {Quote(at.Text)} is not", hint);

    private static string HowToWrite(DataType type, string? unit) => type.Kind switch
    {
        DataKind.Number when unit is null => "write a number without a unit",
        DataKind.Number => $"write a number with a unit such as `{unit}`",
        DataKind.Lifetime => $"write {WeibullExample} or `fitted`; a constant rate is a `failure_rate`",
        DataKind.RepairTime => "write `fixed(8 h)` or `lognormal(mean: 8 h, spread: 4 h)`",
        DataKind.Date => "write a year such as `1997`, or `date(\"1997-05-01\")`",
        DataKind.Text => "put text in double quotes",
        DataKind.List when type.Dimension != default => "write a list in square brackets, with a unit after each item",
        DataKind.List => "a list is written `[1.2, 1, 0.8]`",
        DataKind.TextList => "a list of texts is written `[\"STREET\", \"ZONE\"]`",
        _ => "write `true`, `false` or a comparison",
    };
}
