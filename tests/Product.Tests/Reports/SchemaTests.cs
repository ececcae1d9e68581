using NJsonSchema;

namespace LangPipe.Product.Tests.Reports;

public class SchemaTests
{
    private static readonly Task<JsonSchema> Schema = Strict();

    public static TheoryData<string> Examples => ModelsIn(Repository.PathOf("examples"));

    public static TheoryData<string> Cases => ModelsIn(Repository.PathOf("benchmarks/models"));

    [Theory]
    [MemberData(nameof(Examples))]
    public Task Every_example_fits_the_schema(string name) => Validate("run", Repository.PathOf($"examples/{name}"));

    [SharedTheory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Cases))]
    public Task Every_case_fits_the_schema(string name) =>
        Validate("run", Repository.PublicModel(Path.GetFileNameWithoutExtension(name)));

    [Theory]
    [InlineData("run", "shared-trench.pnet", "--at", "12 h")]
    [InlineData("run", "standby-pumps.pnet", "--at", "12 h")]
    [InlineData("simulate", "ring.pnet", "--years", "100", "--seed", "1")]
    [InlineData("simulate", "standby-pumps.pnet", "--years", "100", "--seed", "1")]
    [InlineData(
        "sweep", "small-town.pnet", "--param", "dig_price", "--from", "-1 EUR", "--to", "1 EUR", "--steps", "2")]
    [InlineData("fit", "planned-town.pnet", "--holdout", "2020")]
    [InlineData("shutdown", "riverton.pnet", "--for", "8 h")]
    [InlineData("shutdown", "riverton.pnet", "rising", "--from", "08:00", "--for", "8 h")]
    [InlineData(
        "sweep", "planned-town.pnet", "--param=yearly_budget", "--from=0 EUR/yr", "--to=1e5 EUR/yr", "--steps=2")]
    [InlineData("compare", "line-summer.pnet", "network-summer.pnet")]
    public Task The_other_commands_fit_the_schema(params string[] words) => Validate(
        [.. words.Select(word =>
            word.EndsWith(".pnet", StringComparison.Ordinal) ? Repository.PathOf($"examples/{word}") : word)]);

    [Theory]
    [InlineData("""{ }""")]
    [InlineData("""{ "format": 1, "summary": { "undelivered": 0 } }""")]
    [InlineData("""{ "format": 1, "groups": [{ "name": "a", "availability": 1.5, "unavailability": 0 }] }""")]
    [InlineData("""{ "format": 1, "method": { "name": "a", "guarantee": "sure" } }""")]
    public async Task The_schema_refuses_what_is_wrong(string json) => Assert.NotEmpty((await Schema).Validate(json));

    private static TheoryData<string> ModelsIn(string folder) =>
        [.. Directory.GetFiles(folder, "*.pnet").Select(path => Path.GetFileName(path)).Order()];

    /// <summary>Readers must allow for new keys, but here a key that the schema lacks is a fault.</summary>
    private static Task<JsonSchema> Strict() => JsonSchema.FromJsonAsync(
        File.ReadAllText(Repository.PathOf("docs/report.schema.json"))
            .Replace("\"properties\":", "\"additionalProperties\": false, \"properties\":"));

    internal static async Task Validate(params string[] arguments)
    {
        var json = Langpipe.Call([.. arguments, "--format", "json"]).Succeeded().Output;

        var faults = (await Schema).Validate(json).Take(5).Select(fault => fault.ToString()).ToList();

        Assert.True(faults is [], "Not as docs/report.schema.json says:\n" + string.Join('\n', faults));
    }
}
