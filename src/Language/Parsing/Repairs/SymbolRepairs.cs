using LangPipe.Language.Parsing.Tokens;
using static LangPipe.Language.Generated.PnetParser;

namespace LangPipe.Language.Parsing.Repairs;

/// <summary>Quotes and symbols that come from word processors and other languages.</summary>
internal static class SymbolRepairs
{
    public static void MendQuotes(Statement statement)
    {
        for (var index = 0; index < statement.Count; index++)
        {
            if (statement[index].Type == MISQUOTED_TEXT)
            {
                var inner = statement.Text(index)[1..^1];
                statement.Report(SpellingErrors.WrongQuotes(statement.Span(index), inner));
                statement.Merge(index, index, TEXT, inner);
            }
            else if (statement[index].Type == UNCLOSED_TEXT)
            {
                var inner = statement.Text(index)[1..].TrimEnd();
                var curly = inner.IndexOfAny(['“', '”']);
                statement.Report(curly < 0
                    ? SpellingErrors.UnclosedText(statement.Span(index))
                    : SpellingErrors.WrongQuotes(statement.Span(index) with { Length = curly + 2 }, inner[..curly]));
                statement.Merge(index, index, TEXT, curly < 0 ? inner : inner[..curly]);
            }
        }
    }

    public static void MendSymbols(Statement statement)
    {
        for (var index = 0; index < statement.Count; index++)
        {
            if (statement[index].Type != STRAY)
            {
                continue;
            }

            if (Meant(statement.Text(index)) is var (type, spelling))
            {
                statement.Report(SpellingErrors.WrongSymbol(statement.Span(index), spelling));
                statement.Retype(index, type);
            }
            else if (!statement.HasMistake)
            {
                statement.Report(SpellingErrors.UnknownCharacter(statement.Span(index)));
            }
        }
    }

    /// <summary>
    /// Inside a value, <c>=</c> stands for the colon of a named argument or for a comparison. In a rule, the first
    /// after <c>do</c> and after each comma assigns.
    /// </summary>
    public static void MendEquals(Statement statement, int valueStart, bool isRule)
    {
        // Without its `do`, a rule's assignments cannot be told from comparisons.
        if (isRule && statement.Find(DO, valueStart) == statement.Count)
        {
            return;
        }

        var depth = 0;
        var assigns = false;
        for (var index = valueStart; index < statement.Count; index++)
        {
            depth += statement[index].Nesting;
            assigns |= isRule && depth == 0 && statement[index].Type is DO or COMMA;
            if (statement[index].Type == ASSIGN && assigns)
            {
                assigns = false;
            }
            else if (statement[index].Type == ASSIGN && statement[index - 1].EndsValue)
            {
                var before = statement[index - 2];
                var labels = statement[index - 1].IsWord
                    && (before.Type == COMMA || (before.Opens && statement[index - 3].IsWord));
                statement.Report(SpellingErrors.WrongSymbol(statement.Span(index), labels ? ":" : "=="));
                statement.Retype(index, labels ? COLON : EQUAL);
            }
        }
    }

    public static bool IsArrow(string symbol) => Meant(symbol) is (ONE_WAY or TWO_WAY, _);

    private static (int Type, string Spelling)? Meant(string symbol) => symbol switch
    {
        "&&" or "&" => (AND, "and"),
        "||" or "|" => (OR, "or"),
        "!" => (NOT, "not"),
        "**" => (CARET, "^"),
        "<>" or "≠" => (NOT_EQUAL, "!="),
        "≤" => (AT_MOST, "<="),
        "≥" => (AT_LEAST, ">="),
        "=>" or "-->" or "→" => (ONE_WAY, "->"),
        "<->" or "↔" or "—" => (TWO_WAY, "--"),
        "−" or "–" => (MINUS, "-"),
        "×" or "·" => (STAR, "*"),
        "÷" => (SLASH, "/"),
        _ => null,
    };
}
