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

/// <summary>
/// The fields behind an <see cref="ElementDraft"/>, which explains them, packed without padding. Its pipe, file and
/// table are numbers that the <see cref="DraftStore"/> gives them.
/// </summary>
internal struct DraftRow
{
    public NameRange Name;
    public int Index;
    public int Pipe;
    public int File;
    public int FileRow;
    public int Table;
    public int TableRow;
    public ElementKind Kind;
    public Role Role;
    public DraftSource Source;
    public bool IsBroken;
}

/// <summary>
/// Holds all drafts in one array and their names in another. Millions of objects would cost more to collect than their
/// files cost to read.
/// </summary>
internal sealed class DraftStore
{
    private const int PageBits = 12;
    private const int PageRows = 1 << PageBits;

    private readonly Numbering<Func<int, Location>> files = new();
    private readonly Numbering<SettingTable> tables = new();

    /// <summary>None, the unknown pipe, and then each by its index.</summary>
    private PipeSymbol?[] pipes = [null];
    private DraftRow[][] pages = [new DraftRow[16]];
    private char[] letters = new char[256];
    private int letterCount;
    private ulong slotBits;
    private bool mayHaveBroken;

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
        SetPipe(ref row, pipe);
        row.Index = -1;
        SetOrigin(ref row, origin);
        SetOwn(ref row, own ?? Settings.None);
        return new ElementDraft(this, Count++);
    }

    /// <summary>False if no draft or draft's pipe was ever given it, which spares a walk over them all.</summary>
    public bool MayHave(PropertySpec spec) => (slotBits & spec.SlotBit) != 0;

    public bool IsAnyBroken(ElementDraft[] drafts) => mayHaveBroken && Array.Exists(drafts, one => one.Own.IsBroken);

    public Origin OriginOf(in DraftRow row) => new(files[row.File], row.FileRow);

    public void SetOrigin(ref DraftRow row, Origin origin) =>
        (row.File, row.FileRow) = (files.Of(origin.Locate), origin.Row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Settings OwnOf(in DraftRow row) => new(tables[row.Table], row.TableRow, row.IsBroken);

    public void SetOwn(ref DraftRow row, Settings own)
    {
        slotBits |= own.Table.SlotBits;
        mayHaveBroken |= own.IsBroken;
        (row.Table, row.TableRow, row.IsBroken) = (tables.Of(own.Table), own.Row, own.IsBroken);
    }

    public PipeSymbol? PipeOf(in DraftRow row) => pipes[row.Pipe];

    public void SetPipe(ref DraftRow row, PipeSymbol? pipe)
    {
        row.Pipe = pipe?.Index + 2 ?? 0;
        if (pipe is not null && (row.Pipe >= pipes.Length || pipes[row.Pipe] is null))
        {
            Array.Resize(ref pipes, Math.Max(pipes.Length, 2 * row.Pipe));
            pipes[row.Pipe] = pipe;
            slotBits |= pipe.Settings.Table.SlotBits;
        }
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
