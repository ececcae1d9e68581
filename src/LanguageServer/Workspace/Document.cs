using LangPipe.Language.Parsing;
using LangPipe.Language.Syntax;
using LangPipe.Language.Text;
using LangPipe.LanguageServer.Protocol;

namespace LangPipe.LanguageServer.Workspace;

/// <summary>One version of a buffer that is open in the editor.</summary>
internal sealed class Document
{
    private readonly Lazy<SyntaxTree> tree;

    public Document(Resource buffer)
    {
        Uri = buffer.Uri;
        Version = buffer.Version;

        // A space in place of a byte order mark keeps the positions of the first line.
        var text = buffer.Text is ['\uFEFF', .. var rest] ? " " + rest : buffer.Text ?? "";
        Source = new SourceText(FileUris.ToPath(Uri), text);
        tree = new(() => ModelParser.Parse(Source));
    }

    public string Uri { get; }

    public int? Version { get; }

    public SourceText Source { get; }

    public string Path => Source.Path;

    public SyntaxTree Tree => tree.Value;

    /// <summary>The next version. A change without a range is the whole text, and there may be none.</summary>
    public Document With(Resource buffer, IEnumerable<ContentChange> changes) => new(buffer with
    {
        Text = changes.Aggregate(Source.Text, (text, change) => change.Range is { } range
            ? Spliced(new SourceText(Path, text), range, change.Text)
            : change.Text),
    });

    private static string Spliced(SourceText source, TextRange range, string text) =>
        source.Text[..source.OffsetOf(range.Start)] + text + source.Text[source.OffsetOf(range.End)..];
}
