using System.CommandLine;
using System.Globalization;
using LangPipe.Backend.Availability.Hydraulics;
using LangPipe.Cli.Output;
using LangPipe.Cli.Shell;
using LangPipe.Model;
using LangPipe.Model.Hydraulics;
using LangPipe.Questions;
using LangPipe.Semantics;
using LangPipe.Semantics.Units;

namespace LangPipe.Cli.Commands;

internal static class ShutdownCommand
{
    private const int MostDays = ShutdownQuestion.Longest / HydraulicTimes.Day;

    public static Command Create(Terminal terminal)
    {
        var command = new Command("shutdown", "Say what planned work costs: valves to close, lost supply, dry tanks.");
        var output = new ReportOutput(command, terminal);
        var model = new ModelOptions(command, terminal);
        var names = new Argument<string[]>("name")
        {
            Description = "Segments, zones, valves or sources to shut together. With none, each in turn.",
        };
        var from = TimeOption(
            "--from", "When it starts: a time of day such as 22:00, or a time into the model such as \"6 h\".");
        var duration = TimeOption("--for", "How long it lasts, as in --for \"8 h\".");
        var step = TimeOption("--step", "The longest time step. [default: the model's, but at most 15 min]");
        var full = new Option<bool>("--no-shortcuts") { Description = "Run every shutdown in full." };
        duration.Required = true;
        command.Add(names);
        Array.ForEach<Option>([from, duration, step, full], command.Add);
        return command.Does(call =>
        {
            var clock = ClockTime(call.GetValue(from));
            if ((clock ?? Seconds(call.GetValue(from) ?? "0 h")) is not (>= 0 and var start))
            {
                return terminal.WrongCall(
                    $"`--from` takes a time of day such as 22:00, or up to {MostDays} d, such as \"6 h\"");
            }

            if (Seconds(call.GetRequiredValue(duration)) is not (> 0 and var length))
            {
                return terminal.WrongCall($"`--for` takes a time from 1 s to {MostDays} d, such as \"8 h\"");
            }

            var longestStep = call.GetValue(step) is { } given ? Seconds(given) ?? 0 : (int?)null;
            if (longestStep < ShutdownQuestion.ShortestStep)
            {
                return terminal.WrongCall("`--step` takes a time of 1 min or more, such as \"5 min\"");
            }

            var question = new ShutdownQuestion(call.GetValue(names) ?? [], start, length)
            {
                IsFromClock = clock is not null,
                Step = longestStep,
                TakesShortcuts = !call.GetValue(full),
            };
            return output.Answer(call, model.Compile(call), Question.Shutdown(question));
        });
    }

    private static Option<string> TimeOption(string name, string description) =>
        new(name) { Description = description, HelpName = "TIME" };

    private static int? ClockTime(string? text) =>
        TimeOnly.TryParseExact(text, "H:mm", CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? (int)time.ToTimeSpan().TotalSeconds
            : null;

    /// <summary>Null for what is no time, or too long a one.</summary>
    private static int? Seconds(string text) =>
        LooseExpression.Of("time", text, Dimension.Time, "h").Number * Assumptions.HoursPerYear * HydraulicTimes.Hour
            is >= 0 and < ShutdownQuestion.Longest + 0.5 and var seconds
            ? (int)Math.Round(seconds)
            : null;
}
