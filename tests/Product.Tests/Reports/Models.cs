namespace LangPipe.Product.Tests.Reports;

/// <summary>Small models whose answers have closed forms.</summary>
internal static class Models
{
    /// <summary>Each segment is down 1/100 of the time, so the school has 0.99² and the shop 0.99.</summary>
    public const string Line = """
        network "Line"
        assume { failures = independent }
        param price = 100 EUR
        param rate = 1 /yr
        pipe Iron { length = 100 m; failure_rate = rate; repair_rate = 99 /yr; repair_cost = price }
        source plant { x = 0 m; y = 0 m }
        receiver shop { benefit = 1000 EUR/yr; x = 100 m; y = 0 m }
        receiver school { benefit = 10000 EUR/yr; x = 100 m; y = 100 m }
        segment trunk : Iron
        segment spur : Iron
        connect plant -- trunk -- shop -- spur -- school

        """;

    /// <summary>The line closed to a ring: each receiver has 1 − 0.01 × (1 − 0.99²).</summary>
    public const string Ring = Line + """
        segment back : Iron
        connect school -- back -- plant

        """;

    /// <summary>Zone Z2 is the street, its spur and the school, between the valves gate and tap.</summary>
    public const string Zoned = """
        network "Zoned"
        pipe Iron { length = 100 m; failure_rate = 1 /yr; repair_time = 10 h }
        source plant
        receiver school
        receiver farm
        receiver shop
        valve gate
        valve tap
        segment trunk : Iron
        segment street : Iron { failure_rate = 5 /yr }
        segment spur : Iron
        segment lane : Iron
        connect plant -> trunk -> shop -> gate -> street -> spur -> school -> tap -> lane -> farm

        """;

    /// <summary>A square of n × n receivers fed at one corner, without coordinates.</summary>
    public static string Grid(int side) => string.Join('\n', [
        "pipe Iron { length = 100 m; failure_rate = 1 /yr; repair_time = 10 h }",
        .. from at in Enumerable.Range(0, side * side) select at == 0 ? "source n0" : $"receiver n{at}",
        .. from at in Enumerable.Range(0, side * side)
           from step in new[] { 1, side }
           where at + step < side * side && (step == side || (at + 1) % side > 0)
           select $"segment s{at}_{at + step} : Iron\nconnect n{at} -- s{at}_{at + step} -- n{at + step}",
    ]);
}
