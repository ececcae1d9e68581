using System.Runtime.ExceptionServices;

namespace LangPipe.Model;

/// <summary>
/// Shares a pass over a large network among the cores. How the work is parted depends on its size alone, so the result
/// is the same on any machine.
/// </summary>
internal static class Cores
{
    /// <summary>Fewer things are done before another thread has woken.</summary>
    private const int LeastPart = 10_000;

    private const int MostParts = 16;

    /// <summary>Two jobs over so many things, of which neither touches what the other changes.</summary>
    public static (TFirst, TSecond) Both<TFirst, TSecond>(int things, Func<TFirst> first, Func<TSecond> second)
    {
        (TFirst First, TSecond Second) results = default!;
        Action[] jobs = [() => results.First = first(), () => results.Second = second()];
        Each(things, jobs.Length, job => jobs[job]());
        return results;
    }

    /// <summary>Some numbered jobs, each over so many things.</summary>
    public static void Each(int things, int jobs, Action<int> run)
    {
        try
        {
            if (PartsOf(things) > 1 && Environment.ProcessorCount > 1)
            {
                Parallel.For(0, jobs, run);
                return;
            }
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }

        for (var job = 0; job < jobs; job++)
        {
            run(job);
        }
    }

    /// <summary>The pass gets where to start, and before where to stop. What it gives is listed in order.</summary>
    public static T[] InParts<T>(int things, Func<int, int, T> pass)
    {
        var results = new T[PartsOf(things)];
        Each(things, results.Length, part => results[part] = pass(StartOf(part, things), StartOf(part + 1, things)));
        return results;
    }

    public static void InParts(int things, Action<int, int> pass) =>
        Each(things, PartsOf(things), part => pass(StartOf(part, things), StartOf(part + 1, things)));

    public static int PartsOf(int things) => Math.Clamp(things / LeastPart, 1, MostParts);

    private static int StartOf(int part, int things) => (int)((long)things * part / PartsOf(things));
}
