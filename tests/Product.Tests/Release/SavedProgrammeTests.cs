namespace LangPipe.Product.Tests.Release;

/// <summary>A programme that a release wrote opens, with all its decisions, in every later one.</summary>
public class SavedProgrammeTests
{
    private const string Saved = ReleasedAnswerTests.Folder + "/programme-1";

    [Theory]
    [InlineData("plan.xlsx")]
    [InlineData("plan.gpkg")]
    public void Version_1_is_read_whole(string file)
    {
        using var folder = new TempFolder();
        foreach (var name in new[] { "town.pnet", "mains.csv", file })
        {
            folder.Write(name, File.ReadAllBytes(Repository.PathOf($"{Saved}/{name}")));
        }

        var model = $"include \"town.pnet\"\nimport programme from \"{file}\"";
        var plan = Langpipe.In(folder, model, "run", "--format", "json").Json.At("schedule");

        // Of 6.3 failures a year, 4 are gone with e and f, 0.2 go with d, and lining b and c leaves 0.2 of their 1.1.
        Assert.Equal([2.1, 1.2], plan.Numbers("programme.years", "failures").Select(count => Math.Round(count, 9)));
        Assert.Equal([45_000, 40_000], plan.Numbers("programme.years", "spend").Select(sum => Math.Round(sum, 6)));
        Assert.Equal("P2027-1", plan.Text("years.0.projects.Quay.id"));
        Assert.Equal("fixed", plan.Text("years.0.projects.Quay.decision"));
        Assert.Equal("vetoed", plan.Text("settled.High Street.decision"));
    }
}
