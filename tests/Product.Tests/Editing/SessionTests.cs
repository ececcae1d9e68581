using System.Text.Json;

namespace LangPipe.Product.Tests.Editing;

public class SessionTests
{
    [Fact]
    public void A_session_runs_from_opening_to_shutdown()
    {
        const string Model = """
            source plant
            /* 𝄞 */ main żółć { length = 100 m; failure_rate = 1 /yr; repair_time = 9 h }
            receiver town
            connect plant -> /* 😀 */ żółć -> town
            """;
        using var editor = new Editor();
        Assert.True(editor.Capabilities.At("renameProvider.prepareProvider").GetBoolean());
        Assert.Equal(0, editor.Type(Model).GetArrayLength());

        var problem = Assert.Single(editor.Type(Model.Replace("-> town", "-> twon‸")).EnumerateArray());
        Assert.Equal("3:34-38", Editor.Place(problem));
        Assert.Contains("did you mean `town`?", problem.Text("message"));

        var town =
            editor.Ask("completion").At("result.items").EnumerateArray().Single(item => item.Text("label") == "town");
        Assert.Equal(Model, editor.Edited([town.At("textEdit")]));

        Assert.Equal(0, editor.Type(Model.Replace("żółć ->", "żó‸łć ->")).GetArrayLength());
        Assert.Equal(Model.Replace("żółć", "\"P-1\""), editor.Renamed(editor.Ask("rename", "P-1")));

        Assert.Equal(JsonValueKind.Null, editor.Server.Request("shutdown").At("result").ValueKind);
        editor.Server.Notify("exit");
        Assert.Equal((0, ""), editor.Server.WaitForExit());
    }

    [Fact]
    public void Wrong_requests_are_answered_and_the_server_ends_when_the_editor_goes()
    {
        using var editor = new Editor();

        Assert.Equal(-32601, editor.Server.Request("textDocument/codeLens", new { }).Number("error.code"));
        Assert.Equal(
            -32602, editor.Server.Request("textDocument/hover", new { textDocument = 7 }).Number("error.code"));
        var unopened =
            new { textDocument = new { uri = editor.UriOf("none.pnet") }, position = new { line = 9, character = 9 } };
        Assert.Equal(JsonValueKind.Null, editor.Server.Request("textDocument/hover", unopened).At("result").ValueKind);
        editor.Server.Notify("$/cancelRequest", new { id = 1 });
        editor.Server.Notify(
            "textDocument/didOpen",
            new { textDocument = new { uri = "untitled:Untitled-1", version = 1, text = "sorce a" } });
        Assert.Equal("PN0002", editor.Server.Diagnostics("untitled:Untitled-1", 1).Text("0.code"));

        editor.Server.HangUp();
        Assert.Equal((1, ""), editor.Server.WaitForExit());
    }

    [Fact]
    public void Only_what_comes_between_initialize_and_shutdown_is_served()
    {
        using var server = Editor.StartServer();
        var question = new { textDocument = new { uri = "untitled:early" } };
        var start = new { capabilities = new { } };
        var textDocument = new { question.textDocument.uri, text = "source a" };
        server.Notify("textDocument/didOpen", new { textDocument });
        Assert.Equal(-32002, server.Request("textDocument/documentSymbol", question).Number("error.code"));
        Assert.Equal(-32002, server.Request("shutdown").Number("error.code"));

        server.Request("initialize", start).At("result.capabilities");
        Assert.Equal("null", server.Request("textDocument/documentSymbol", question).At("result").GetRawText());
        Assert.Equal(-32600, server.Request("initialize", start).Number("error.code"));

        server.Request("shutdown").At("result");
        Assert.Equal(-32600, server.Request("textDocument/documentSymbol", question).Number("error.code"));
        server.Notify("exit");
        Assert.Equal((0, ""), server.WaitForExit());
    }

    [Fact]
    public void Every_form_of_uri_and_of_change_is_understood_and_data_files_are_watched()
    {
        const string Model = """
            import segments from "p.txt" { length = column("m", m); failure_rate = 1 /yr; repair_time = 1 h }
            """;
        using var editor = new Editor();
        var server = editor.Server;
        editor.Save("p.txt", "m\n5\n");
        foreach (var (version, start) in new[] { "file:/", "file://localhost/", "FILE:///" }.Index())
        {
            var uri = editor.UriOf($"m{version}.pnet").Replace("file:///", start, StringComparison.Ordinal);
            server.Notify("textDocument/didOpen", new { textDocument = new { uri, version, text = Model } });
            Assert.Equal(0, server.Diagnostics(uri, version).GetArrayLength());
            server.Notify("textDocument/didClose", new { textDocument = new { uri } });
        }

        editor.Type(Model);
        var model = editor.UriOf("model.pnet");
        Assert.Equal(0, Change(10).GetArrayLength());
        var letter = new { start = new { line = 0, character = 22 }, end = new { line = 0, character = 23 } };
        Assert.Contains("q.txt", Change(11, new { range = letter, text = "q" }).Text("0.message"));

        // Neither a file that appears nor one that changes is announced.
        editor.Save("q.txt", "m\n5\n");
        while (server.Diagnostics(model, 11).GetArrayLength() > 0)
        {
        }

        editor.Save("q.txt", "m\nfive\n");
        while (!server.Diagnostics(model, 11).GetRawText().Contains("PN0420", StringComparison.Ordinal))
        {
        }

        server.HangUp();
        Assert.Equal("", server.WaitForExit().Errors);

        JsonElement Change(int version, params object[] contentChanges)
        {
            var textDocument = new { uri = model, version };
            server.Notify("textDocument/didChange", new { textDocument, contentChanges });
            return server.Diagnostics(model, version);
        }
    }
}
