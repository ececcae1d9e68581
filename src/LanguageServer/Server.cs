using System.Text.Json;
using LangPipe.LanguageServer.Features;
using LangPipe.LanguageServer.Protocol;
using LangPipe.LanguageServer.Workspace;

namespace LangPipe.LanguageServer;

/// <summary>Keeps the editor's buffers, and hands each request to its feature.</summary>
internal sealed class Server
{
    private static readonly JsonElement Capabilities = JsonElement.Parse("""
        {
          "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync": { "openClose": true, "change": 1, "save": true },
            "completionProvider": { "triggerCharacters": ["\"", ".", "/"] },
            "hoverProvider": true,
            "definitionProvider": true,
            "referencesProvider": true,
            "renameProvider": { "prepareProvider": true },
            "documentSymbolProvider": true,
            "documentFormattingProvider": true
          },
          "serverInfo": { "name": "langpipe" }
        }
        """u8);

    private readonly Connection connection;
    private readonly DiagnosticPublisher publisher;
    private readonly TaskCompletionSource exit = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Snapshot snapshot = Snapshot.Of([]);
    private bool isShutDown;

    private Server(Connection connection)
    {
        this.connection = connection;
        publisher = new DiagnosticPublisher(connection);
        connection.On("initialize", Initialise);
        OnNotice("shutdown", _ => isShutDown = true);
        OnNotice("exit", _ => exit.TrySetResult());
        OnChange("textDocument/didOpen", change => snapshot.With(new Document(change.TextDocument)).Rescanned());
        OnChange("textDocument/didChange", change =>
            snapshot.With(new Document(change.TextDocument with { Text = change.ContentChanges![^1].Text })));
        OnChange("textDocument/didSave", _ => snapshot.Rescanned());
        OnChange("textDocument/didClose", change => snapshot.Without(change.TextDocument.Uri));
        OnNotice("workspace/didChangeWatchedFiles", _ => Update(snapshot.Rescanned()));
        OnQuestion("textDocument/completion", (cursor, _) => Completion.At(cursor, publisher.Latest(cursor)));
        OnQuestion("textDocument/hover", (cursor, _) => Hovering.At(cursor));
        OnQuestion("textDocument/definition", (cursor, _) => Navigation.Definition(cursor));
        OnQuestion("textDocument/references", (cursor, asked) =>
            Navigation.References(cursor, asked.Context?.IncludeDeclaration ?? true));
        OnQuestion("textDocument/prepareRename", (cursor, _) => Renaming.Prepare(cursor));
        OnQuestion("textDocument/rename", (cursor, asked) => Renaming.Rename(cursor, asked.NewName ?? ""));
        OnQuestion("textDocument/documentSymbol", (cursor, _) => Outline.Of(cursor.Document.Tree.Declarations));
        OnQuestion("textDocument/formatting", (cursor, _) => Reformatting.Of(cursor.Document.Tree));
    }

    /// <summary>Serves until the editor leaves, and tells whether it asked for a <c>shutdown</c> first.</summary>
    public static bool Serve(Stream input, Stream output, TextWriter log, CancellationToken cancellation)
    {
        using var connection = new Connection(input, output, log);
        var server = new Server(connection);
        Task.WaitAny([connection.Listen(), server.exit.Task], cancellation);
        return server.isShutDown;
    }

    private object Initialise(JsonElement parameters)
    {
        var given = Connection.Read(parameters, ProtocolJson.Default.InitializeParams);
        var folders = given.WorkspaceFolders?.Select(folder => folder.Uri) ?? [given.RootUri ?? ""];
        snapshot = Snapshot.Of([.. folders.Where(FileUris.IsFile).Select(FileUris.ToPath)]);
        return Capabilities;
    }

    private void Update(Snapshot next) => publisher.Check(snapshot = next);

    private void OnNotice(string method, Action<JsonElement> handle) => connection.On(method, parameters =>
    {
        handle(parameters);
        return null;
    });

    private void OnChange(string method, Func<DocumentParams, Snapshot> change) =>
        OnNotice(method, parameters =>
            Update(change(Connection.Read(parameters, ProtocolJson.Default.DocumentParams))));

    private void OnQuestion(string method, Func<Cursor, DocumentParams, object?> answer) =>
        connection.On(method, parameters =>
        {
            var asked = Connection.Read(parameters, ProtocolJson.Default.DocumentParams);
            return snapshot.Find(asked.TextDocument.Uri) is { } document
                ? answer(new Cursor(snapshot, document, document.Source.OffsetOf(asked.Position ?? new(0, 0))), asked)
                : null;
        });
}
