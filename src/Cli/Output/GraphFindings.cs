using LangPipe.Backend.Availability.Chains;
using LangPipe.Language.Diagnostics;
using LangPipe.Questions;
using LangPipe.Semantics;

namespace LangPipe.Cli.Output;

/// <summary>What <c>check</c> learns by running the graph models through all their states.</summary>
internal static class GraphFindings
{
    public static Compilation AddTo(Compilation compilation, CancellationToken cancellation)
    {
        if (compilation.Model is not { Graphs.Systems: [_, ..] } model)
        {
            return compilation;
        }

        var findings = GraphChecks.Of(model, cancellation).Select(finding =>
            finding.Fault.ToDiagnostic(compilation) with
            {
                Severity = finding.IsError ? Severity.Error : Severity.Warning,
            });
        return compilation.With([.. findings]);
    }
}
