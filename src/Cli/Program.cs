using System.Runtime.InteropServices;
using LangPipe.Cli;
using LangPipe.Cli.Shell;
using var interrupt = new CancellationTokenSource();
using var signal = PosixSignalRegistration.Create(PosixSignal.SIGINT, context =>
{
    // A second Ctrl-C ends the process at once.
    context.Cancel = !interrupt.IsCancellationRequested;
    interrupt.Cancel();
});
SystemSqlite.UseIfNative();
return (int)CommandLine.Run(args, Terminal.OfProcess(interrupt.Token));
