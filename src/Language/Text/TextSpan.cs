namespace LangPipe.Language.Text;

internal readonly record struct TextSpan(SourceText Source, int Start, int Length)
{
    public int End => Start + Length;

    public string Text => Source.Text.Substring(Start, Length);

    public TextSpan Through(TextSpan last) => this with { Length = last.End - Start };
}
