using System.Globalization;
using LangPipe.Model;
using LangPipe.Model.Graphs;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Expressions;

/// <summary>The functions that exist everywhere.</summary>
internal static class Functions
{
    private static readonly Dictionary<string, Func<CallExpression, ExpressionBinder, Bound>> Table = new()
    {
        ["min"] = (call, binder) => Extreme(call, binder, Operation.Min, Enumerable.Min),
        ["max"] = (call, binder) => Extreme(call, binder, Operation.Max, Enumerable.Max),
        ["sqrt"] = SquareRoot,
        ["exp"] = (call, binder) => OfPlainNumber(call, binder, Operation.Exp, Math.Exp),
        ["ln"] = (call, binder) => OfPlainNumber(call, binder, Operation.Ln, Math.Log),
        ["starts_with"] = StartsWith,
        ["date"] = Date,
        ["weibull"] = Weibull,
        ["fixed"] = RepairFunctions.Fixed,
        ["lognormal"] = RepairFunctions.Lognormal,
    };

    public static IEnumerable<string> Names => Table.Keys;

    /// <summary>Those that exist only inside an import.</summary>
    public static string[] OfRows { get; } = ["column", "has", "first", "unique", "shape"];

    public static Bound Bind(CallExpression call, ExpressionBinder binder) =>
        Table.TryGetValue(call.Function.Text, out var bind)
            ? bind(call, binder)
            : binder.Report(ExpressionErrors.UnknownFunction(call.Function, Names));

    /// <summary>The arguments in the order of <paramref name="labels"/>, or null once a mismatch is reported.</summary>
    public static Expression[]? Match(CallExpression call, ExpressionBinder binder, params string[] labels)
    {
        var matched = new Expression[labels.Length];
        foreach (var (position, argument) in call.Arguments.Index())
        {
            var index = argument.Label is null ? position : Array.IndexOf(labels, argument.Label.Text);
            if (index < 0 || index >= labels.Length || matched[index] is not null)
            {
                return Mismatch(argument.Span, $"{Phrases.Quote(argument.Span.Text)} does not fit");
            }

            matched[index] = argument.Value;
        }

        var missing = Array.FindIndex(matched, argument => argument is null);
        return missing < 0 ? matched : Mismatch(call.Span, $"`{labels[missing]}` is missing");

        Expression[]? Mismatch(TextSpan at, string problem)
        {
            if (!call.Arguments.Any(argument => argument.Value is ErrorExpression))
            {
                binder.Report(ExpressionErrors.WrongArguments(at, call.Function.Text, problem, labels));
            }

            return null;
        }
    }

    private static Bound Extreme(
        CallExpression call, ExpressionBinder binder, Operation operation, Func<IEnumerable<double>, double> pick)
    {
        if (call.Arguments.Length < 2 && Match(call, binder, "a", "b") is null)
        {
            return Bound.Error;
        }

        var items = call.Arguments.Select(argument => argument.Value).ToArray();
        var numbers = binder.BindAlike(items).Select((item, i) => Operators.AsNumber(item, items[i], binder)).ToArray();
        var type = numbers[0].Type;
        var odd = Array.FindIndex(numbers, number => number.Type != type);
        if (odd >= 0 && !numbers.Any(number => number.IsError))
        {
            return binder.Report(ExpressionErrors.Unlike(items[0], type, items[odd], numbers[odd].Type, "compare"));
        }

        return Bound.Combine(type, numbers, values => pick(values.Select(value => value.Number)))
            .As(operation, numbers);
    }

    private static Bound SquareRoot(CallExpression call, ExpressionBinder binder)
    {
        var number = Match(call, binder, "x") is [var x] ? Operators.BindNumber(x, binder) : Bound.Error;
        return number.Type.Dimension.RaisedTo(0.5) is { } root
            ? number.Map(root, value => ExpressionBinder.Finite(Math.Sqrt(value.Number), call.Span))
                .As(Operation.SquareRoot, number)
            : binder.Report(ExpressionErrors.FractionalUnit(call.Span, number.Type));
    }

    private static Bound OfPlainNumber(
        CallExpression call, ExpressionBinder binder, Operation operation, Func<double, double> function)
    {
        var number = OnlyArgument(call, binder, "x", DataType.PlainNumber);
        return number.Map(DataType.PlainNumber, value => ExpressionBinder.Finite(function(value.Number), call.Span))
            .As(operation, number);
    }

    private static Bound StartsWith(CallExpression call, ExpressionBinder binder)
    {
        if (Match(call, binder, "text", "prefix") is not [var first, var second])
        {
            return Bound.Error;
        }

        var text = binder.Expect(first, "an argument of `starts_with`", DataType.Text);
        var prefix = binder.Expect(second, "an argument of `starts_with`", DataType.Text);
        var isCell = (text.ReadAs ?? prefix.ReadAs) is not null;
        var comparison = isCell ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        return Bound.Combine(DataType.Boolean, text, prefix, (a, b) => a.Text.StartsWith(b.Text, comparison));
    }

    private static Bound Date(CallExpression call, ExpressionBinder binder)
    {
        var text = OnlyArgument(call, binder, "text", DataType.Text);
        return text.ReadAs?.Invoke(DataType.Date) ?? text.Map(DataType.Date, value => DayOf(value.Text, call.Span));
    }

    private static Value DayOf(string text, TextSpan at) =>
        DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? Model.Calendar.TimeOf(day)
            : ExpressionErrors.NotADate(at, text);

    private static Bound Weibull(CallExpression call, ExpressionBinder binder)
    {
        if (Match(call, binder, "shape", "scale", "per") is not [var shape, var scale, var per])
        {
            return Bound.Error;
        }

        return Bound.Combine(
            DataType.Lifetime,
            [
                Positive(shape, "shape", DataType.PlainNumber),
                Positive(scale, "scale", Dimension.Time),
                Positive(per, "per", Dimension.Length),
            ],
            values => FailureLaw.Weibull(values[0].Number, values[1].Number, values[2].Number));

        Bound Positive(Expression part, string label, DataType type) => binder.Expect(part, $"`{label}`", type)
            .Map(type, value => value.Number > 0 ? value : ExpressionErrors.OutOfRange(part.Span, label, "above 0"));
    }

    private static Bound OnlyArgument(CallExpression call, ExpressionBinder binder, string label, DataType type) =>
        Match(call, binder, label) is [var argument]
            ? binder.Expect(argument, $"the argument of `{call.Function.Text}`", type)
            : Bound.Error;
}
