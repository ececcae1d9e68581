using System.Globalization;

namespace LangPipe;

/// <summary>
/// Results are the same in any locale, and a library may not change its caller's. So work runs on a thread of its own,
/// in the invariant culture, while the caller waits.
/// </summary>
internal static class CultureFree
{
    /// <summary><paramref name="abandon"/> ends the wait, for work that cannot itself be stopped.</summary>
    public static T Run<T>(Func<T> work, CancellationToken abandon = default)
    {
        var task = Task.Factory.StartNew(
            () => In(
                CultureInfo.InvariantCulture, work), abandon, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        return task.WaitAsync(abandon).GetAwaiter().GetResult();
    }

    /// <summary>Hands reports of progress to the caller's code in the culture that the caller has now.</summary>
    public static Action<string> Reporting(IProgress<string>? progress)
    {
        var callers = CultureInfo.CurrentCulture;
        return step => In(callers, () =>
        {
            progress?.Report(step);
            return step;
        });
    }

    private static T In<T>(CultureInfo culture, Func<T> work)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            return work();
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
