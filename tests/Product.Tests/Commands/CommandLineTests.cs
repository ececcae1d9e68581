using LangPipe.Cli;
using LangPipe.Cli.Shell;

namespace LangPipe.Product.Tests.Commands;

public class CommandLineTests
{
    private const string Model = "param rate = 2 /yr\nparam twice = 2 * rate\nsegment a { failure_rate = twice }";

    [Theory]
    [InlineData("rnu x.pnet", "no command `rnu`; did you mean `run`?")]
    [InlineData("x.pnet", "did you mean `langpipe run x.pnet`?")]
    [InlineData("run", "MODEL is missing")]
    [InlineData("run --fromat json", "no option `--fromat`; did you mean `--format`?")]
    [InlineData("run x.pnet --engine fast", "`--engine` is `auto` or `chain`, not `fast`")]
    [InlineData("run x.pnet --max-states many", "takes a whole number")]
    [InlineData("run x.pnet --set rate", "NAME=EXPR")]
    [InlineData("run x.pnet --set rate=3 USD", "`USD` is one word too many")]
    [InlineData("run x.pnet --at 5", "did you mean `5 h`?")]
    [InlineData("run x.pnet --at=-5h", "0 or more")]
    public void A_wrong_call_is_exit_2_with_a_sentence(string line, string words)
    {
        var call = Langpipe.Call(line.Split(' '));

        Assert.Equal((2, ""), (call.Exit, call.Output));
        Assert.Contains(words, call.Error);
    }

    [Fact]
    public void Help_names_every_command_and_the_version_is_a_number()
    {
        var help = Langpipe.Call("--help").Succeeded().Output;

        Assert.All("run check emit simulate sweep compare fit new fmt lsp".Split(' '), command =>
            Assert.Matches($@"\n +{command} ", help));
        Assert.Matches(@"^\d+\.\d+\.\d+\n$", Langpipe.Call("--version").Succeeded().Output);
    }

    [Fact]
    public void Set_overrides_a_parameter_and_all_that_follows_from_it() =>
        Assert.Equal(730, Langpipe.JsonOf(Model, "--set", "rate=1 /d").Number("summary.failures_per_yr"));

    [Theory]
    [InlineData("rat=1 /yr", "PN0142", "did you mean `rate`?")]
    [InlineData("rate=5", "PN0123", "did you mean `5 /yr`?")]
    [InlineData("rate=5 m", "PN0124", "`rate` is a rate")]
    public void A_mistake_in_set_is_the_calls(string setting, string code, string words)
    {
        var call = Langpipe.On(Model, "run", "--set", setting);

        Assert.Equal((2, code), (call.Exit, Assert.Single(call.Codes)));
        Assert.Contains(words, call.Error);
    }

    [Fact]
    public void The_transient_needs_receivers() =>
        Assert.Equal(["PN0904"], Langpipe.On(Model, "run", "--at", "1 h").Codes);

    [Fact]
    public void Ctrl_C_ends_the_work_with_no_report()
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();

        var exit = CommandLine.Run(
            ["run", Repository.PathOf("examples/bridge.pnet")],
            new Terminal(output, error, new CancellationToken(true)));

        Assert.Equal((130, 0L, "langpipe: interrupted"), ((int)exit, output.Length, error.ToString().Trim()));
    }

    [Fact]
    public void Long_work_shows_what_it_is_doing_to_someone_who_watches()
    {
        using var error = new ProgressSpy("Counting [sheep]");
        var terminal = new Terminal(Stream.Null, error) { IsWatched = true };

        var wasShown = terminal.Work("Starting", progress =>
        {
            progress("Counting [sheep]");
            return error.Seen.Wait(TimeSpan.FromMinutes(1));
        });

        Assert.True(wasShown);
    }

    private sealed class ProgressSpy(string awaited) : StringWriter
    {
        public ManualResetEventSlim Seen { get; } = new();

        public override void Write(string? value)
        {
            base.Write(value);
            if (ToString().Contains(awaited))
            {
                Seen.Set();
            }
        }
    }
}
