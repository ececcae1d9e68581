using System.Runtime.CompilerServices;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Declarations;

internal enum DraftSource : byte
{
    Imported,
    Written,
    Implied,
}

/// <summary>The fields behind an <see cref="ElementDraft"/>, which explains them, packed without padding.</summary>
internal struct DraftRow
{
    public PipeSymbol? Pipe;
    public NameRange Name;
    public int Index;
    public ElementKind Kind;
    public Role Role;
    public DraftSource Source;

    private bool isBroken;
    private Func<int, Location> locate;
    private SettingTable table;
    private int originRow;
    private int start;

    public Origin Origin { readonly get => new(locate, originRow); set => (locate, originRow) = value; }

    public Settings Own
    {
        readonly get => new(table, start, isBroken);
        set => (table, start, isBroken) = (value.Table, value.Start, value.IsBroken);
    }
}

/// <summary>
/// Holds all drafts in one array and their names in another. Millions of objects would cost more to collect than their
/// files cost to read.
/// </summary>
internal sealed class DraftStore
{
    private const int PageBits = 12;
    private const int PageRows = 1 << PageBits;

    private DraftRow[][] pages = [new DraftRow[16]];
    private char[] letters = new char[256];
    private int letterCount;

    public int Count { get; private set; }

    /// <summary>By station.</summary>
    public Dictionary<ElementDraft, ElementDraft> Hosts { get; } = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref DraftRow RowOf(int id) => ref pages[id >> PageBits][id & (PageRows - 1)];

    /// <summary>A thing that is not yet declared.</summary>
    public ElementDraft New(
        ElementKind kind, ReadOnlySpan<char> name, Origin origin, Settings? own = null, PipeSymbol? pipe = null)
    {
        MakeRoomForRow();
        ref var row = ref RowOf(Count);
        row.Kind = kind;
        row.Role = Role.None;
        row.Source = DraftSource.Imported;
        row.Name = Keep(name);
        row.Pipe = pipe;
        row.Index = -1;
        row.Origin = origin;
        row.Own = own ?? Settings.None;
        return new ElementDraft(this, Count++);
    }

    /// <summary>Frees the room of a draft that nothing refers to, if it is the latest.</summary>
    public void Discard(ElementDraft draft)
    {
        if (draft.Id == Count - 1 && draft.NameRange.Start + draft.NameRange.Length == letterCount)
        {
            letterCount = draft.NameRange.Start;
            Count--;
        }
    }

    public NameRange Keep(ReadOnlySpan<char> name)
    {
        if (name.Length > letters.Length - letterCount)
        {
            // Room that is never written to takes no memory, so it is cheaper to grow seldom.
            var size = Math.Min(Array.MaxLength, 4L * (letterCount + name.Length));
            var grown = GC.AllocateUninitializedArray<char>((int)size);
            letters.AsSpan(0, letterCount).CopyTo(grown);
            letters = grown;
        }

        name.CopyTo(letters.AsSpan(letterCount));
        letterCount += name.Length;
        return new NameRange(letterCount - name.Length, name.Length);
    }

    public ReadOnlySpan<char> LettersOf(NameRange name) => letters.AsSpan(name.Start, name.Length);

    public NameList NamesAt(NameRange[] ranges) => new(letters, ranges);

    // The first page starts small, since most models are.
    private void MakeRoomForRow()
    {
        var page = Count >> PageBits;
        if (page == pages.Length)
        {
            Array.Resize(ref pages, 2 * pages.Length);
        }

        pages[page] ??= new DraftRow[PageRows];
        if ((Count & (PageRows - 1)) == pages[page].Length)
        {
            Array.Resize(ref pages[page], 4 * pages[page].Length);
        }
    }
}
