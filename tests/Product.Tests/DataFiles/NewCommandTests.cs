namespace LangPipe.Product.Tests.DataFiles;

public sealed class NewCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    private string Model => folder.PathOf("new.pnet");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void From_an_inp_file_to_a_report_is_two_commands()
    {
        New(Repository.PathOf("examples/hillside.inp")).Succeeded();
        Near.Equal(0.2 * 5.25, Langpipe.JsonOfFile(Model).Number("summary.failures_per_yr"));
        Assert.Matches(@"failure_rate = 0.2 /km/yr +// ASSUMED", File.ReadAllText(Model));
        Assert.DoesNotContain("unsupplied", File.ReadAllText(Model));
    }

    [Fact]
    public void Receivers_behind_a_closed_pipe_do_not_stop_the_first_report()
    {
        New(folder.Write(
            "t.inp", "[JUNCTIONS]\na 0 1\nb 0 1\n[RESERVOIRS]\nr 1\n[PIPES]\np r a 1\nq a b 1 1 1 Closed\n"))
            .Succeeded();
        Assert.Equal("ignore", Langpipe.JsonOfFile(Model).Text("assumptions.unsupplied"));
    }

    [Fact]
    public void Columns_are_guessed_and_a_slip_does_not_cost_its_column()
    {
        New(folder.Write("my pipes.csv", """
            Register
            Pipe ID;Start node;End node;Length (km);DN;Material;Year laid
            a;1;2;1,5;100;Cast "grey" iron;1950
            b;2;3;0,25;?;pvc;1999
            c;3;;1;80;PVC;
            """)).Succeeded();
        var json = Langpipe.JsonOfFile(Model);
        Assert.Equal(
            (2750, "b", 2026),
            (json.Number("network.length_m"), json.Text("segments.1.name"), json.Number("assumptions.year")));
        Assert.Contains("== \"?\" then 100 mm else", File.ReadAllText(Model));
    }

    [Fact]
    public void Of_a_workbook_the_sheet_of_pipes_is_taken()
    {
        New(folder.Write("t.xlsx", Workbooks.Of(0, ("Nodes", "id,x\n1,2"), ("Mains", "from,to,length_ft\n1,2,100"))))
            .Succeeded();
        Near.Equal(30.48, Langpipe.JsonOfFile(Model).Number("network.length_m"));
    }

    [Fact]
    public void Without_data_it_writes_a_small_example()
    {
        Langpipe.Call("new", Model).Succeeded();
        Assert.Empty(Langpipe.Call("check", Model).Succeeded().Codes);
        Assert.Equal(File.ReadAllText(Model), Langpipe.Call("new", "--output", "-").Output);
    }

    [Fact]
    public void It_never_overwrites()
    {
        folder.Write("new.pnet", "mine");
        Assert.Equal((2, "mine"), (New(Repository.PathOf("examples/hillside.inp")).Exit, File.ReadAllText(Model)));
    }

    [Theory]
    [InlineData("t.csv", "customer,peak\na,1\n", "PN0449")]
    [InlineData("t.inp", "\0\0\0", "PN0401")]
    public void A_file_that_holds_no_network_gives_no_model(string name, string content, string code)
    {
        var call = New(folder.Write(name, content));
        Assert.Equal((1, code, false), (call.Exit, Assert.Single(call.Codes), File.Exists(Model)));
    }

    private Call New(string file) => Langpipe.Call("new", file, "--output", Model);
}
