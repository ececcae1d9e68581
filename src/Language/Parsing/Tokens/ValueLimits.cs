using static LangPipe.Language.Generated.PnetParser;

namespace LangPipe.Language.Parsing.Tokens;

/// <summary>Bounds the depth of an expression, so that every later stage may recurse on it.</summary>
internal static class ValueLimits
{
    public const int Brackets = 64;
    public const int Operators = 1000;

    public static void Enforce(Statement statement, int valueStart)
    {
        var depth = 0;
        var operators = 0;
        for (var index = valueStart; index < statement.Count; index++)
        {
            var token = statement[index];
            depth = Math.Max(0, depth + token.Nesting);
            operators += token.IsOperator && token.Type is not (THEN or ELSE) ? 1 : 0;
            if (depth > Brackets || operators > Operators)
            {
                var at = statement.Span(index);
                statement.Report(depth > Brackets ? SyntaxErrors.TooDeep(at) : SyntaxErrors.TooLong(at));
                statement.Merge(valueStart, statement.Count - 1, MISTAKE);
                return;
            }
        }
    }
}
