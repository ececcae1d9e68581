using System.IO.Compression;
using LangPipe.Data.Problems;

namespace LangPipe.Data.Tables;

/// <summary>How much an archive may unpack to. Its own sizes can be trusted, since unpacking stops at them.</summary>
internal static class ZipLimit
{
    private const long Megabyte = 1 << 20;
    private const long LargestUnpacked = 1024 * Megabyte;

    // Real tables pack about tenfold. What packs far better is padding, and would take minutes to read.
    private const int BestPacking = 100;
    private const long AlwaysUnpacked = 64 * Megabyte;

    /// <summary>Null if the entries are within the limit for an archive of that many bytes.</summary>
    public static DataProblem? Exceeded(string noun, IEnumerable<ZipArchiveEntry> entries, int size)
    {
        var unpacked = entries.Sum(entry => (double)entry.Length);
        var limit = Math.Clamp((long)BestPacking * size, AlwaysUnpacked, LargestUnpacked);
        var message = $"this {noun} unpacks to {unpacked / Megabyte:N0} MB, "
            + $"and the limit for one of its size is {limit / Megabyte:N0} MB";
        return unpacked > limit ? new DataProblem(ProblemKind.TooLarge, Place.Start, message, noun) : null;
    }
}
