using System.Text;

namespace LangPipe.Language.Formatting;

/// <summary>One line of output, with the places in it that line up with its neighbours.</summary>
internal sealed class Line(int indent)
{
    public int Indent { get; } = indent;

    public StringBuilder Text { get; } = new StringBuilder().Append(' ', indent);

    public bool IsBlank => Text.Length == Indent;

    /// <summary>False while the line holds nothing but comments.</summary>
    public bool HasCode { get; set; }

    public bool StartsStatement { get; set; }

    /// <summary>Where its <c>=</c> or <c>{</c> stands. Neighbours line up only with those of the same kind.</summary>
    public (string Kind, int Offset)? Anchor { get; set; }

    /// <summary>Counted from the end, where padding before the anchor does not move it.</summary>
    public int? TrailingCommentLength { get; set; }
}
