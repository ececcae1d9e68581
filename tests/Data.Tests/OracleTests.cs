namespace LangPipe.Data.Tests;

public class OracleTests
{
    [OracleFact]
    public void EPANET_answers_a_script()
    {
        using var folder = new TempFolder();
        var path = folder.Write("one.inp", "[RESERVOIRS]\nR 50\n[JUNCTIONS]\nJ 0 1\n[PIPES]\nP R J 100 12 100\n");

        var counts = Oracle.Ask("count.mjs", new { path });

        Assert.Equal(2, counts.GetProperty("nodes").GetInt32());
        Assert.Equal(1, counts.GetProperty("links").GetInt32());
    }
}
