using LangPipe.Language.Parsing.Tokens;
using LangPipe.Language.Syntax;
using LangPipe.Language.Text;
using static LangPipe.Language.Generated.PnetParser;

namespace LangPipe.Language.Parsing.Repairs;

/// <summary>Mistakes in the part of a statement before its value: the keyword, the names and the <c>=</c>.</summary>
internal static class NameRepairs
{
    /// <summary>False when the statement is no declaration that could stand here.</summary>
    public static bool MendKeyword(Statement statement, bool inGraph)
    {
        var first = statement[0];
        if ((first.IsName && statement[1].Type == ASSIGN) || (first.Type == WORD && statement[1].Type == COLON))
        {
            statement.Report(SyntaxErrors.PropertyOutsideBraces(statement.Span(0)));
            statement.Merge(0, -1, PARAM);
            return true;
        }

        if (first.IsKeyword)
        {
            var isAllowed = Keywords.Of(first.Type).IsAllowed(inGraph);
            if (!isAllowed)
            {
                statement.Report(SyntaxErrors.Misplaced(statement.Span(0), inGraph));
            }

            return isAllowed;
        }

        var allowed = Keywords.Allowed(inGraph).Select(keyword => keyword.Word).ToList();
        if (first.IsName && statement[1].IsArrow)
        {
            var joiner = inGraph ? "wire" : "connect";
            statement.Report(SyntaxErrors.UnknownDeclaration(statement.Span(0), $"start the line with `{joiner}`"));
            statement.Merge(0, -1, Keywords.TokenTypeOf(joiner));
            return true;
        }

        var meant = first.IsWord ? Suggestions.Closest(statement.Text(0), allowed) : null;
        var hint = meant is not null ? $"did you mean `{meant}`?"
            : first.Type is >= PLUS and <= CARET ? SyntaxErrors.RunOnHint
            : $"a declaration starts with one of: {string.Join(", ", allowed)}";
        statement.Report(SyntaxErrors.UnknownDeclaration(statement.Span(0), hint));
        if (meant is not null)
        {
            statement.Retype(0, Keywords.TokenTypeOf(meant));
        }

        return meant is not null;
    }

    /// <summary>Sees to it that the name at <paramref name="name"/> is one word with <c>=</c> after it.</summary>
    public static void MendAssignment(Statement statement, int name)
    {
        var next = name + 1;
        if (statement[next].Type == ASSIGN || !statement[name].IsName)
        {
            return;
        }

        var assign = statement.Find(ASSIGN, name);
        var parts = Enumerable.Range(name, assign - name).ToList();
        if (assign < statement.Count
            && parts.TrueForAll(index => statement[index].IsWord || statement[index].Type == MINUS))
        {
            var joined = string.Join('_', parts.Where(index => statement[index].IsWord).Select(statement.Text));
            statement.Report(SpellingErrors.NameOfSeveralWords(statement.Span(name, assign - 1), joined));
            statement.Merge(name, assign - 1, WORD, joined);
            return;
        }

        var standsIn = statement[next].Type is COLON or EQUAL || statement.Text(next) is ":=" or "=>";
        statement.Report(SyntaxErrors.MissingEquals(statement.Span(name), statement.Span(next), standsIn));
        statement.Merge(next, standsIn ? next : name, ASSIGN);
    }

    /// <summary>
    /// Finds names such as <c>J-10</c> and paths such as <c>data/pipes.csv</c> that lack their quotes.
    /// </summary>
    public static void QuoteNames(Statement statement)
    {
        var keyword = statement[0].Type;
        if (keyword is ON or RUNNING or WIRE or WHEN)
        {
            return;
        }

        var endOfNames = keyword switch { COUNTER => MAX, RULE => WHEN, INSTANCE => OPEN_SQUARE, _ => ASSIGN };
        if (keyword is COUNTER or RULE && statement.Find(endOfNames) == statement.Count)
        {
            return;
        }

        for (var first = 1; first < statement.Count && statement[first].Type != ASSIGN; first++)
        {
            if (statement[first].Type == endOfNames)
            {
                return;
            }

            if (!IsPiece(statement[first]) && !(keyword is IMPORT or INCLUDE && statement[first].Type is DOT or SLASH))
            {
                continue;
            }

            var last = first;
            while (statement[last].Touches(statement[last + 1]) && IsGlue(statement, last + 1))
            {
                last++;
            }

            var isSymbol = last == first && statement[first].Type == STRAY;
            if (!isSymbol && (last > first || !statement[first].IsWord))
            {
                var span = statement.Span(first, last);
                statement.Report(SpellingErrors.NeedsQuotes(span, Quoting.Quote(span.Text)));
                statement.Merge(first, last, TEXT, span.Text);
            }
        }
    }

    private static bool IsPiece(Token token) =>
        token.IsWord || token.IsReserved || token.Type is NUMBER or BARE_DATE or GROUPED_NUMBER or STRAY;

    private static bool IsGlue(Statement statement, int index) => statement[index].Type switch
    {
        MINUS or DOT or SLASH or PLUS => true,
        STRAY => !SymbolRepairs.IsArrow(statement.Text(index)) && !SymbolRepairs.IsArrow(statement.Text(index - 1)),
        COLON => statement.Text(index + 1) == "\\",
        _ => IsPiece(statement[index]) && !SymbolRepairs.IsArrow(statement.Text(index - 1)),
    };
}
