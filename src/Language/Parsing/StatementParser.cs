using Antlr4.Runtime;
using LangPipe.Language.Generated;
using LangPipe.Language.Parsing.Repairs;
using LangPipe.Language.Parsing.Tokens;
using static LangPipe.Language.Generated.PnetParser;

namespace LangPipe.Language.Parsing;

/// <summary>
/// Parses one statement. Known mistakes are reported and repaired first; if the grammar still refuses, that is
/// explained and as much of the statement is kept as will parse. So the builders only ever see whole parse trees.
/// </summary>
internal sealed class StatementParser(IReadOnlyCollection<string> hiddenUnits)
{
    private const int ShorterTries = 4;

    private readonly GrammarRunner grammar = new();

    public ParserRuleContext? ParseHead(Statement statement, bool inGraph)
    {
        SymbolRepairs.MendQuotes(statement);
        if (!NameRepairs.MendKeyword(statement, inGraph))
        {
            return null;
        }

        var keyword = statement[0].Type;
        if (keyword is PARAM or MEASURE)
        {
            NameRepairs.MendAssignment(statement, 1);
        }

        NameRepairs.QuoteNames(statement);
        var valueStart = keyword switch
        {
            ON or RUNNING => Math.Min(statement.Find(AFTER, 3), statement.Find(OPEN_SQUARE)) + 1,
            WIRE or INSTANCE => statement.Find(OPEN_SQUARE) + 1,
            COUNTER => Math.Min(statement.Find(ASSIGN), statement.Find(MAX, 2)) + 1,
            WHEN => 1,
            RULE => statement[2].Type == WHEN ? 3 : statement.Count + 1,
            PARAM or MEASURE or INDICATOR or INPUT or OUTPUT => statement.Find(ASSIGN) + 1,
            _ => statement.Count + 1,
        };
        var tree = Parse(statement, valueStart, Keywords.Of(keyword), parser => parser.headStatement());
        return (ParserRuleContext?)tree?.GetChild(0);
    }

    public PropertyContext? ParseProperty(Statement statement)
    {
        SymbolRepairs.MendQuotes(statement);
        NameRepairs.MendAssignment(statement, 0);
        var valueStart = statement[1].Type == ASSIGN ? 2 : statement.Count + 1;
        return Parse(statement, valueStart, null, parser => parser.propertyStatement())?.property();
    }

    public ExpressionContext ParseValue(Statement statement)
    {
        SymbolRepairs.MendQuotes(statement);
        return Parse(statement, 0, null, parser => parser.valueStatement())!.expression();
    }

    private T? Parse<T>(Statement statement, int valueStart, Keyword? keyword, Func<PnetParser, T> rule)
        where T : ParserRuleContext
    {
        SymbolRepairs.MendSymbols(statement);
        SymbolRepairs.MendEquals(statement, valueStart, isRule: keyword?.Word is "when" or "rule");
        NumberRepairs.Mend(statement, valueStart);
        UnitMarker.Mark(statement, valueStart, hiddenUnits);
        ValueLimits.Enforce(statement, valueStart);
        var (tree, failure) = grammar.Run(statement, rule);
        if (failure is null)
        {
            return tree;
        }

        if (!statement.HasMistake)
        {
            statement.Report(new FailureExplainer(statement, failure, valueStart, keyword).Explain());
        }

        if (failure.Index >= valueStart)
        {
            statement.Merge(valueStart, statement.Count - 1, MISTAKE);
            return grammar.Run(statement, rule).Tree;
        }

        for (var kept = failure.Index; tree is null && kept > Math.Max(0, failure.Index - ShorterTries); kept--)
        {
            statement.Truncate(kept);
            tree = grammar.Run(statement, rule).Tree;
        }

        return tree;
    }
}
