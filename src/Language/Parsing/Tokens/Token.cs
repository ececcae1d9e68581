using static Antlr4.Runtime.TokenConstants;
using static LangPipe.Language.Generated.PnetParser;

namespace LangPipe.Language.Parsing.Tokens;

/// <summary>A piece of source text. <paramref name="Type"/> is one of the grammar's token types.</summary>
internal readonly record struct Token(int Type, int Start, int End)
{
    /// <summary>
    /// The name or text that the user meant, where a repair has put this token in place of a mistake.
    /// </summary>
    public string? Meant { get; init; }

    public bool IsReserved => Type is >= IF and <= FALSE;

    public bool IsWord => Type is (>= NETWORK and <= NODE) or WORD;

    public bool IsName => IsWord || Type == TEXT;

    public bool IsKeyword => Type is >= NETWORK and <= ON;

    public bool Opens => Type is OPEN_ROUND or OPEN_SQUARE;

    public bool Closes => Type is CLOSE_ROUND or CLOSE_SQUARE;

    /// <summary>How it changes the depth of brackets.</summary>
    public int Nesting => Opens ? 1 : Closes ? -1 : 0;

    public bool IsOperator => Type is (>= PLUS and <= AT_LEAST) or (>= IF and <= NOT);

    public bool IsArrow => Type is ONE_WAY or TWO_WAY;

    /// <summary>A line that ends with this token runs on.</summary>
    public bool AwaitsMore => IsOperator || IsArrow || Opens || Type is COMMA or ASSIGN or COLON;

    public bool EndsValue => IsName || Closes || Type is NUMBER or TRUE or FALSE or PERCENT or UNIT or MISTAKE;

    public bool EndsStatement => Type is NEWLINE or SEMICOLON or OPEN_BRACE or CLOSE_BRACE or EOF;

    public bool Touches(Token next) => End == next.Start;
}
