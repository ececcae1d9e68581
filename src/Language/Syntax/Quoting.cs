using LangPipe.Language.Text;

namespace LangPipe.Language.Syntax;

/// <summary>How names and text are written in a model. A quote is doubled; a backslash is only a backslash.</summary>
internal static class Quoting
{
    public static string Quote(string text) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    public static string Unquote(string quoted) => quoted[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal);

    /// <summary>The name as a model must spell it: in quotes only when it needs them.</summary>
    public static string Spell(string name) => IsIdentifier(name) ? name : Quote(name);

    public static bool IsIdentifier(string name) =>
        name is not ("" or "if" or "then" or "else" or "and" or "or" or "not" or "true" or "false")
        && Alphabet.StartsWord(name[0])
        && name.All(Alphabet.ContinuesWord);
}
