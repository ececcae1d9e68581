using System.CommandLine.Parsing;
using System.Text.Json;
using System.Text.RegularExpressions;
using LangPipe.Product.Tests.Project;

namespace LangPipe.Product.Tests.Release;

/// <summary>
/// Every call that a release answered gives each of its keys and values still. A file under Corrections lists the
/// results that were wrong then, a line each: <c>CALL KEY: reason</c>, where a key stands for all that lies under it.
/// </summary>
public class ReleasedAnswerTests
{
    public const string Folder = "tests/Product.Tests/Release";
    private const string Release = Folder + "/736d5e2";

    /// <summary>Exact methods agree to about this share, whatever the order of their sums.</summary>
    private const double Rounding = 1e-9;

    /// <summary>These hold sentences for people, whose wording is not promised.</summary>
    private static readonly string[] Sentences = ["description", "reason", "replace_reason", "warning", "imports"];

    private static readonly Dictionary<string, string> Calls = File.ReadLines(Repository.PathOf($"{Release}/calls.txt"))
        .Select(line => line.Split(": ", 2)).ToDictionary(parts => parts[0], parts => parts[1]);

    private static readonly ILookup<string, string> Corrected = SourceFiles.In($"{Folder}/Corrections", "*.txt")
        .SelectMany(file => file.Text.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        .Select(line => Regex.Match(line, @"^(\S+) (\S+): \w.{20,}$") is { Success: true } match
            ? match
            : throw new FormatException($"A correction needs its call, its key and its reason: {line}"))
        .ToLookup(match => match.Groups[1].Value, match => match.Groups[2].Value);

    public static TheoryData<string> Names => new(Calls.Keys);

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_key_and_value_is_as_released_or_a_listed_correction(string name)
    {
        var arguments = CommandLineParser.SplitCommandLine(Calls[name]).Select(word =>
            word.EndsWith(".pnet", StringComparison.Ordinal) ? Repository.PathOf($"{Release}/{word}") : word);
        using var released = JsonDocument.Parse(File.ReadAllText(Repository.PathOf($"{Release}/answers/{name}.json")));

        var changes =
            Changes("", released.RootElement, Langpipe.Call([.. arguments, "--format", "json"]).Json).ToList();

        var unlisted = changes.Where(change => !Corrected[name].Any(key => IsUnder(change.Key, key)))
            .DistinctBy(change => change.Key).Select(change => $"{name} {change.Key}: {change.How}").ToList();
        Assert.True(unlisted is [], string.Join('\n', unlisted));
        Assert.All(Corrected[name], key => Assert.Contains(changes, change => IsUnder(change.Key, key)));
    }

    [Fact]
    public void Each_correction_is_of_a_released_call() =>
        Assert.Empty(Corrected.Select(of => of.Key).Except(Calls.Keys));

    [Theory]
    [InlineData("""{"a":[{"b":1}]}""", """{"a":[{"b":1,"c":2}],"d":3}""", "")]
    [InlineData("""{"a":[{"b":1}]}""", """{"a":[{"b":1.00001}]}""", "a.b")]
    [InlineData("""{"a":[1],"b":"x","c":0}""", """{"a":[1,2],"b":"y"}""", "a b c")]
    public void A_new_key_is_no_change_but_all_else_is(string before, string after, string changed) => Assert.Equal(
        changed, string.Join(' ', Changes("", JsonElement.Parse(before), JsonElement.Parse(after)).Select(c => c.Key)));

    private static bool IsUnder(string key, string top) => $"{key}.".StartsWith($"{top}.", StringComparison.Ordinal);

    private static IEnumerable<(string Key, string How)> Changes(string key, JsonElement before, JsonElement after) =>
        (before.ValueKind, after.ValueKind) switch
        {
            (JsonValueKind.Object, JsonValueKind.Object) => before.EnumerateObject().SelectMany(property => Changes(
                $"{key}.{property.Name}".TrimStart('.'),
                property.Value,
                after.TryGetProperty(property.Name, out var value) ? value : default)),
            var (was, now) when was == now && Sentences.Contains(key.Split('.')[^1]) => [],
            (JsonValueKind.Array, JsonValueKind.Array) when key.EndsWith("notes", StringComparison.Ordinal) =>
                after.GetArrayLength() >= before.GetArrayLength() ? [] : [(key, "has fewer")],
            (JsonValueKind.Array, JsonValueKind.Array) => before.GetArrayLength() == after.GetArrayLength()
                ? before.EnumerateArray().Zip(after.EnumerateArray()).SelectMany(
                    row => Changes(key, row.First, row.Second))
                : [(key, $"had {before.GetArrayLength()} rows, and has {after.GetArrayLength()}")],
            (JsonValueKind.Number, JsonValueKind.Number)
                when Math.Abs(after.GetDouble() - before.GetDouble()) <= Rounding * Math.Abs(before.GetDouble()) => [],
            (_, JsonValueKind.Undefined) => [(key, "is gone")],
            _ => JsonElement.DeepEquals(before, after) ? [] : [(key, $"was {before}, and is {after}")],
        };
}
