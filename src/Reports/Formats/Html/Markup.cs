using System.Net;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Formats.Html;

/// <summary>Every text enters the page through here, or as JSON through <see cref="PageData"/>.</summary>
internal static class Markup
{
    public static string Encoded(string text) => WebUtility.HtmlEncode(ControlCharacters.Line(text));

    public static string Tag(string name, string text, string? style = null) =>
        $"<{name}{(style is null ? "" : $" class=\"{style}\"")}>{Encoded(text)}</{name}>";

    public static string Joined<T>(IEnumerable<T> items, Func<T, string> markup) =>
        string.Join('\n', items.Select(markup));

    public static string Joined<T>(IEnumerable<T> items, Func<int, T, string> markup) =>
        Joined(items.Index(), pair => markup(pair.Index, pair.Item));
}
