using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace LangPipe.Model;

/// <summary>
/// The one way to run work in parallel. Jobs are numbered and their results keep that order, so an answer does not
/// depend on the number of cores.
/// </summary>
internal static class Cores
{
    /// <summary>Below this, a thread costs more than it saves.</summary>
    private const int MinItemsPerPart = 10_000;

    private const int MaxParts = 16;

    /// <summary>Runs jobs that share nothing that changes. An exception in one is thrown as it is.</summary>
    /// <param name="count">The number of jobs.</param>
    /// <param name="job">Gets its number, from 0.</param>
    /// <param name="progress">Is told how many are done, by one thread at a time.</param>
    /// <param name="maxAtOnce">For jobs that need much memory.</param>
    /// <param name="cancellation">Keeps further jobs from starting.</param>
    public static T[] Map<T>(
        int count, Func<int, T> job, Action<int>? progress = null, int maxAtOnce = int.MaxValue,
        CancellationToken cancellation = default)
    {
        var results = new T[count];
        var done = 0;
        var threads = Math.Min(Math.Min(count, maxAtOnce), Environment.ProcessorCount);
        if (threads > 1)
        {
            InParallel(count, threads, Run, cancellation);
        }
        else
        {
            for (var number = 0; number < count; number++)
            {
                cancellation.ThrowIfCancellationRequested();
                Run(number);
            }
        }

        return results;

        void Run(int number)
        {
            results[number] = job(number);
            lock (results)
            {
                progress?.Invoke(++done);
            }
        }
    }

    /// <summary>Two jobs of different kinds.</summary>
    public static (T1 First, T2 Second) Both<T1, T2>(Func<T1> first, Func<T2> second)
    {
        var done = Map(2, job => job == 0 ? (first(), default(T2)) : (default(T1), second()));
        return (done[0].Item1!, done[1].Item2!);
    }

    /// <summary>
    /// One job for each part of many small items. The pass gets its first item and the one after its last. The parts
    /// depend only on the number of items, so sums are taken in the same order on any machine.
    /// </summary>
    public static T[] InParts<T>(int items, Func<int, int, T> pass) =>
        Map(PartsOf(items), part => pass(StartOf(part, items), StartOf(part + 1, items)));

    public static void InParts(int items, Action<int, int> pass) => InParts(items, (first, end) =>
    {
        pass(first, end);
        return end;
    });

    public static int PartsOf(int items) => Math.Clamp(items / MinItemsPerPart, 1, MaxParts);

    private static int StartOf(int part, int items) => (int)((long)items * part / PartsOf(items));

    private static void InParallel(int count, int threads, Action<int> run, CancellationToken cancellation)
    {
        try
        {
            // Jobs differ widely in length, so they are handed out one at a time.
            Parallel.ForEach(
                Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering),
                new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation },
                run);
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }
    }
}
