using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Sources;

namespace LangPipe;

/// <summary>The library's entry point. A mistake in a model is a message, never an exception.</summary>
public static class Compiler
{
    /// <summary>Reads and checks a model, and the files that it names.</summary>
    /// <param name="path">The <c>.pnet</c> file.</param>
    /// <param name="parameters">
    /// Expressions that override parameters, as <c>--set</c> does: "price" to "950 USD".
    /// </param>
    /// <param name="cancellationToken">Ends the call with an <see cref="OperationCanceledException"/>.</param>
    public static CompiledModel Compile(
        string path, IReadOnlyDictionary<string, string>? parameters = null,
        CancellationToken cancellationToken = default) =>
        Compile(path, text: null, parameters, cancellationToken);

    /// <summary>The same for a model that is in no file.</summary>
    /// <param name="text">The model.</param>
    /// <param name="path">What messages call it. The files that it names are found from this path's folder.</param>
    /// <param name="parameters">Expressions that override parameters.</param>
    /// <param name="cancellationToken">Ends the call with an <see cref="OperationCanceledException"/>.</param>
    public static CompiledModel CompileText(
        string text,
        string path = "model.pnet",
        IReadOnlyDictionary<string, string>? parameters = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Compile(path, text, parameters, cancellationToken);
    }

    /// <summary>Compiles and solves a model in one step, and gives the report as JSON and as text.</summary>
    /// <param name="path">The <c>.pnet</c> file.</param>
    /// <param name="parameters">Expressions that override parameters.</param>
    /// <param name="cancellation">Stops long work with an <see cref="OperationCanceledException"/>.</param>
    public static Answer Run(
        string path, IReadOnlyDictionary<string, string>? parameters = null, CancellationToken cancellation = default)
    {
        var answer = Compile(path, parameters, cancellation).Run(cancellationToken: cancellation);
        return answer.Status == AnswerStatus.Answered
            ? new Answer(answer.Status, answer.Messages, AsText(OutputFormat.Json), AsText(OutputFormat.Text))
            : new Answer(answer.Status, answer.Messages);

        string AsText(OutputFormat format)
        {
            using var bytes = new MemoryStream();
            answer.Write(bytes, format);
            return System.Text.Encoding.UTF8.GetString(bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
        }
    }

    private static CompiledModel Compile(
        string path, string? text, IReadOnlyDictionary<string, string>? parameters, CancellationToken cancellationToken)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        Override[] overrides = [.. parameters?.Select(parameter => new Override(parameter.Key, parameter.Value)) ?? []];
        return CultureFree.Run(() => new CompiledModel(path, overrides, new DiskFileSystem(), text), cancellationToken);
    }
}
