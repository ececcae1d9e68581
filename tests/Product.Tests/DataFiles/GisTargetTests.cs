using System.Text.Json;

namespace LangPipe.Product.Tests.DataFiles;

public class GisTargetTests
{
    private static JsonElement Answers =>
        JsonElement.Parse(File.ReadAllText($"{Repository.GisTown}/answers.json"));

    [Fact]
    public void The_town_from_its_layers_agrees_with_its_ideal_drawing()
    {
        var json = Langpipe.JsonOfFile($"{Repository.GisTown}/town.pnet");
        Near.Equal(Answers.Number("length_m"), json.Numbers("segments", "length_m").Sum(), relative: 1e-3);
        Assert.Equal(Answers.Number("zones"), json.At("zones").GetArrayLength());
        Assert.All(Answers.At("outage_h_per_yr").EnumerateObject(), home => Near.Equal(
            home.Value.GetDouble(), json.Number($"receivers.{home.Name}.outage_h_per_yr"), relative: 0.01));
    }

    [Fact]
    public void Each_break_of_the_town_finds_its_main()
    {
        var assets = Langpipe.JsonOfFile($"{Repository.GisTown}/with-breaks.pnet").At("assets");
        Assert.Equal(
            Answers.At("logged_failures").EnumerateObject().Select(main => (main.Name, main.Value.GetDouble())),
            assets.EnumerateArray().Select(main => (main.Text("name"), main.Number("logged_failures")))
                .Where(main => main.Item2 > 0).Order());
    }

    [SharedFact]
    public void A_shapefile_in_a_projection_without_a_code_is_measured_in_its_own_feet()
    {
        var json = Langpipe.On(
            $"import segments from \"{Repository.PublicData("sewer-shapefile/sample_sewer_network_1.shp")}\" "
                + "{ failure_rate = 0 }",
            "check",
            "--format",
            "json").Json;
        Assert.Equal(65, json.Number("read.segments"));
        Assert.Equal(4950, json.Number("read.length_m"), tolerance: 5);
    }
}
