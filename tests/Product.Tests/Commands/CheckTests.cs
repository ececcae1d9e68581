namespace LangPipe.Product.Tests.Commands;

public class CheckTests
{
    private const string Mistaken = """
        source plant
        main	trunk { length = 2600; failure_rate = 1 /km/yr; repair_time = 1 d }
        receiver 北町 { benefit = 1 USD/yr; benefit = 2 USD/yr }
        connect plant -> trunk -> 北町 -> twon
        receiver town
        """;

    [Fact]
    public Task Diagnostics_show_the_line_a_caret_and_a_hint()
    {
        var call = Langpipe.On(Mistaken, "check");

        Assert.Equal((1, ""), (call.Exit, call.Output));
        return Verify(call.Error);
    }

    [Fact]
    public void Json_lists_the_diagnostics_on_standard_output()
    {
        var call = Langpipe.On(Mistaken, "check", "--format", "json");
        var json = (call with { Exit = 0 }).Json;

        Assert.Equal((1, ""), (call.Exit, call.Error));
        Assert.Equal([2, 3, 4], json.Numbers("diagnostics", "line"));
        var first = json.At("diagnostics.0");
        Assert.Equal(("PN0123", "error", 23), (first.Text("code"), first.Text("severity"), first.Number("column")));
    }

    [Fact]
    public void It_counts_what_was_read()
    {
        var read = Langpipe.On(
            """
            pipe P { length = 100 m; failure_rate = 0 /yr }
            source s; receiver r; junction far
            segment a, b, island : P
            segment shut : P { closed = true }
            connect s -- a -- r -- b -- s -- a
            connect r -- shut -- far -- island
            """,
            "check",
            "--format",
            "json").Json.At("read");

        Assert.Equal(
            [4, 400, 1, 1, 1],
            "segments length_m loops closed parts_without_source".Split(' ').Select(key => read.Number(key)));
    }

    [Fact]
    public void A_long_line_is_cut_around_the_mistake_and_cannot_steer_the_terminal()
    {
        var padding = $"/* {new string('x', 5000)} */";

        var error = Langpipe.On($"{padding} pipe P {{ length = \"\e[2J\" }} {padding}", "check").Error;

        Assert.DoesNotContain('\e', error);
        Assert.All(error.Split('\n'), line => Assert.InRange(line.Length, 0, 110));
    }
}
