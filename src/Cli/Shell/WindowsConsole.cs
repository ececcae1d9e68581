using System.Runtime.InteropServices;
using System.Text;

namespace LangPipe.Cli.Shell;

/// <summary>
/// A classic Windows console has a code page that lacks most letters, and prints escape codes unless told to obey them.
/// </summary>
internal static class WindowsConsole
{
    public const int Output = -11;
    public const int Error = -12;

    private const uint ProcessedOutput = 0x1;
    private const uint VirtualTerminalProcessing = 0x4;

    /// <summary>
    /// A stream that takes UTF-8 and shows it whatever the code page. Given UTF-16, .NET writes characters and not
    /// bytes to a console, so the code page, which the shell shares, need not be changed.
    /// </summary>
    public static Stream Open(Func<Stream> openStandardStream)
    {
        Console.OutputEncoding = Encoding.Unicode;
        return Encoding.CreateTranscodingStream(openStandardStream(), Encoding.Unicode, Encoding.UTF8);
    }

    /// <summary>False for a console that cannot obey them, and for a device such as NUL.</summary>
    public static bool TryEnableEscapeCodes(int stream)
    {
        var handle = GetStdHandle(stream);
        return GetConsoleMode(handle, out var mode) != 0
            && SetConsoleMode(handle, mode | ProcessedOutput | VirtualTerminalProcessing) != 0;
    }

    [DllImport("kernel32"), DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern nint GetStdHandle(int stream);

    [DllImport("kernel32"), DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern int GetConsoleMode(nint handle, out uint mode);

    [DllImport("kernel32"), DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern int SetConsoleMode(nint handle, uint mode);
}
