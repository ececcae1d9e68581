using System.Globalization;
using System.Text.RegularExpressions;

namespace LangPipe.Data.Systems;

/// <summary>One <c>KEYWORD[value, …, CHILD[…]]</c> of the well-known text of a reference system.</summary>
internal sealed partial record WktNode(string Keyword, List<string> Values, List<WktNode> Children)
{
    /// <summary>Real definitions are a tenth as long and half as deep.</summary>
    private const int LongestText = 50_000;
    private const int Deepest = 16;

    public string Name => Values is [var name, ..] ? name : "";

    /// <summary>Null where the text is not of this form.</summary>
    public static WktNode? Parse(string text)
    {
        var open = new Stack<WktNode>();
        foreach (Match token in Tokens().Matches(text.Length <= LongestText ? text : ""))
        {
            if (token.Groups["keyword"] is { Success: true } keyword && open.Count < Deepest)
            {
                var node = new WktNode(keyword.Value.ToUpperInvariant(), [], []);
                (open.Count > 0 ? open.Peek() : null)?.Children.Add(node);
                open.Push(node);
            }
            else if (open.Count is 0 or Deepest)
            {
                return null;
            }
            else if (token.Value is not ("]" or ")"))
            {
                open.Peek().Values.Add(token.Value.Trim('"'));
            }
            else if (open.Pop() is var closed && open.Count == 0)
            {
                return closed;
            }
        }

        return null;
    }

    public WktNode? Child(params string[] keywords) => Children.Find(child => keywords.Contains(child.Keyword));

    /// <summary>This node or the first below it.</summary>
    public WktNode? Find(params string[] keywords) => keywords.Contains(Keyword)
        ? this
        : Children.Select(child => child.Find(keywords)).FirstOrDefault(found => found is not null);

    public double? Number(int index) =>
        double.TryParse(Values.ElementAtOrDefault(index), CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number) ? number : null;

    [GeneratedRegex("""(?<keyword>\b\w+)\s*[\[(]|"(?:[^"]|"")*"|[\])]|[^\s,\[\]()"]+""")]
    private static partial Regex Tokens();
}
