using LangPipe.Data.Cells;

namespace LangPipe.Semantics.Starters.Layers;

/// <summary>The years in which a main may have been laid or have broken. Others stand for "not known".</summary>
internal static class KnownYears
{
    /// <summary>The dates that systems put into empty cells are all before this.</summary>
    public const int AfterFillers = 1902;

    private const int Earliest = 1700;
    private const int Latest = 2049;

    public static CellDate? Read(DateReader reader, int row) =>
        reader.Read(row, out var date) is CellOutcome.Read or CellOutcome.NoCentury
        && date.Day.Year >= Earliest && date.Day.Year <= Latest
            ? date
            : null;
}
