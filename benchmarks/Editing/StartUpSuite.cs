namespace LangPipe.Benchmarks.Editing;

/// <summary>Small models, where starting is all the time there is. The target is for the native build.</summary>
internal sealed class StartUpSuite : ISuite
{
    private const int Runs = 10;

    public string Name => "start-up";

    public void Run(Bench bench)
    {
        var model = Repository.PathOf("examples/single-pipeline.pnet");
        var native = Repository.PathOf("artifacts/native/langpipe");
        var isNative = File.Exists(native) && new FileInfo(native).Length == new FileInfo(Bench.Executable).Length;
        var run = Milliseconds("run", model);
        Bench.Print(
            "`run single-pipeline`",
            $"{run:F0} ms",
            isNative ? "50 ms" : "50 ms, when native",
            isNative ? run < 50 : null);
        Bench.Print("`check single-pipeline`", $"{Milliseconds("check", model):F0} ms");
        Bench.Print("`--version`", $"{Milliseconds("--version"):F0} ms");
    }

    private static double Milliseconds(params string[] arguments) => Bench.Time(Runs, arguments).Seconds * 1000;
}
