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
