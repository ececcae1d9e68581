using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using LangPipe.Language.Parsing.Tokens;
using LangPipe.Language.Syntax;

namespace LangPipe.Language.Printing;

/// <summary>Each node is an object with its <c>kind</c>, its place and its parts.</summary>
internal static class AstJson
{
    private static readonly JsonWriterOptions Options = new()
    {
        Indented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        MaxDepth = 2 * ValueLimits.Operators,
    };

    public static string Write(SyntaxTree tree)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes, Options))
        {
            json.WriteStartObject();
            json.WriteNumber("format", 1);
            WritePart(json, "declarations", tree.Declarations);
            WritePart(json, "comments", tree.Comments);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length) + "\n";
    }

    private static void WriteNode(Utf8JsonWriter json, SyntaxNode node)
    {
        var (kind, parts) = SyntaxParts.Describe(node);
        var (line, column) = node.Span.Source.PositionOf(node.Span.Start);
        json.WriteStartObject();
        json.WriteString("kind", kind);
        json.WriteNumber("line", line);
        json.WriteNumber("column", column);
        json.WriteNumber("length", node.Span.Length);
        foreach (var (key, value) in parts)
        {
            WritePart(json, key, value);
        }

        json.WriteEndObject();
    }

    private static void WritePart(Utf8JsonWriter json, string key, object? value)
    {
        switch (value)
        {
            case string text:
                json.WriteString(key, text);
                break;
            case bool truth:
                json.WriteBoolean(key, truth);
                break;
            case double number:
                json.WriteNumber(key, number);
                break;
            case SyntaxNode node:
                json.WritePropertyName(key);
                WriteNode(json, node);
                break;
            case IEnumerable<SyntaxNode> nodes:
                json.WriteStartArray(key);
                foreach (var node in nodes)
                {
                    WriteNode(json, node);
                }

                json.WriteEndArray();
                break;
        }
    }
}
