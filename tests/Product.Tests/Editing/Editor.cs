using System.Text.Json;

namespace LangPipe.Product.Tests.Editing;

/// <summary>An editor with a running language server. In the text that it is given, ‸ marks the cursor.</summary>
public sealed class Editor : IDisposable
{
    private readonly TempFolder workspace = new();
    private readonly Dictionary<string, string> buffers = [];
    private int projects;
    private int version;
    private object? cursor;
    private string current = "";

    public Editor()
    {
        Server = StartServer();
        Capabilities =
            Server.Request("initialize", new { processId = (int?)null, rootUri = UriOf(""), capabilities = new { } })
                .At("result.capabilities");
        Server.Notify("initialized", new { });
    }

    internal LspClient Server { get; }

    public JsonElement Capabilities { get; }

    /// <summary>LANGPIPE names another build to test, such as the native one.</summary>
    internal static LspClient StartServer() => Environment.GetEnvironmentVariable("LANGPIPE") is { } program
        ? new LspClient(program, "lsp")
        : new LspClient("dotnet", Langpipe.Assembly, "lsp", "--stdio");

    /// <summary>Closes all buffers and moves to an empty folder, whose name needs escaping in a URI.</summary>
    public Editor Afresh()
    {
        buffers.Keys.ToList().ForEach(Close);
        projects++;
        return this;
    }

    public string UriOf(string file) =>
        "file://" + string.Join('/', PathOf(file).Replace('\\', '/').Split('/').Select(Uri.EscapeDataString));

    public void Save(string file, string text) => workspace.Write(PathOf(file), text);

    /// <summary>Opens or replaces a buffer, and gives its diagnostics.</summary>
    public JsonElement Type(string marked, string file = "model.pnet")
    {
        var before = marked[..Math.Max(0, marked.IndexOf('‸'))].Split('\n');
        (current, cursor) = (UriOf(file), new { line = before.Length - 1, character = before[^1].Length });
        var text = marked.Replace("‸", "");
        if (buffers.TryAdd(file, text))
        {
            Server.Notify(
                "textDocument/didOpen",
                new { textDocument = new { uri = current, languageId = "pnet", version = ++version, text } });
        }
        else
        {
            buffers[file] = text;
            var textDocument = new { uri = current, version = ++version };
            Server.Notify("textDocument/didChange", new { textDocument, contentChanges = new[] { new { text } } });
        }

        return Server.Diagnostics(current, version);
    }

    public void Close(string file)
    {
        buffers.Remove(file);
        Server.Notify("textDocument/didClose", new { textDocument = new { uri = UriOf(file) } });
    }

    public JsonElement Ask(string feature, string? newName = null, bool includeDeclaration = true) => Server.Request(
        $"textDocument/{feature}",
        new { textDocument = new { uri = current }, position = cursor, newName, context = new { includeDeclaration } });

    /// <summary>A file's text after some edits, applied as an editor applies them.</summary>
    public string Edited(IEnumerable<JsonElement> edits, string file = "model.pnet")
    {
        var original = buffers.GetValueOrDefault(file) ?? File.ReadAllText(PathOf(file));
        int Offset(JsonElement edit, string end) =>
            original.Split('\n').Take((int)edit.Number($"range.{end}.line")).Sum(line => line.Length + 1)
                + (int)edit.Number($"range.{end}.character");
        return edits.OrderByDescending(edit => Offset(edit, "start"))
            .Aggregate(original, (text, edit) =>
                text[..Offset(edit, "start")] + edit.Text("newText") + text[Offset(edit, "end")..]);
    }

    public string Renamed(JsonElement response, string file = "model.pnet") =>
        Edited(response.At("result.changes").GetProperty(UriOf(file)).EnumerateArray(), file);

    /// <summary>As "line:start-end", counted from 0 like the protocol.</summary>
    public static string Place(JsonElement holder) =>
        $"{holder.Number("range.start.line")}:{holder.Number("range.start.character")}"
        + $"-{holder.Number("range.end.character")}";

    public void Dispose()
    {
        Server.Dispose();
        workspace.Dispose();
    }

    private string PathOf(string file) =>
        Path.GetFullPath(workspace.PathOf(Path.Combine($"sieć #{projects} 100%41", file)));
}

[CollectionDefinition(nameof(Editor))]
public sealed class SharedEditor : ICollectionFixture<Editor>;
