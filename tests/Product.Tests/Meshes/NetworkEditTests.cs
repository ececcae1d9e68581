using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Product.Tests.Reports;
using LangPipe.Reports;
using LangPipe.Reports.Formats;

namespace LangPipe.Product.Tests.Meshes;

/// <summary>An edited model against the same network compiled from text.</summary>
public class NetworkEditTests
{
    [Fact]
    public void Edits_give_the_report_of_the_compiled_network()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var (edited, compiled) = EditedAndCompiled(seed, isHydraulic: false);

            Assert.True(ModelContent.Same(edited.Network, compiled.Network), $"seed {seed}");
            Assert.Equal(compiled.Roles, edited.Roles);
            Assert.Equal(JsonOf(compiled), JsonOf(edited));
        }
    }

    [Fact]
    public void Under_hydraulics_edits_give_the_losses_of_the_compiled_network()
    {
        var changed = 0;
        for (var seed = 0; seed < 15; seed++)
        {
            var (edited, compiled) = EditedAndCompiled(seed, isHydraulic: true);
            var (found, truth) = (Solver.Run(edited, new()).Value!, Solver.Run(compiled, new()).Value!);

            Assert.Equal(
                truth.Hydraulics!.Repairs.Select(one => one.Name), found.Hydraulics!.Repairs.Select(one => one.Name));
            Assert.All(truth.Hydraulics.Repairs.Zip(found.Hydraulics.Repairs), pair =>
                Assert.Equal(pair.First.Share, pair.Second.Share, 1e-4));
            changed += truth.Hydraulics.Repairs.Count(repair => repair.Share > repair.ShareByPaths + 0.01);
        }

        Assert.True(changed > 10, $"Hydraulics changed only {changed} repairs.");
    }

    /// <summary>A new list that refers to elements would keep its old numbers in silence.</summary>
    [Fact]
    public void Edits_know_every_list_of_the_model() => Assert.Equal(
        "Caveats Customers Dependencies Groups KeptColumns Pipes Programme Roles Segments Tanks Unsupplied Valves",
        string.Join(' ', typeof(ComposedModel).GetProperties().Where(property => property.PropertyType.IsArray)
            .Select(property => property.Name).Order()));

    private static ComposedModel Compile(string text)
    {
        var compiled = Compiler.CompileText(text);
        Assert.False(compiled.HasErrors, string.Concat(compiled.Messages) + text);
        return compiled.Compilation.Model!;
    }

    private static string JsonOf(ComposedModel model) => Samples.Streamed(stream =>
        JsonFormat.Write(RunReport.Of(Solver.Run(model, new()).Value!), stream));

    /// <summary>A random tree gets some valves and links.</summary>
    private static (ComposedModel Edited, ComposedModel Compiled) EditedAndCompiled(int seed, bool isHydraulic)
    {
        var random = new Random(seed);
        var nodes = random.Next(3, 7);
        List<string> lines =
        [
            $"assume {{ failures = independent; isolation = {(seed % 3 == 0 ? "segment" : "valves")} }}",
            isHydraulic ? "assume { supply = hydraulic; required_pressure = 30 m }" : "",
            "pipe Iron { failure_rate = 1 /km/yr; repair_time = 9 h; diameter = 100 mm; roughness = 100 }",
            "source n0 { x = 0 m; y = 0 m; failure_rate = 1 /yr; repair_time = 2 h; head = 45 m }",
            "receiver other { x = 5 m; y = 5 m; demand = 3 L/s; elevation = 0 m }",
            "segment main : Iron { length = 50 m }",
            "segment spare : Iron { length = 3000 m }",
            "valve old { failure_rate = 1 /yr; repair_time = 3 h }",
            "valve older, inlet, outlet",
            "connect n0 -- older -- spare -- old -- other",
            "connect n0 -- inlet -- main -- outlet -- other",
        ];
        List<string[]> chains = [];
        for (var node = 1; node < nodes; node++)
        {
            var demand = random.Next(1, 5);
            lines.Add($"receiver n{node} {{ x = {node} m; y = 9 m; demand = {demand} L/s; elevation = 0 m }}");
            lines.Add($"segment s{node} : Iron {{ length = {random.Next(100, 900)} m }}");
            chains.Add([node == 1 ? "other" : $"n{random.Next(node)}", $"s{node}", $"n{node}"]);
        }

        if (!isHydraulic && seed % 4 == 0)
        {
            lines.Add("dependency old -> s1 { failure = 0.5 }");
        }

        if (!isHydraulic && seed % 4 == 1)
        {
            lines.AddRange("source tower { storage = 4 h }", "segment riser : Iron { length = 40 m }");
            lines.Add("connect n1 -- riser -- tower");
        }

        var plain = Compile(Text());
        var upgrades = new List<Upgrade>();
        foreach (var place in Enumerable.Range(0, chains.Count).Where(_ => random.Next(2) == 0))
        {
            var (from, segment, to, atStart) =
                (chains[place][0], chains[place][1], chains[place][2], random.Next(2) == 0);
            var name = $"\"{segment}@{(atStart ? from : to)}\"";
            lines.Add($"valve {name}");
            chains[place] = atStart ? [from, name, segment, to] : [from, segment, name, to];
            upgrades.Add(new EndValve(Element(segment), Element(atStart ? from : to)));
        }

        foreach (var (from, to) in new[] { ("n0", "n1"), ("other", $"n{nodes - 1}") }.Where(_ => random.Next(2) == 0))
        {
            string[][] valves = seed % 3 == 0 ? [[], []] : [[$"\"{from}-{to}@{from}\""], [$"\"{from}-{to}@{to}\""]];
            lines.Add($"segment \"{from}-{to}\" : Iron {{ length = 700 m }}");
            lines.AddRange(valves.SelectMany(end => end).Select(name => $"valve {name}"));
            chains.Add([from, .. valves[0], $"\"{from}-{to}\"", .. valves[1], to]);
            upgrades.Add(new NewLink(Element(from), Element(to), 700, Like: 0) { Diameter = 0.1 });
        }

        return (plain.With(upgrades).Model, Compile(Text()));

        // A source that can fail comes after its station, which has the same name.
        int Element(string name) => plain.Network.Names.ToList().LastIndexOf(name);

        // Only the tree's own segments are ever one-way.
        string Text() => string.Join('\n', lines.Concat(chains.Select((chain, index) =>
            "connect " + string.Join(seed % 5 == 1 && index < nodes - 1 ? " -> " : " -- ", chain))));
    }
}
