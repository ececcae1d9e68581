using System.Collections.Concurrent;

namespace LangPipe.Data.Networks;

/// <summary>
/// Goes through a section in order. In a long one the lines that have nothing to report are read ahead, on all cores.
/// </summary>
internal static class SoundLines
{
    private const int LinesPerPart = 5000;

    /// <param name="file">The file.</param>
    /// <param name="section">One of its <see cref="InpFile.Stretches"/>.</param>
    /// <param name="ahead">
    /// Given the fields' reader, a way to read a line that changes nothing else, or gives null. Null if there is none.
    /// </param>
    /// <param name="take">For what was read ahead.</param>
    /// <param name="read">For each other line that holds something.</param>
    public static void Read<T>(
        InpFile file,
        (string Name, int First, int End) section,
        Func<FieldReader, Func<InpLine, T?>>? ahead,
        Action<T> take,
        Action<InpLine> read)
        where T : class
    {
        var (name, first, end) = section;
        var things = ahead is null || end - first < 2 * LinesPerPart ? null : Ahead(file, first, end, ahead);
        var line = new InpLine(file) { Section = name };
        for (var number = first; number < end; number++)
        {
            if (things?[number - first] is { } thing)
            {
                take(thing);
            }
            else if (line.MoveTo(number).Count > 0)
            {
                read(line);
            }
        }
    }

    private static T?[] Ahead<T>(InpFile file, int first, int end, Func<FieldReader, Func<InpLine, T?>> ahead)
        where T : class
    {
        var things = new T?[end - first];
        Parallel.ForEach(Partitioner.Create(first, end, LinesPerPart), part =>
        {
            var isSound = true;
            var read = ahead(new FieldReader(file, _ => isSound = false));
            var line = new InpLine(file);
            for (var number = part.Item1; number < part.Item2; number++)
            {
                isSound = true;
                var thing = line.MoveTo(number).Count > 0 ? read(line) : null;
                things[number - first] = isSound ? thing : null;
            }
        });
        return things;
    }
}
