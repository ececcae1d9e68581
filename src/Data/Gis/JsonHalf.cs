using System.Text.Json;

namespace LangPipe.Data.Gis;

/// <summary>
/// The second half of a long JSON file, which another core reads from where an object seems to end in the middle. That
/// is a guess, so what it finds counts only if the first reader comes to the end of a like object just there.
/// </summary>
internal sealed class JsonHalf<T>(int cut, int depth, Task<T?> reading)
    where T : class
{
    private const int LongFile = 1 << 20;

    /// <summary>Reads to the end, with a reader that starts at the cut. Null if there is anything to report.</summary>
    public delegate T? RestReader(int cut, ref Utf8JsonReader reader);

    /// <summary><paramref name="first"/> has just read one of many like objects. Null for a short file.</summary>
    public static JsonHalf<T>? Start(ReadOnlyMemory<byte> json, ref Utf8JsonReader first, RestReader readRest)
    {
        if (json.Length < LongFile || ObjectEndInMiddle(json.Span) is not { } cut)
        {
            return null;
        }

        var state = first.CurrentState;
        return new(cut, first.CurrentDepth, Task.Run(() =>
        {
            try
            {
                var reader = new Utf8JsonReader(json.Span[cut..], isFinalBlock: true, state);
                return readRest(cut, ref reader);
            }
            catch (Exception fault) when (fault is JsonException or InvalidOperationException)
            {
                // The first reader will meet it too, and knows its place.
                return null;
            }
        }));
    }

    /// <summary>What the rest of the file holds, if the first reader is at the cut and may stop.</summary>
    public T? After(ref Utf8JsonReader first) =>
        first.BytesConsumed == cut && first.CurrentDepth == depth ? reading.GetAwaiter().GetResult() : null;

    private static int? ObjectEndInMiddle(ReadOnlySpan<byte> json)
    {
        for (var at = json.Length / 2; json[at..].IndexOf((byte)'}') is >= 0 and var passed;)
        {
            at += passed + 1;
            if (json[at..].TrimStart(", \t\r\n"u8) is [(byte)'{', ..])
            {
                return at;
            }
        }

        return null;
    }
}
