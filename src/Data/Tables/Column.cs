using System.Text;

namespace LangPipe.Data.Tables;

/// <summary>The trimmed cells of one column, packed end to end so that a million are not a million objects.</summary>
internal sealed class Column(string header, int field)
{
    private List<int> ends = [];
    private List<bool> typed = [];
    private char[] letters = new char[256];
    private int used;

    /// <summary>As the file spells it.</summary>
    public string Header { get; } = header;

    /// <summary>Its position in a row, from 0.</summary>
    public int Field { get; } = field;

    public int Count => ends.Count;

    /// <summary>Some cell has a character whose reading depends on the encoding.</summary>
    public bool HasAccents => !Ascii.IsValid(letters.AsSpan(0, used));

    public ReadOnlySpan<char> this[int row] => letters.AsSpan()[(row == 0 ? 0 : ends[row - 1])..ends[row]];

    /// <summary>The file held a number here, not text, so the cell is spelt with a decimal point.</summary>
    public bool IsTyped(int row) => typed[row];

    public void Add(ReadOnlySpan<char> cell, bool isTyped = false)
    {
        if (used + cell.Length > letters.Length)
        {
            Array.Resize(ref letters, (int)Math.Min(Array.MaxLength, 2L * (used + cell.Length)));
        }

        cell.CopyTo(letters.AsSpan(used));
        used += cell.Length;
        ends.Add(used);
        typed.Add(isTyped);
    }

    /// <summary>Frees the cells once they are read. Messages about the column need only its header and field.</summary>
    public void DropCells() => (letters, ends, typed, used) = ([], [], [], 0);
}
