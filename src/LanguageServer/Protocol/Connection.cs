using System.Diagnostics.CodeAnalysis;
using System.IO.Pipelines;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace LangPipe.LanguageServer.Protocol;

/// <summary>JSON-RPC with the editor. Handlers run one at a time, in the order in which their messages came.</summary>
internal sealed class Connection : IDisposable
{
    private const int RequestFailed = -32803;

    private readonly JsonRpc rpc;
    private readonly TextWriter log;

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "All JSON goes through generated code.")]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "All JSON goes through generated code.")]
    public Connection(Stream input, Stream output, TextWriter log)
    {
        var formatter = new SystemTextJsonFormatter { JsonSerializerOptions = new(ProtocolJson.Default.Options) };
        var writer = PipeWriter.Create(output, new StreamPipeWriterOptions(leaveOpen: true));
        rpc = new JsonRpc(new HeaderDelimitedMessageHandler(writer, PipeReader.Create(input), formatter));
        this.log = log;
    }

    /// <summary>An answer that the editor shows to the user in place of a result.</summary>
    public static Exception Refusal(string message, int code = RequestFailed) =>
        new LocalRpcException(message) { ErrorCode = code };

    public static T Read<T>(JsonElement parameters, JsonTypeInfo<T> type)
    {
        try
        {
            return parameters.Deserialize(type) ?? throw new JsonException();
        }
        catch (Exception problem) when (problem is JsonException or InvalidOperationException)
        {
            throw Refusal("The parameters do not follow the protocol.", (int)JsonRpcErrorCode.InvalidParams);
        }
    }

    /// <summary>The handler gives null, or a type that <see cref="ProtocolJson"/> knows.</summary>
    public void On(string method, Func<JsonElement, object?> handle)
    {
        var handler = new Handler(this, handle);
        Delegate invoke = handler.Invoke;
        rpc.AddLocalRpcMethod(
            invoke.Method,
            handler,
            new JsonRpcMethodAttribute(method) { UseSingleObjectParameterDeserialization = true });
    }

    /// <summary>Ends when the editor closes its end.</summary>
    public Task Listen()
    {
        rpc.StartListening();
        return rpc.Completion;
    }

    public Task Publish(string uri, int? version, EditorDiagnostic[] diagnostics)
    {
        var arguments = new Dictionary<string, object?> { ["uri"] = uri, ["diagnostics"] = diagnostics };
        if (version is not null)
        {
            arguments["version"] = version;
        }

        var types = arguments.ToDictionary(argument => argument.Key, argument => argument.Value!.GetType());
        return rpc.NotifyWithParameterObjectAsync("textDocument/publishDiagnostics", arguments, types);
    }

    /// <summary>A fault in one feature must not end the editing session.</summary>
    public void LogFault(Exception fault) => log.WriteLine(Environment.GetEnvironmentVariable("LANGPIPE_DEBUG") is null
        ? "langpipe: there is a fault in langpipe itself. Please report it, with what LANGPIPE_DEBUG=1 prints."
        : fault.ToString());

    public void Dispose() => rpc.Dispose();

    private sealed class Handler(Connection connection, Func<JsonElement, object?> handle)
    {
        public JsonElement Invoke(JsonElement parameters = default)
        {
            try
            {
                var result = handle(parameters);
                return JsonSerializer.SerializeToElement(
                    result, result?.GetType() ?? typeof(string), ProtocolJson.Default);
            }
            catch (Exception fault) when (fault is not LocalRpcException)
            {
                connection.LogFault(fault);
                throw Refusal("There is no answer because of a fault in langpipe itself.");
            }
        }
    }
}
