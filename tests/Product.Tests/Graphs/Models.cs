namespace LangPipe.Product.Tests.Graphs;

internal static class Models
{
    public const string Line = """
        source plant
        receiver town
        segment a { failure_rate = 2 /yr; repair_rate = 30 /yr }
        segment b { failure_rate = 3 /yr; repair_rate = 20 /yr }
        segment c { failure_rate = 5 /yr; repair_rate = 45 /yr }
        connect plant -> a -> b -> c -> town

        """;

    public const string Boiler = """
        graph Boiler {
          param mend = 6 /yr
          input fuelled = true
          output lit = true
          indicator hot
          running on rise lit after exponential(2 /yr) clear lit
          on fall lit after exponential(mend) set lit
          measure working = lit
        }

        """;

    /// <summary>In the form of indicators and interactions alone.</summary>
    public static string StandbyPumps => Released("standby-pumps");

    public static string Queue => Released("repair-queue");

    public static string Example(string name) => File.ReadAllText(Repository.PathOf($"examples/{name}.pnet"));

    private static string Released(string name) =>
        File.ReadAllText(Repository.PathOf($"tests/Product.Tests/Release/736d5e2/examples/{name}.pnet"));
}
