using System.Diagnostics;

namespace LangPipe.Product.Tests.Commands;

public class CoreCountTests
{
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("sweep", "planned-town.pnet", "--param", "yearly_budget", "--from", "1e5 EUR/yr", "--to", "4e5 EUR/yr",
        "--steps", "4")]
    [InlineData("compare", "line-summer.pnet", "line-parallel.pnet", "network-summer.pnet")]
    [InlineData("simulate", "ring.pnet", "--years", "500")]
    public void One_core_and_four_give_the_same_bytes(params string[] arguments) =>
        Assert.Equal(OutputOn(1, arguments), OutputOn(4, arguments));

    [Fact]
    [Trait("Speed", "Slow")]
    public void So_do_they_on_a_network_that_is_read_and_solved_in_parts()
    {
        var random = new Random(1);
        var rows = Enumerable.Range(1, 45_000).Select(node =>
            $"node {random.Next(node)},node {node},{random.Next(10, 99)},{random.Next(1000, 9999)}");
        using var folder = new TempFolder();
        folder.Write("t.csv", $"from,to,length,benefit\n{string.Join('\n', rows)}");
        var model = folder.Write("model.pnet", """
            pipe P { lifetime = weibull(3, 40 yr, 100 m); repair_time = 20 h; repair_cost = 9000 EUR }
            source "node 0"
            import segments from "t.csv" : P {
              from = column("from"); to = column("to"); length = column("length", m); replacement_cost = 500 EUR/m
            }
            import receivers from "t.csv" { name = column("to"); benefit = column("benefit", EUR/yr) }
            strategy stationary
            """);

        Assert.Equal(OutputOn(1, ["run", model]), OutputOn(4, ["run", model]));
    }

    private static string OutputOn(int cores, string[] arguments)
    {
        using var process =
            Process.Start(new ProcessStartInfo("dotnet", [Langpipe.Assembly, .. arguments, "--format", "json"])
            {
                WorkingDirectory = Repository.PathOf("examples"),
                RedirectStandardOutput = true,
                Environment = { ["DOTNET_PROCESSOR_COUNT"] = $"{cores}" },
            })!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        return output;
    }
}
