using LangPipe.Language.Parsing.Tokens;
using LangPipe.Language.Text;
using static Antlr4.Runtime.TokenConstants;
using static LangPipe.Language.Generated.PnetParser;

namespace LangPipe.Language.Parsing;

/// <summary>Cuts a file's tokens into statements, and decides which line breaks end one.</summary>
internal sealed class StatementReader(SourceText source, List<Token> tokens, SyntaxErrorList mistakes)
{
    private int position;
    private int nextBrace = -1;

    public Token Current => tokens[position];

    public TextSpan CurrentSpan => new(source, Current.Start, Current.End - Current.Start);

    /// <summary>Where the last token that was read ends, separators aside.</summary>
    public int LastEnd { get; private set; }

    public bool AtEnd => Current.Type == EOF || mistakes.IsFull;

    public bool AtProperty => StartsProperty(position);

    public bool AtDeclaration => StartsDeclaration(position);

    /// <summary>Tells a block that is closed further on from one whose closing brace is missing.</summary>
    public bool NextBraceCloses
    {
        get
        {
            if (nextBrace < position)
            {
                nextBrace = tokens.FindIndex(position, token => token.Type is OPEN_BRACE or CLOSE_BRACE or EOF);
            }

            return tokens[nextBrace].Type == CLOSE_BRACE;
        }
    }

    public void Advance() => LastEnd = tokens[position++].End;

    public void SkipSeparators()
    {
        while (Current.Type is NEWLINE or SEMICOLON)
        {
            position++;
        }
    }

    /// <summary>Passes over braces and all that they hold.</summary>
    public void SkipBraces()
    {
        var depth = 0;
        do
        {
            depth += Current.Type switch { OPEN_BRACE => 1, CLOSE_BRACE => -1, _ => 0 };
            Advance();
        }
        while (depth > 0 && !AtEnd);
    }

    public Statement Read(bool isProperty)
    {
        var taken = new List<Token>(8);
        var depth = 0;
        while (true)
        {
            if (Current.Type == NEWLINE && taken.Count > 0 && RunsOn(taken, isProperty, depth))
            {
                position = AfterLineBreaks();
            }

            if (Current.EndsStatement || (isProperty && depth == 0 && EndsUnseparated(taken)))
            {
                return new Statement(source, taken, Current, mistakes);
            }

            depth = Math.Max(0, depth + Current.Nesting);
            taken.Add(Current);
            Advance();
        }
    }

    private Token At(int index) => tokens[Math.Min(index, tokens.Count - 1)];

    private int AfterLineBreaks()
    {
        var next = position;
        while (tokens[next].Type == NEWLINE)
        {
            next++;
        }

        return next;
    }

    private bool RunsOn(List<Token> taken, bool isProperty, int depth)
    {
        var first = taken[0];
        var last = taken[^1];
        var index = AfterLineBreaks();
        var next = tokens[index];
        if (!isProperty && first.Type is WHEN or RULE && ContinuesRule(taken, index))
        {
            return true;
        }

        if (next.IsArrow || next.Type is OPEN_BRACE or AND or OR or THEN or ELSE)
        {
            return !StartsProperty(index);
        }

        // An unfinished line must not swallow the statement below it.
        var unfinished = depth > 0 || last.AwaitsMore;
        var amongArguments = depth > 0 && last.Type is COMMA or OPEN_ROUND;
        var amongIndicators = first.Type is INDICATOR or INPUT or OUTPUT or COUNTER && last.Type == COMMA;
        return unfinished && !next.EndsStatement && !StartsDeclaration(index)
            && (!StartsProperty(index) || amongIndicators || (amongArguments && ClosesBeforeBrace(index)));
    }

    /// <summary>A rule may be broken before each of its words, and before each assignment.</summary>
    private bool ContinuesRule(List<Token> taken, int next) => tokens[next].Type switch
    {
        AFTER or DO => true,
        WHEN when taken is [{ Type: RULE }, _] => true,
        _ => taken[^1].Type is COMMA or AFTER or DO && !tokens[next].EndsStatement && !StartsDeclaration(next),
    };

    private bool ClosesBeforeBrace(int index)
    {
        while (!tokens[index].Closes && !tokens[index].Opens && tokens[index].Type is not (CLOSE_BRACE or EOF))
        {
            index++;
        }

        return tokens[index].Closes;
    }

    private bool StartsProperty(int index) =>
        (At(index).IsName || At(index).IsReserved) && At(index + 1).Type == ASSIGN;

    private bool StartsDeclaration(int index) => At(index).Type switch
    {
        ASSUME or CREWS or FUNDING or REINFORCE => At(index + 1).Type == OPEN_BRACE,
        // Alone, `segment a` may be a qualified name in a list or a chain.
        SEGMENT => At(index + 1).IsName && At(index + 2).Type is COLON or OPEN_BRACE,
        // As the last word of an interaction's duration, each of these is a name.
        COUNTER or RULE or WHEN when At(index + 1).Type is SET or CLEAR => false,
        _ => At(index).IsKeyword && At(index + 1).IsName,
    };

    /// <summary>Finds a second property on the line with a comma, or nothing, in place of its semicolon.</summary>
    private bool EndsUnseparated(List<Token> taken)
    {
        if (taken.Count < 3 || !taken[^1].EndsValue || taken[1].Type is not (ASSIGN or COLON))
        {
            return false;
        }

        var hasComma = Current.Type == COMMA
            && (At(position + 1).EndsStatement || At(position + 2).Type is ASSIGN or COLON);
        if (!hasComma && !AtProperty)
        {
            return false;
        }

        mistakes.Add(SyntaxErrors.MissingSeparator(CurrentSpan));
        if (hasComma)
        {
            Advance();
        }

        return true;
    }
}
