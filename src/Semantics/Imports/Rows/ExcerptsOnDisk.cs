using LangPipe.Data.Problems;
using LangPipe.Data.Tables;

namespace LangPipe.Semantics.Imports.Rows;

/// <summary>
/// Quotes a long table without holding on to its bytes, by reading them again if they were collected. A message about
/// a file that has changed meanwhile gives the line and the number of the field, and quotes nothing.
/// </summary>
internal sealed class ExcerptsOnDisk(DelimitedText text, Func<byte[]?> readAgain) : IExcerpts
{
    /// <summary>The bytes of a shorter file are a small part of any run's memory.</summary>
    public const int LongFile = 4 << 20;

    private readonly WeakReference<byte[]> known = new(text.Bytes.Array!);
    private readonly DelimitedText reading = text with { Bytes = default };
    private readonly Range part = text.Bytes.Offset..(text.Bytes.Offset + text.Bytes.Count);

    public Excerpt Find(int line, int field)
    {
        if ((known.TryGetTarget(out var kept) ? kept : readAgain()) is not { } bytes)
        {
            return new Place(line, field).Excerpt();
        }

        known.SetTarget(bytes);
        return (reading with { Bytes = new ArraySegment<byte>(bytes)[part] }).Find(line, field);
    }
}
