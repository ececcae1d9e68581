using System.Globalization;
using LangPipe.Language.Diagnostics;
using LangPipe.Language.Parsing.Tokens;
using LangPipe.Language.Text;
using static LangPipe.Language.Generated.PnetParser;

namespace LangPipe.Language.Parsing.Repairs;

/// <summary>Numbers and dates written in a way that would be refused or, worse, read as something else.</summary>
internal static class NumberRepairs
{
    public static double ValueOf(ReadOnlySpan<char> number) =>
        double.Parse(number, NumberStyles.Float, CultureInfo.InvariantCulture);

    public static void Mend(Statement statement, int valueStart)
    {
        // For each open bracket, whether commas separate items in it.
        Stack<bool>? brackets = null;
        for (var index = valueStart; index < statement.Count; index++)
        {
            var token = statement[index];
            if (token.Opens)
            {
                (brackets ??= []).Push(token.Type == OPEN_SQUARE || statement[index - 1].IsWord);
            }
            else if (token.Closes)
            {
                brackets?.TryPop(out _);
            }
            else if (token.Type is NUMBER or GROUPED_NUMBER or BARE_DATE)
            {
                var last = LastPiece(statement, index, amongItems: brackets is { Count: > 0 } && brackets.Peek());
                if (FaultOf(statement.Span(index, last), last == index ? token.Type : GROUPED_NUMBER) is { } fault)
                {
                    statement.Report(fault);
                    statement.Merge(index, last, MISTAKE);
                }
            }
        }
    }

    /// <summary>The end of a number that commas or spaces have cut into several tokens.</summary>
    private static int LastPiece(Statement statement, int first, bool amongItems)
    {
        var last = first;
        while (statement[last + 1].Type == NUMBER && IsGroupOfThree(statement.Text(last + 1)))
        {
            last++;
        }

        if (IsTightComma(statement, last + 1) && (!amongItems || IsOneNumber(statement, first)))
        {
            while (IsTightComma(statement, last + 1))
            {
                last += 2;
            }
        }

        return last;
    }

    private static bool IsGroupOfThree(string digits) => digits.TakeWhile(char.IsAsciiDigit).Count() == 3;

    private static bool IsTightComma(Statement statement, int index) =>
        statement[index].Type == COMMA && statement[index + 1].Type == NUMBER
        && statement[index - 1].Touches(statement[index]) && statement[index].Touches(statement[index + 1]);

    /// <summary>
    /// <c>min(2,5)</c> and <c>[1,2,3]</c> hold items. A label, a leading zero, or a space after the bracket's other
    /// commas says otherwise.
    /// </summary>
    private static bool IsOneNumber(Statement statement, int first)
    {
        if (IsTightComma(statement, first - 1))
        {
            return false;
        }

        var isPair = !IsTightComma(statement, first + 3) && statement.Text(first).All(char.IsAsciiDigit);
        return statement[first - 1].Type == COLON
            || statement.Text(first + 2) is ['0', >= '0' and <= '9', ..]
            || (isPair && (MeetsSpacedComma(statement, first, -1) || MeetsSpacedComma(statement, first, 1)));
    }

    /// <summary>Walks one way to the edge of the bracket.</summary>
    private static bool MeetsSpacedComma(Statement statement, int index, int step)
    {
        for (var depth = 0; depth >= 0 && index >= 0 && index < statement.Count; index += step)
        {
            depth += step * statement[index].Nesting;
            if (depth == 0 && statement[index].Type == COMMA && !statement[index].Touches(statement[index + 1]))
            {
                return true;
            }
        }

        return false;
    }

    private static Diagnostic? FaultOf(TextSpan span, int type) => type switch
    {
        BARE_DATE => SpellingErrors.BareDate(span),
        GROUPED_NUMBER => Regrouped(span),
        _ => IsInRange(span.Source.Text.AsSpan(span.Start, span.Length)) ? null : SpellingErrors.NumberOutOfRange(span),
    };

    private static bool IsInRange(ReadOnlySpan<char> number)
    {
        var value = ValueOf(number);
        var exponent = number.IndexOfAny('e', 'E');
        return value == 0
            ? !(exponent < 0 ? number : number[..exponent]).ContainsAnyInRange('1', '9')
            : double.IsFinite(value);
    }

    private static Diagnostic Regrouped(TextSpan span)
    {
        var text = string.Concat(
            span.Text.Where(character => char.IsAsciiLetterOrDigit(character) || ".,+-".Contains(character)));
        var commaIsLast = text.Count(',') == 1 && text.LastIndexOf('.') < text.IndexOf(',');
        if (!commaIsLast)
        {
            var plain = text.Replace(",", "", StringComparison.Ordinal);
            return SpellingErrors.GroupedDigits(span, plain.Count('.') > 1 ? WithoutPoints(plain) : plain, null);
        }

        var withPoint = WithoutPoints(text).Replace(',', '.');
        var couldBeThousands = text == span.Text && text[0] != '0' && !text.Contains('.') && text.IndexOf(',') <= 3
            && IsGroupOfThree(text[(text.IndexOf(',') + 1)..]);
        return couldBeThousands
            ? SpellingErrors.GroupedDigits(span, WithoutPoints(withPoint), withPoint)
            : SpellingErrors.DecimalComma(span, withPoint);
    }

    private static string WithoutPoints(string text) => text.Replace(".", "", StringComparison.Ordinal);
}
