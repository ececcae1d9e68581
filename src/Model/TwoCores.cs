namespace LangPipe.Model;

/// <summary>
/// Shares a pass over a large network with a second core. How the work is parted depends on its size alone, so the
/// result is the same on any machine.
/// </summary>
internal static class TwoCores
{
    /// <summary>Fewer things are done before another thread has woken.</summary>
    public const int WorthSharing = 20_000;

    /// <summary>Two jobs over so many things, of which neither touches what the other changes.</summary>
    public static (TFirst, TSecond) Both<TFirst, TSecond>(int things, Func<TFirst> first, Func<TSecond> second)
    {
        if (things < WorthSharing)
        {
            return (first(), second());
        }

        // Whichever thread comes to it first does it, so nothing waits for a core that a study keeps busy.
        var shared = new Lazy<Tuple<TSecond>>(() => new(second()));
        _ = Task.Run(() => shared.Value);
        return (first(), shared.Value.Item1);
    }

    public static void Both(int things, Action first, Action second) =>
        Both(things, () => Done(first), () => Done(second));

    /// <summary>The pass gets where to start, and before where to stop.</summary>
    public static void InHalves(int things, Action<int, int> pass)
    {
        if (things < WorthSharing)
        {
            pass(0, things);
        }
        else
        {
            Both(things, () => pass(0, things / 2), () => pass(things / 2, things));
        }
    }

    private static bool Done(Action job)
    {
        job();
        return true;
    }
}
