using System.Globalization;
using LangPipe.Model;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Expressions;

/// <summary>The functions that exist everywhere.</summary>
internal static class Functions
{
    private static readonly Dictionary<string, Func<CallExpression, ExpressionBinder, Bound>> Table = new()
    {
        ["min"] = (call, binder) => Extreme(call, binder, Enumerable.Min),
        ["max"] = (call, binder) => Extreme(call, binder, Enumerable.Max),
        ["sqrt"] = SquareRoot,
        ["exp"] = (call, binder) => OfPlainNumber(call, binder, Math.Exp),
        ["ln"] = (call, binder) => OfPlainNumber(call, binder, Math.Log),
        ["starts_with"] = StartsWith,
        ["date"] = Date,
        ["weibull"] = Weibull,
    };

    public static IEnumerable<string> Names => Table.Keys;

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
                return Mismatch(argument.Span, argument, $"{Phrases.Quote(argument.Span.Text)} does not fit");
            }

            matched[index] = argument.Value;
        }

        var missing = Array.FindIndex(matched, argument => argument is null);
        return missing < 0 ? matched : Mismatch(call.Span, null, $"`{labels[missing]}` is missing");

        Expression[]? Mismatch(TextSpan at, Argument? argument, string problem)
        {
            if (argument?.Value is not ErrorExpression && !call.Arguments.Any(other => other.Value is ErrorExpression))
            {
                binder.Report(ExpressionErrors.WrongArguments(at, call.Function.Text, problem, labels));
            }

            return null;
        }
    }

    private static Bound Extreme(CallExpression call, ExpressionBinder binder, Func<IEnumerable<double>, double> pick)
    {
        if (call.Arguments.Length < 2 && Match(call, binder, "a", "b") is null)
        {
            return Bound.Error;
        }

        var items = call.Arguments.Select(argument => argument.Value).ToArray();
        var numbers = binder.BindAlike(items).Select((item, i) => Operators.AsNumber(item, items[i], binder)).ToArray();
        var odd = Array.FindIndex(numbers, number => number.Type != numbers[0].Type);
        return numbers.Any(number => number.IsError) ? Bound.Error
            : odd >= 0 ? binder.Report(
                ExpressionErrors.Unlike(items[0], numbers[0].Type, items[odd], numbers[odd].Type, "compare"))
            : Bound.Combine(numbers[0].Type, numbers, values => pick(values.Select(value => value.Number)));
    }

    private static Bound SquareRoot(CallExpression call, ExpressionBinder binder)
    {
        var number = Match(call, binder, "x") is [var x] ? Operators.BindNumber(x, binder) : Bound.Error;
        return number.IsError ? number
            : number.Type.Dimension.RaisedTo(0.5) is { } root
                ? number.Map(root, value => ExpressionBinder.Finite(Math.Sqrt(value.Number), call.Span))
            : binder.Report(ExpressionErrors.FractionalUnit(call.Span, number.Type));
    }

    private static Bound OfPlainNumber(CallExpression call, ExpressionBinder binder, Func<double, double> function)
    {
        var number = Match(call, binder, "x") is [var x]
            ? binder.Expect(x, $"the argument of `{call.Function.Text}`", DataType.PlainNumber)
            : Bound.Error;
        return number.IsError
            ? number
            : number.Map(number.Type, value => ExpressionBinder.Finite(function(value.Number), call.Span));
    }

    private static Bound StartsWith(CallExpression call, ExpressionBinder binder)
    {
        var texts = Match(call, binder, "text", "prefix")?.Select(x =>
            binder.Expect(x, "an argument of `starts_with`", DataType.Text));
        if (texts?.ToArray() is not [{ IsError: false } text, { IsError: false } prefix])
        {
            return Bound.Error;
        }

        var isCell = (text.ReadAs ?? prefix.ReadAs) is not null;
        var comparison = isCell ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        return Bound.Combine(DataType.Boolean, text, prefix, (a, b) => a.Text.StartsWith(b.Text, comparison));
    }

    private static Bound Date(CallExpression call, ExpressionBinder binder)
    {
        var text = Match(call, binder, "text") is [var x]
            ? binder.Expect(x, "the argument of `date`", DataType.Text)
            : Bound.Error;
        return text.IsError ? text : text.ReadAs?.Invoke(DataType.Date) ?? text.Map(DataType.Date, value =>
            DateOnly.TryParseExact(
                value.Text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
                ? Model.Calendar.TimeOf(day)
                : ExpressionErrors.NotADate(call.Span, value.Text));
    }

    private static Bound Weibull(CallExpression call, ExpressionBinder binder)
    {
        string[] labels = ["shape", "scale", "per"];
        DataType[] types = [DataType.PlainNumber, Dimension.Time, Dimension.Length];
        if (Match(call, binder, labels) is not { } arguments)
        {
            return Bound.Error;
        }

        var parts = arguments.Select((argument, i) => binder.Expect(argument, $"`{labels[i]}`", types[i])).ToArray();
        return parts.Any(part => part.IsError) ? Bound.Error : Bound.Combine(DataType.Lifetime, parts, values =>
            Array.FindIndex(values, value => value.Number <= 0) is >= 0 and var i
                ? ExpressionErrors.OutOfRange(arguments[i].Span, labels[i], "above 0")
                : FailureLaw.Weibull(values[0].Number, values[1].Number, values[2].Number));
    }
}
