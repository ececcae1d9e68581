using System.Diagnostics;
using System.Runtime.CompilerServices;
using LangPipe.Reports.Document;
using Spectre.Console;

namespace LangPipe.Cli.Shell;

/// <summary>Runs work that may take long, so that Ctrl-C stops it at once and a person sees what it is doing.</summary>
internal static class LongWork
{
    private const int QuietMilliseconds = 700;
    private const int RefreshMilliseconds = 100;

    /// <summary>The work must print nothing. It is handed a way to say what it is doing.</summary>
    public static T Work<T>(this Terminal terminal, string startsWith, Func<Action<string>, T> work) =>
        Watch(terminal, startsWith, work, terminal.Interrupt);

    /// <summary>The same for work that must not be left half done, such as writing a file.</summary>
    public static T Finish<T>(this Terminal terminal, string doing, Func<T> work) =>
        Watch(terminal, doing, _ => work(), CancellationToken.None);

    private static T Watch<T>(
        Terminal terminal, string startsWith, Func<Action<string>, T> work, CancellationToken stop)
    {
        var doing = new StrongBox<string>(startsWith);
        var task = Task.Factory.StartNew(
            () => work(step => doing.Value = step), stop, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        if (!IsDone(task, terminal.IsWatched ? QuietMilliseconds : Timeout.Infinite, stop))
        {
            ShowProgress(terminal, task, doing, stop);
        }

        return task.GetAwaiter().GetResult();
    }

    private static bool IsDone(Task task, int milliseconds, CancellationToken stop) =>
        Task.WaitAny([task], milliseconds, stop) >= 0;

    private static void ShowProgress(Terminal terminal, Task task, StrongBox<string> doing, CancellationToken stop)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(terminal.Error),
            Ansi = AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
            ColorSystem = terminal.ErrorHasColour ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
        });
        var clock = Stopwatch.StartNew();
        console.Status().Start(Line(), status =>
        {
            while (!IsDone(task, RefreshMilliseconds, stop))
            {
                status.Status(Line());
            }
        });

        string Line() =>
            Markup.Escape(
                $"{ControlCharacters.Line(doing.Value!)} ({(clock.ElapsedMilliseconds + QuietMilliseconds) / 1000} s)");
    }
}
