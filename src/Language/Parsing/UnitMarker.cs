using LangPipe.Language.Parsing.Tokens;
using LangPipe.Language.Syntax;
using static LangPipe.Language.Generated.PnetParser;

namespace LangPipe.Language.Parsing;

/// <summary>Marks the tokens that spell a unit, so that <c>10 /d</c> is a rate and <c>10 / d</c> a division.</summary>
internal static class UnitMarker
{
    public static void Mark(Statement statement, int valueStart, IReadOnlyCollection<string> hiddenUnits)
    {
        for (var index = valueStart; index < statement.Count; index++)
        {
            if (statement[index].Type is NUMBER or MISTAKE)
            {
                MarkAfterNumber(statement, index, hiddenUnits);
            }
            else if (statement[index + 1].Type == OPEN_ROUND && statement.Text(index) == "column")
            {
                MarkSecondArgument(statement, index + 2);
            }
        }
    }

    private static void MarkAfterNumber(Statement statement, int number, IReadOnlyCollection<string> hiddenUnits)
    {
        var next = number + 1;
        if (CouldBeUnit(statement, next) && statement[next].Type is not (SET or CLEAR or AFTER or DO or MAX))
        {
            statement.Retype(next++, UNIT);
        }

        while ((statement[next].Type == SLASH || (statement[next].Type == STAR && next > number + 1))
            && statement[next].Touches(statement[next + 1])
            && CouldBeUnit(statement, next + 1)
            && UnitNames.IsUnit(statement.Text(next + 1))
            && !hiddenUnits.Contains(statement.Text(next + 1)))
        {
            MarkJoiner(statement, next);
            statement.Retype(next + 1, UNIT);
            next += 2;
        }

        // Read as written, `2 m^3` would be eight cubic metres.
        if (next > number + 1 && statement[next].Type == CARET && statement.Text(next - 1) != "%")
        {
            statement.Report(SpellingErrors.PowerOfUnit(statement.Span(next), statement.Span(number, next - 1)));
            statement.Merge(number, statement.Count - 1, MISTAKE);
        }
    }

    private static void MarkSecondArgument(Statement statement, int index)
    {
        for (var depth = 0; index < statement.Count && (depth > 0 || statement[index].Type != COMMA); index++)
        {
            depth += statement[index].Nesting;
            if (depth < 0)
            {
                return;
            }
        }

        for (index++; CouldBeUnit(statement, index) || statement[index].Type is SLASH or STAR; index++)
        {
            if (statement[index].Type is SLASH or STAR)
            {
                MarkJoiner(statement, index);
            }
            else
            {
                statement.Retype(index, UNIT);
            }
        }
    }

    private static void MarkJoiner(Statement statement, int index) =>
        statement.Retype(index, statement[index].Type == SLASH ? PER : TIMES);

    private static bool CouldBeUnit(Statement statement, int index) =>
        statement[index].Type == PERCENT
        || (statement[index].IsWord && statement[index + 1].Type is not (OPEN_ROUND or DOT or COLON));
}
