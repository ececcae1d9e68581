namespace LangPipe.Product.Tests.Hydraulics;

public class HydraulicDiagnosticTests
{
    private const string Line = """
        pipe P { failure_rate = 1 /yr; repair_time = 8 h; length = 1 km; diameter = 100 mm; roughness = 120 }
        source works { head = 50 m }
        segment a : P
        receiver town { demand = 5 L/s; elevation = 0 m }
        connect works -> a -> town
        assume { supply = hydraulic; required_pressure = 20 m }
        """;

    private const string File = "[OPTIONS]\nUnits LPS\n[RESERVOIRS]\nR 50\n[JUNCTIONS]\nA 0 0\nB 0 5\n"
        + "[PIPES]\nP1 R A 1000 100 120\nP2 A B 10 100 120\n";

    [Theory]
    [InlineData("; diameter = 100 mm", "", "PN1502", "the `diameter` of `a`")]
    [InlineData("; roughness = 120", "", "PN1502", "the `roughness` of `a`")]
    [InlineData("head = 50 m", "", "PN1502", "the `head` of `works`")]
    [InlineData("demand = 5 L/s; ", "", "PN1502", "the `demand` of `town`")]
    [InlineData("head = 50 m", "head = 5 bar", "PN1502", "the `elevation` of `works`")]
    [InlineData("roughness = 120", "roughness = 0.1", "PN1503", "no roughness for `a`")]
    [InlineData("roughness = 120", "roughness = 0.1 m", "PN1503", "no roughness for `a`")]
    [InlineData("= 20 m", "= 20 m; minimum_pressure = 3 bar", "PN1503", "must be above the minimum")]
    [InlineData("5 L/s", "5 L/s; required_pressure = 1 cm", "PN1503", "must be above the minimum")]
    [InlineData("; elevation = 0 m", "", "PN1504", "flat")]
    [InlineData("; required_pressure = 20 m", "", "PN1505", "required_pressure = 20 psi")]
    [InlineData("5 L/s", "500 kW", "PN1506", "temperature_drop")]
    public void A_declared_network_is_told_what_it_lacks(string part, string instead, string code, string words)
    {
        var call = Langpipe.On(Line.Replace(part, instead), "check");

        Assert.Equal([code], call.Codes);
        Assert.Contains(words, call.Error);
    }

    [Theory]
    [InlineData("[LEAKAGE]\nP1 2 0.1", "PN1501", "[LEAKAGE], which gives `P1` a leak")]
    [InlineData("[PUMPS]\nU A B HEAD C\n[CURVES]\nC 1 10\nC 2 20", "PN1503", "pump `U` does not fall")]
    [InlineData("[VALVES]\nV A R 100 PRV 10", "PN1503", "holds the pressure at `R`")]
    [InlineData("[VALVES]\nV A B 100 GPV C\n[CURVES]\nC 1 10\nC 2 5", "PN1503", "valve `V` does not rise")]
    [InlineData("[TANKS]\nT 9 1 0 2 5 0 C\n[PIPES]\nP3 B T 9 99 99\n[CURVES]\nC 0 9\nC 2 5", "PN1503", "tank `T`")]
    [InlineData("[RULES]\nRULE 1\nIF NODE A FILLTIME > 1\nTHEN PIPE P2 STATUS IS OPEN", "PN1503", "no tank")]
    public void What_a_file_holds_and_the_solver_cannot_take_is_refused_by_name(string more, string code, string words)
    {
        var call = Inp.Call(File + more, "check");

        Assert.Equal(1, call.Exit);
        Assert.Contains(code, call.Codes);
        Assert.Contains(words, call.Error);
    }

    [Fact]
    public void A_sewer_is_refused()
    {
        var sewer = Line.Replace("head = 50 m", "flow = 1 L/s").Replace("demand = 5 L/s; ", "");

        Assert.Equal(["PN1501"], Langpipe.On(sewer, "check").Codes);
    }

    [Fact]
    public void An_intact_network_that_does_not_converge_gives_no_number()
    {
        const string Hunting = "[CONTROLS]\nLINK P2 CLOSED IF NODE A BELOW 48\nLINK P2 OPEN IF NODE A ABOVE 49";

        var call = Inp.Call(File + Hunting, "shutdown", "--for", "1 h");

        Assert.Equal((3, ""), (call.Exit, call.Output));
        Assert.Equal(["PN1520"], call.Codes);
        Assert.Contains("at 0 h, controls on pressure keep switching `P2`", call.Error);
    }

    [Fact]
    public void A_shutdown_that_does_not_converge_gives_no_number()
    {
        const string Hunting = "[PIPES]\nP3 R A 1000 300 120\n"
            + "[CONTROLS]\nLINK P2 CLOSED IF NODE A BELOW 48\nLINK P2 OPEN IF NODE A ABOVE 49";

        var each = Inp.Call(File + Hunting, "shutdown", "--for", "1 h", "--format", "json").Json;
        var run = Inp.Call(File + Hunting, "run", "--format", "json").Json;
        var named = Inp.Call(File + Hunting, "shutdown", "P3", "--for", "1 h");

        var unsolved = each.GetProperty("shutdowns")[2];
        Assert.Equal("unsolved", unsolved.GetProperty("found_by").GetString());
        Assert.False(unsolved.TryGetProperty("undelivered_m3", out _));
        Assert.Contains("did not converge with P3", each.GetProperty("notes").ToString());
        Assert.Contains("keep switching `P2`", each.GetProperty("notes").ToString());
        Assert.Equal(["PN1521"], named.Codes);
        Assert.Contains("keep switching `P2`", named.Error);
        Assert.Contains("keep switching `P2`", run.GetProperty("notes").ToString());
    }

    [Fact]
    public void A_shutdown_needs_hydraulics_and_a_name_that_exists()
    {
        Assert.Equal(["PN1522"], Langpipe.On(Line.Replace("= hydraulic", "= paths"), "shutdown", "--for", "1 h").Codes);
        Assert.Equal(["PN1523"], Langpipe.On(Line, "shutdown", "b", "--for", "1 h").Codes);
    }

    [Theory]
    [InlineData("--from", "6 h")]
    [InlineData("--for", "8")]
    [InlineData("--for", "0 h")]
    [InlineData("--for", "15 d")]
    [InlineData("--for", "8 h", "--from", "25:00")]
    [InlineData("--for", "8 h", "--step", "1 s")]
    public void A_time_that_is_missing_or_out_of_range_is_a_wrong_call(params string[] options) =>
        Assert.Equal(2, Langpipe.On(Line, "shutdown", options).Exit);
}
