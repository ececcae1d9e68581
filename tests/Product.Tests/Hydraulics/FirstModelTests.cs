namespace LangPipe.Product.Tests.Hydraulics;

public class FirstModelTests
{
    [Theory]
    [InlineData("R 60", "", true)]
    [InlineData("R 60", "[LEAKAGE]\nstreet 2 0.1", false)]
    [InlineData("R 1", "[STATUS]\nriser CLOSED", false)]
    public void New_turns_hydraulics_on_for_a_file_that_solves(string reservoir, string more, bool isOn)
    {
        using var folder = new TempFolder();
        var file = folder.Write("town.inp", ShutdownTests.TankTown.Replace("R 60", reservoir) + more);

        Langpipe.Call("new", file, "--output", folder.PathOf("town.pnet")).Succeeded();

        Assert.Equal(isOn, Langpipe.JsonOfFile(folder.PathOf("town.pnet")).TryGetProperty("hydraulics", out _));
    }
}
