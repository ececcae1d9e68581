using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using LangPipe.Backend.Availability.GraphModels;
using LangPipe.Backend.Availability.Simulation;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Runs;
using LangPipe.Cli.Output;
using LangPipe.Cli.Shell;
using LangPipe.Questions;
using LangPipe.Reports.Formats;
using LangPipe.Reports.Stages;

namespace LangPipe.Cli.Commands;

internal static class SimulateCommand
{
    private const double DefaultTracedYears = 1;

    public static Command Create(Terminal terminal)
    {
        var command = new Command("simulate", "Run the graph model with random times, and report with 99% intervals.");
        var output = new ReportOutput(command, terminal);
        var model = new ModelOptions(command, terminal);
        var years = YearsOption();
        var seed = Choices.Count("--seed", "The same seed gives the same result.", 1, least: 0);
        var trace = new Option<bool>("--trace") { Description = "Print every step of one run, and no report." };
        command.Add(years);
        command.Add(seed);
        command.Add(trace);
        return command.Does(call =>
        {
            var asked = new Request(
                call.GetValue(years) ?? (call.GetValue(trace) ? DefaultTracedYears : Question.UsualSimulatedYears),
                call.GetValue(seed));
            return call.GetValue(trace)
                ? Trace(call, model, terminal, asked)
                : output.Answer(call, model.Compile(call), Question.Simulate(asked.Years, asked.Seed));
        });
    }

    private static Option<double?> YearsOption() => new("--years")
    {
        Description = $"How many years to simulate. [default: {Question.UsualSimulatedYears}, "
            + $"or {DefaultTracedYears} with --trace]",
        HelpName = "N",
        CustomParser = given =>
        {
            var word = given.Tokens[0].Value;
            if (!double.TryParse(word, NumberStyles.Float, null, out var number)
                || !Question.CanSimulate(number))
            {
                given.AddError(
                    $"`--years` takes a number above 0 and up to {Question.MostSimulatedYears:N0}, not `{word}`");
            }

            return number;
        },
    };

    private static ExitCode Trace(ParseResult call, ModelOptions model, Terminal terminal, Request asked)
    {
        var format = call.GetValue<string>("--format");
        if (format is not ("text" or "json") || call.GetValue<string>("--output") is not null)
        {
            return terminal.WrongCall(
                "`--trace` prints text or json on standard output, so it takes no other `--format` and no `--output`");
        }

        var simulator = new Simulator(asked.Years, asked.Seed, new SolveOptions { Cancellation = terminal.Interrupt });
        return model.Solve(call, new SolveOptions(), Prepare, (prepared, compilation) =>
        {
            var refusal = prepared.Model is { Customers: [], Graphs.Systems: [] } ? GraphRefusals.NothingToRun()
                : format == "json" ? TraceJson(terminal, simulator, prepared)
                : TraceText(terminal, simulator, prepared);
            return refusal is null ? ExitCode.Answer : model.Refuse(refusal, compilation);
        });

        Outcome<PreparedModel> Prepare(Model.ComposedModel composed, SolveOptions options) =>
            Preparation.Of(composed, options, simulator);
    }

    private static Refusal? TraceText(Terminal terminal, Simulator simulator, PreparedModel prepared)
    {
        using var text = Terminal.WriterOn(terminal.Output);
        return simulator.Trace(prepared.Model, prepared.Rates, () => TraceWriter.Text(text));
    }

    private static Refusal? TraceJson(Terminal terminal, Simulator simulator, PreparedModel prepared)
    {
        using var json = new Utf8JsonWriter(terminal.Output, JsonFormat.Legible);
        json.WriteStartObject();
        json.WriteNumber("format", 1);
        json.WriteStartArray("steps");
        var refusal = simulator.Trace(prepared.Model, prepared.Rates, () => TraceWriter.Json(json));
        json.WriteEndArray();
        json.WriteEndObject();
        json.Flush();
        terminal.Print("\n");
        return refusal;
    }

    private sealed record Request(double Years, int Seed);
}
