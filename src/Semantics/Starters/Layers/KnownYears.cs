using LangPipe.Data.Cells;

namespace LangPipe.Semantics.Starters.Layers;

/// <summary>The years in which a main may have been laid or have broken. Others stand for "not known".</summary>
internal static class KnownYears
{
    private const int Earliest = 1700;

    /// <summary>A register may list next year's mains already.</summary>
    public static int Latest { get; } = DateTime.UtcNow.Year + 1;

    public static CellDate? Read(DateReader reader, int row) =>
        reader.Read(row, out var date) is CellOutcome.Read or CellOutcome.NoCentury
        && date.Day.Year >= Earliest && date.Day.Year <= Latest
            ? date
            : null;
}
