using System.Collections.Immutable;
using Antlr4.Runtime;
using LangPipe.Language.Parsing.Tokens;
using LangPipe.Language.Syntax;
using LangPipe.Language.Text;
using static LangPipe.Language.Generated.PnetParser;

namespace LangPipe.Language.Parsing;

/// <summary>
/// Follows the braces of a file, hands each statement to the grammar, and recovers from a lost brace.
/// </summary>
internal sealed class FileParser(
    StatementReader reader, SyntaxErrorList mistakes, IReadOnlyCollection<string> hiddenUnits)
{
    private readonly StatementParser statements = new(hiddenUnits);

    public ImmutableArray<Declaration> ParseFile()
    {
        var declarations = ImmutableArray.CreateBuilder<Declaration>();
        for (reader.SkipSeparators(); !reader.AtEnd; reader.SkipSeparators())
        {
            if (reader.Current.Type == CLOSE_BRACE)
            {
                if (!mistakes.AnyOnLineOf(reader.CurrentSpan))
                {
                    mistakes.Add(SyntaxErrors.StrayBrace(reader.CurrentSpan));
                }

                reader.Advance();
            }
            else if (ParseDeclaration(inGraph: false) is { } declaration)
            {
                declarations.Add(declaration);
            }
        }

        return declarations.DrainToImmutable();
    }

    private Declaration? ParseDeclaration(bool inGraph)
    {
        var statement = reader.Read(isProperty: false);
        var head = statement.Count == 0 ? null : statements.ParseHead(statement, inGraph);
        var body = new PropertyBlock(statement.Span(statement.Count), []);
        var members = ImmutableArray<Declaration>.Empty;
        if (head is GraphContext && reader.Current.Type == OPEN_BRACE)
        {
            members = ParseBraces(() => ParseDeclaration(inGraph: true), inGraph: true);
        }
        else if (TakesBlock(head))
        {
            body = ParseBlock(statement) ?? body;
        }
        else
        {
            SkipUnwantedBraces(statement);
        }

        var start = statement.Span(0);
        var span = start with { Length = Math.Max(reader.LastEnd - start.Start, 0) };
        return head is null ? null : new DeclarationBuilder(statement).Build(head, span, body, members);
    }

    private static bool TakesBlock(ParserRuleContext? head) =>
        head is PipeContext or ElementContext or GroupContext or DependencyContext or AssumeContext
            or StrategyContext or CrewsContext or FundingContext or ReinforceContext or DataImportContext
            or InstanceContext;

    private PropertyBlock? ParseBlock(Statement head)
    {
        var start = reader.CurrentSpan;
        if (reader.Current.Type != OPEN_BRACE)
        {
            reader.SkipSeparators();
            if (!reader.AtProperty || !reader.NextBraceCloses)
            {
                return null;
            }

            start = head.Span(head.Count);
            if (!head.HasMistake)
            {
                mistakes.Add(SyntaxErrors.MissingOpeningBrace(start));
            }
        }

        var properties = ParseBraces(ParseProperty, inGraph: false);
        return new PropertyBlock(start with { Length = reader.LastEnd - start.Start }, properties);
    }

    private Property? ParseProperty()
    {
        var statement = reader.Read(isProperty: true);
        var property = statement.Count == 0 ? null : statements.ParseProperty(statement);
        SkipUnwantedBraces(statement);
        return property is null ? null : new ExpressionBuilder(statement).Property(property);
    }

    private ImmutableArray<T> ParseBraces<T>(Func<T?> parseItem, bool inGraph)
        where T : SyntaxNode
    {
        var opening = reader.CurrentSpan;
        if (reader.Current.Type == OPEN_BRACE)
        {
            reader.Advance();
        }

        var items = ImmutableArray.CreateBuilder<T>();
        for (reader.SkipSeparators(); reader.Current.Type != CLOSE_BRACE; reader.SkipSeparators())
        {
            if (reader.AtEnd || HasLeftBraces(inGraph))
            {
                ReportUnclosed(opening);
                return items.DrainToImmutable();
            }

            if (parseItem() is { } item)
            {
                items.Add(item);
            }
        }

        reader.Advance();
        if (!reader.Current.EndsStatement)
        {
            mistakes.Add(SyntaxErrors.MissingSeparator(reader.CurrentSpan));
            if (reader.Current.Type == COMMA)
            {
                reader.Advance();
            }
        }

        return items.DrainToImmutable();
    }

    private bool HasLeftBraces(bool inGraph) =>
        (reader.AtDeclaration || (reader.Current.Type == SEGMENT && !reader.AtProperty))
        && !(inGraph && Keywords.Of(reader.Current.Type).InGraph)
        && !reader.NextBraceCloses;

    private void ReportUnclosed(TextSpan opening)
    {
        // A comment left open has taken the closing brace with it, and has been reported.
        if (!(reader.AtEnd && mistakes.EndsInComment))
        {
            mistakes.Add(SyntaxErrors.UnclosedBrace(opening, reader.AtEnd ? null : reader.CurrentSpan));
        }
    }

    private void SkipUnwantedBraces(Statement statement)
    {
        if (reader.Current.Type == OPEN_BRACE)
        {
            if (!statement.HasMistake)
            {
                mistakes.Add(SyntaxErrors.UnwantedBraces(reader.CurrentSpan));
            }

            reader.SkipBraces();
        }
    }
}
