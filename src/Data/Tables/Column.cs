using System.Buffers;
using System.Collections;
using System.Runtime.CompilerServices;
using System.Text;

namespace LangPipe.Data.Tables;

/// <summary>The trimmed cells of one column, packed end to end so that a million are not a million objects.</summary>
internal sealed class Column(string header, int field)
{
    /// <summary>Each cell starts where the one before it ends, and the first at 0.</summary>
    private int[] ends = new int[16];
    private BitArray? typed;
    private char[] letters = new char[256];
    private bool? hasAccents;
    private int ownCount;

    /// <summary>The cells after its own, if they were read apart.</summary>
    private Column? rest;

    /// <summary>As the file spells it.</summary>
    public string Header { get; } = header;

    /// <summary>Its position in a row, from 0.</summary>
    public int Field { get; } = field;

    public int Count => ownCount + (rest?.Count ?? 0);

    /// <summary>Some cell has a character whose reading depends on the encoding.</summary>
    public bool HasAccents => hasAccents ??= !Ascii.IsValid(letters.AsSpan(0, LetterCount)) || rest?.HasAccents == true;

    public ReadOnlySpan<char> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => row < ownCount || rest is null ? Own(row) : rest.Own(row - ownCount);
    }

    public bool HasAnyOf(SearchValues<char> sought) =>
        letters.AsSpan(0, LetterCount).ContainsAny(sought) || rest?.HasAnyOf(sought) == true;

    /// <summary>The file held a number here, not text, so the cell is spelt with a decimal point.</summary>
    public bool IsTyped(int row) => typed is not null && row < typed.Length && typed[row];

    public void Add(ReadOnlySpan<char> cell, bool isTyped = false)
    {
        var used = ends[ownCount];
        if (cell.Length > letters.Length - used)
        {
            letters = Grown(letters, used, 2L * (used + cell.Length));
        }

        if (ownCount + 1 == ends.Length)
        {
            ends = Grown(ends, ownCount + 1, 2L * ends.Length);
        }

        if (isTyped)
        {
            typed ??= new BitArray(0);
            typed.Length = ends.Length;
            typed[ownCount] = true;
        }

        cell.CopyTo(letters.AsSpan(used));
        ends[++ownCount] = used + cell.Length;
        hasAccents = null;
    }

    /// <summary>Makes room at one go, which spares the copies that growing step by step leaves behind.</summary>
    public void MakeRoomFor(int cells, long lettersInAll)
    {
        letters = Grown(letters, ends[ownCount], lettersInAll);
        ends = Grown(ends, ownCount + 1, cells + 2L);
    }

    /// <summary>Goes on with the untyped cells of another, without copying them. No more may be added.</summary>
    public void EndWith(Column more) => (rest, hasAccents) = (more, null);

    /// <summary>The letters in all the cells that were added.</summary>
    public int LetterCount => ends[ownCount];

    /// <summary>Frees the cells once they are read. Messages about the column need only its header and field.</summary>
    public void DropCells()
    {
        letters = [];
        ends = [0];
        typed = null;
        rest = null;
        ownCount = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<char> Own(int row) => letters.AsSpan(ends[row], ends[row + 1] - ends[row]);

    // Room that is never written to takes no memory, as long as it is not cleared either.
    private static T[] Grown<T>(T[] items, int used, long size)
    {
        if (size <= items.Length)
        {
            return items;
        }

        var grown = GC.AllocateUninitializedArray<T>((int)Math.Min(Array.MaxLength, size));
        items.AsSpan(0, used).CopyTo(grown);
        return grown;
    }
}
