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
}
