using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Questions;

/// <summary>The runs of a study, on as many cores as there is memory for. Their results keep their order.</summary>
internal static class SideBySide
{
    /// <summary>About what the largest chain or mesh takes, however small its model.</summary>
    private const long BytesPerRun = 2L << 30;
    private const long BytesPerElement = 1 << 10;

    public static TResult[] Solve<TCase, TResult>(
        IReadOnlyList<TCase> cases, ComposedModel largest, SolveOptions options,
        Func<TCase, SolveOptions, TResult> solve)
    {
        var fit =
            GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / (BytesPerRun + (BytesPerElement * largest.Network.Count));
        var limits = new ParallelOptions
        {
            MaxDegreeOfParallelism = (int)Math.Clamp(fit, 1, Environment.ProcessorCount),
            CancellationToken = options.Cancellation,
        };
        var results = new TResult[cases.Count];
        var done = 0;
        options.Progress($"Solving {cases.Count} cases");
        try
        {
            Parallel.ForEach(Partitioner.Create(cases.Index(), EnumerablePartitionerOptions.NoBuffering), limits, one =>
            {
                results[one.Index] = solve(one.Item, options with { Progress = _ => { } });
                lock (results)
                {
                    options.Progress($"Solved {++done} of {cases.Count} cases");
                }
            });
        }
        catch (AggregateException problems)
        {
            ExceptionDispatchInfo.Throw(problems.InnerExceptions[0]);
        }

        return results;
    }
}
