namespace LangPipe.Cli.Shell;

internal enum ExitCode
{
    Answer = 0,
    ModelFault = 1,
    WrongCall = 2,
    NoAnswer = 3,

    /// <summary>What shells give for Ctrl-C.</summary>
    Interrupted = 130,
}
