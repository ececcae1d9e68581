using System.Diagnostics;
using System.Text.Json;

namespace LangPipe.Benchmarks;

internal sealed record Timing(double Seconds, double PeakMegabytes, string Output)
{
    public JsonElement Json => JsonDocument.Parse(Output).RootElement;
}

/// <summary>Times the real program as a user would run it, and prints each figure beside its target.</summary>
internal sealed class Bench(TempFolder scratch)
{
    /// <summary>The build beside the benchmarks, unless LANGPIPE names another, such as the native one.</summary>
    public static string Executable { get; } =
        Environment.GetEnvironmentVariable("LANGPIPE") ?? Path.Combine(AppContext.BaseDirectory, "langpipe");

    public TempFolder Scratch { get; } = scratch;

    /// <summary>The fastest of several runs, since noise only ever adds time.</summary>
    public static Timing Time(int runs, params string[] arguments) => Time(runs, () => Call(arguments));

    public static ProcessStartInfo Call(params string[] arguments) => new(Executable, arguments);

    public static bool Succeeds(params string[] arguments)
    {
        try
        {
            return Time(1, arguments) is not null;
        }
        catch (InvalidOperationException)
        {
            return false;
        }
    }

    public static Timing Time(int runs, Func<ProcessStartInfo> call) =>
        Enumerable.Range(0, runs).Select(_ => TimeOnce(call())).MinBy(timing => timing.Seconds)!;

    /// <summary>
    /// For a ratio. The two take turns, so that a slow spell of the machine falls on both. Each gets its median time
    /// and its greatest peak.
    /// </summary>
    public static (Timing First, Timing Second) InTurns(int runs, ProcessStartInfo first, ProcessStartInfo second)
    {
        var pairs = Enumerable.Range(0, runs).Select(_ => (First: TimeOnce(first), Second: TimeOnce(second))).ToList();
        return (Usual(pairs.ConvertAll(pair => pair.First)), Usual(pairs.ConvertAll(pair => pair.Second)));

        Timing Usual(List<Timing> all) => all.OrderBy(one => one.Seconds).ElementAt(runs / 2) with
        {
            PeakMegabytes = all.Max(one => one.PeakMegabytes),
        };
    }

    /// <summary>
    /// Programs started meanwhile inherit one core. Telling their runtime that it has one would not keep them to it.
    /// Null where the system cannot do this.
    /// </summary>
    public static Timing? OnOneCore(Func<Timing> time)
    {
        if (!OperatingSystem.IsLinux() && !OperatingSystem.IsWindows())
        {
            return null;
        }

        using var self = Process.GetCurrentProcess();
        var cores = self.ProcessorAffinity;
        self.ProcessorAffinity = cores & -cores;
        try
        {
            return time();
        }
        finally
        {
            self.ProcessorAffinity = cores;
        }
    }

    /// <summary>The processor time of some work within this process, which other programs hardly change.</summary>
    public static (T Result, double Seconds) OnProcessor<T>(Func<T> work)
    {
        var before = Environment.CpuUsage.TotalTime;
        return (work(), (Environment.CpuUsage.TotalTime - before).TotalSeconds);
    }

    public static void Print(string what, string measured, string target = "", bool? met = null) =>
        Console.WriteLine(
            $"| {what} | {measured} | {target} | {met switch { true => "met", false => "**missed**", _ => "" }} |");

    private static Timing TimeOnce(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        long peak = 0;
        while (!process.WaitForExit(10))
        {
            peak = Math.Max(peak, PeakMemoryOf(process));
        }

        var seconds = clock.Elapsed.TotalSeconds;
        return process.ExitCode == 0
            ? new Timing(seconds, peak / 1e6, output.Result)
            : throw new InvalidOperationException($"{string.Join(' ', start.ArgumentList)} failed: {errors.Result}");
    }

    private static long PeakMemoryOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It ended between the wait and the look.
            return 0;
        }
    }
}
