using System.CommandLine;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Runs;
using LangPipe.Cli.Output;
using LangPipe.Cli.Shell;
using LangPipe.Questions;
using LangPipe.Reports.Formats;
using LangPipe.Semantics;
using LangPipe.Semantics.Imports.Surveys;

namespace LangPipe.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("check", "Find the mistakes in a model and its data, and say what was read.");
        var format = Choices.Of("--format", "`json` lists the diagnostics on standard output.", "text", "json");
        var output = new Option<string>("--output", "-o")
        {
            Description = "Write the faults of the map as a layer of points, to a .geojson or .gpkg file.",
            HelpName = "PATH",
        };
        command.Add(format);
        command.Add(output);
        var model = new ModelOptions(command, terminal);
        return command.Does(call =>
        {
            var path = call.GetValue(output);
            if (path is not null && Mistake(path) is { } mistake)
            {
                return terminal.WrongCall(mistake);
            }

            var compilation = GraphFindings.AddTo(model.CompileQuietly(call).Compilation, terminal.Interrupt);
            compilation = compilation.With(
                [.. ModelSurvey.Of(compilation.Model, compilation.Path).Select(finding => finding.Warning)]);
            var options = new SolveOptions { Cancellation = terminal.Interrupt };
            var ofData = compilation.Model is { } composed && DataCheck.Of(composed, options) is { } refusal
                ? Reply.Refused(refusal, compilation)
                : null;
            compilation = compilation.With(ofData?.Diagnostics ?? []);
            if (call.GetValue(format) == "json")
            {
                CheckOutput.WriteJson(compilation, terminal.Output);
            }
            else
            {
                terminal.Report(compilation.Diagnostics);
                terminal.Print(CheckOutput.Text(compilation));
            }

            var saved = path is null ? ExitCode.Answer : SaveFaults(terminal, compilation, path);
            return saved == ExitCode.Answer ? (ExitCode)(ofData?.Ending ?? Reply.EndingOf(compilation)) : saved;
        });
    }

    private static string? Mistake(string path) => ReportFormat.OfPath(path) is not { IsMap: true }
        ? "`check --output` writes a layer of faults; name a .geojson or .gpkg file"
        : Destination.Mistake(path, chosen: null);

    // The layer is needed most when the model has errors, so it is written then too.
    private static ExitCode SaveFaults(Terminal terminal, Compilation compilation, string path)
    {
        if (compilation.MapFindings is not { } findings)
        {
            return compilation.Model is null
                ? ExitCode.Answer
                : terminal.WrongCall("this model has no lines from a GIS layer, so there are no faults to map");
        }

        var file = ReportFormat.OfPath(path) == ReportFormat.GeoPackage
            ? PendingFile.Of(path, FaultLayerFormat.LayersOf(findings))
            : new PendingFile(path, stream => FaultLayerFormat.WriteGeoJson(findings, stream));
        return Destination.Save(terminal, compilation.InputPaths, folder: null, [file]);
    }
}
