using System.Text.RegularExpressions;
using LangPipe.Semantics;

namespace LangPipe.Product.Tests.Graphs;

public class EmitTests
{
    private const string Awkward = """"
        source plant
        receiver "town ""A"""
        segment "1 -> 2\" { failure_rate = 1 /yr; repair_rate = 9 /yr }
        segment "1 <- 2\" { failure_rate = 2 /yr; repair_rate = 8 /yr }
        connect plant -> "1 -> 2\" -> "town ""A"""
        connect plant -> "1 <- 2\" -- "town ""A"""
        dependency "1 -> 2\" -> "1 <- 2\" { failure = 0.5 }

        """";

    [Theory]
    [InlineData("graph", "text")]
    [InlineData("graph", "json")]
    [InlineData("graph", "dot")]
    [InlineData("chain", "dot")]
    [InlineData("prism", "text")]
    public Task A_stage_keeps_names_as_text(string stage, string format) =>
        Verify(Langpipe.On(Awkward + Models.Boiler, $"emit {stage}", "--format", format).Succeeded().Output)
            .UseParameters(stage, format);

    [Fact]
    public Task The_chain_of_the_line_reads_as_text() =>
        Verify(Langpipe.On(Models.Line, "emit chain").Succeeded().Output);

    [Fact]
    public void The_chain_of_the_line_has_8_states_and_19_transitions_that_balance()
    {
        var json = Langpipe.On(Models.Line, "emit chain", "--format", "json").Json;
        var probabilities = json.Numbers("states", "probability");
        var moves = json.At("transitions").EnumerateArray().ToList();

        Assert.Equal((8, 19), (probabilities.Length, moves.Count));
        Assert.Empty(json.At("states.0.under_repair").EnumerateArray());
        Assert.All(Enumerable.Range(0, 8), state => Near.Equal(Flow("from", state), Flow("to", state), 1e-13));

        double Flow(string end, int state) => moves.Where(move => move.Number(end) == state)
            .Sum(move => probabilities[(int)move.Number("from")] * move.Number("rate_per_yr"));
    }

    [Theory]
    [InlineData("interrupted")]
    [InlineData("independent")]
    public void The_formula_of_each_short_path_gives_its_availability(string failures)
    {
        (double Failure, double Repair)[] rates = [(2, 30), (3, 20), (5, 45), (7, 11), (1, 9)];
        var model = $"source r0\nassume {{ failures = {failures} }}\n" + string.Concat(rates.Select((rate, i) =>
            $"segment s{i} {{ failure_rate = {rate.Failure} /yr; repair_rate = {rate.Repair} /yr }}\n"
            + $"receiver r{i + 1}\nconnect r{i} -> s{i} -> r{i + 1}\n"));
        var run = Langpipe.JsonOf(model);

        var formulas = Langpipe.On(model, "emit chain", "--format", "json").Json.At("formulas").EnumerateArray();

        Assert.Equal(["r1", "r2", "r3", "r4"], formulas.Select(formula => formula.Text("name")));
        foreach (var formula in formulas)
        {
            var numeric = Regex.Replace(formula.Text("availability"), @"([Λμ])(\d)", symbol =>
                $"{Rate(symbol.Value[0], rates[symbol.Value[1] - '1'])}");
            var value = LooseExpression.Of("formula", numeric).Number!.Value;
            Near.Equal(run.Number($"receivers.{formula.Text("name")}.availability"), value, 1e-10);
        }

        static double Rate(char symbol, (double Failure, double Repair) of) => symbol == 'Λ' ? of.Failure : of.Repair;
    }

    [Fact]
    public void Prisms_files_are_written_beside_each_other()
    {
        using var folder = new TempFolder();

        Langpipe.In(folder, Models.Line, "emit prism", "--output", folder.PathOf("line")).Succeeded();

        Assert.Equal(["8 19", "0 1 2"], Lines("tra").Take(2));
        Assert.Equal(["(a_down,b_down,c_down)", "0:(false,false,false)"], Lines("sta").Take(2));
        Assert.Equal(["0=\"init\" 1=\"deadlock\" 2=\"up\" 3=\"up_town\"", "0: 0 2 3"], Lines("lab"));

        string[] Lines(string extension) => File.ReadAllLines(folder.PathOf($"line.{extension}"));
    }

    [Fact]
    public void A_graph_models_chain_is_chosen_by_name()
    {
        var json = Langpipe.On(Models.Line + Models.Boiler, "emit chain", "--graph", "Boiler", "--format", "json").Json;

        Assert.Equal([0.75, 0.25], json.Numbers("states", "probability"));
        Assert.Equal("lit", json.Text("states.0.marked.1"));
        Assert.Equal(["PN0566"], Langpipe.On(Models.Line + Models.Boiler, "emit chain", "--graph", "Kettle").Codes);
    }

    [Fact]
    public void The_tree_of_a_file_that_parses_is_printed_despite_its_other_mistakes()
    {
        var call = Langpipe.On("connect here -> there", "emit ast");

        Assert.Equal(1, call.Exit);
        Assert.Contains("there", call.Output);
    }

    [Fact]
    public void The_zones_are_a_graph()
    {
        var call = Langpipe.On(Models.Line.Replace("b -> c", "b -> v -> c") + "valve v", "emit zones");

        Assert.Contains("Z2", call.Succeeded().Output);
    }

    [Fact]
    public void A_model_without_a_graph_says_so() => Assert.Contains(
        "no segments and no graphs",
        Langpipe.On("crews { count = 2; calls = 100 /yr; service_time = 3 h }", "emit graph").Succeeded().Output);

    [Fact]
    public void The_model_is_never_overwritten()
    {
        using var folder = new TempFolder();

        Assert.Equal(2, Langpipe.In(folder, Models.Line, "emit graph", "--output", folder.PathOf("model.pnet")).Exit);
        Assert.Equal(Models.Line, File.ReadAllText(folder.PathOf("model.pnet")));
    }

    [Theory]
    [InlineData("emit tree")]
    [InlineData("emit ast", "--format", "dot")]
    [InlineData("emit prism", "--format", "json")]
    public void A_stage_or_format_that_does_not_exist_is_a_wrong_call(string command, params string[] options) =>
        Assert.Equal(2, Langpipe.On(Models.Line, command, options).Exit);
}
