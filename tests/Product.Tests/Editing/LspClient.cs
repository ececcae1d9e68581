using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace LangPipe.Tests;

/// <summary>Speaks to a real <c>langpipe lsp</c> process byte by byte, sharing no code with the server.</summary>
internal sealed class LspClient : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Process process;
    private readonly Task<string> errors;
    private readonly BufferedStream output;
    private readonly List<JsonElement> notices = [];
    private int lastId;

    public LspClient(string program, params string[] arguments)
    {
        process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["LANGPIPE_DEBUG"] = "1" },
        })!;
        errors = process.StandardError.ReadToEndAsync();
        output = new BufferedStream(process.StandardOutput.BaseStream);
    }

    public void Notify(string method, object? parameters = null) =>
        Send(
            parameters is null
                ? new { jsonrpc = "2.0", method }
                : new { jsonrpc = "2.0", method, @params = parameters });

    /// <summary>The whole response, with its <c>result</c> or its <c>error</c>.</summary>
    public JsonElement Request(string method, object? parameters = null)
    {
        var id = ++lastId;
        Send(
            parameters is null
                ? new { jsonrpc = "2.0", id, method }
                : new { jsonrpc = "2.0", id, method, @params = parameters });
        while (true)
        {
            var message = Receive();
            if (message.TryGetProperty("id", out var answered) && answered.GetInt32() == id)
            {
                return message;
            }

            notices.Add(message);
        }
    }

    /// <summary>
    /// Waits for the diagnostics of one version of a buffer, or with no version for those of a saved file.
    /// </summary>
    public JsonElement Diagnostics(string uri, int? version)
    {
        while (true)
        {
            var published = (notices.Count > 0 ? notices[0] : Receive()).GetProperty("params");
            notices.RemoveRange(0, Math.Min(1, notices.Count));
            if (published.GetProperty("uri").GetString() == uri
                && version == (published.TryGetProperty("version", out var number) ? number.GetInt32() : null))
            {
                return published.GetProperty("diagnostics");
            }
        }
    }

    public void HangUp() => process.StandardInput.Close();

    public (int ExitCode, string Errors) WaitForExit() =>
        process.WaitForExit(Patience)
            ? (process.ExitCode, errors.Result)
            : throw new TimeoutException("The server did not end.");

    public void Dispose()
    {
        process.Kill();
        process.Dispose();
        output.Dispose();
    }

    private void Send(object message)
    {
        var body = JsonSerializer.SerializeToUtf8Bytes(message);
        process.StandardInput.BaseStream.Write(
            [.. Encoding.ASCII.GetBytes($"Content-Length: {body.Length}\r\n\r\n"), .. body]);
        process.StandardInput.BaseStream.Flush();
    }

    private JsonElement Receive()
    {
        using var watchdog = new Timer(_ => process.Kill(), null, Patience, Timeout.InfiniteTimeSpan);
        var header = "";
        while (!header.EndsWith("\r\n\r\n", StringComparison.Ordinal))
        {
            header += output.ReadByte() is >= 0 and var next
                ? (char)next
                : throw new EndOfStreamException($"The server fell silent. {errors.Result}");
        }

        var body =
            new byte[int.Parse(header.Split("\r\n")[0]["Content-Length: ".Length..], CultureInfo.InvariantCulture)];
        output.ReadExactly(body);
        return JsonElement.Parse(body);
    }
}
