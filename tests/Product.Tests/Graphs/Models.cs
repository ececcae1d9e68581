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

    public static string StandbyPumps => File.ReadAllText(Repository.PathOf("examples/standby-pumps.pnet"));

    public static string Queue => File.ReadAllText(Repository.PathOf("examples/repair-queue.pnet"));
}
