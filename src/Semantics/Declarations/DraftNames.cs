using System.Numerics;
using LangPipe.Data.Text;

namespace LangPipe.Semantics.Declarations;

/// <summary>
/// Finds drafts by the letters of their names, by open addressing with double hashing. Names that differ only in how
/// their accents are stored are one name. A draft must be removed before it is renamed.
/// </summary>
internal sealed class DraftNames(DraftStore store)
{
    private const int Removed = -1;

    /// <summary>The ids of the drafts, in the order in which they were added.</summary>
    private readonly List<int> entries = [];

    /// <summary>At most half are filled. <c>Entry</c> counts from 1, and is 0 in an empty slot.</summary>
    private (int Hash, int Entry)[] slots = new (int, int)[16];

    public int Count { get; private set; }

    /// <summary>Lazy, so that it costs nothing until read, and then holds the drafts added meanwhile.</summary>
    public IEnumerable<ElementDraft> Values =>
        entries.Where(id => id != Removed).Select(id => new ElementDraft(store, id));

    /// <summary>The drafts there are now, for passes over many.</summary>
    public List<int> Ids => Count == entries.Count ? entries : entries.FindAll(id => id != Removed);

    public IEnumerable<string> Keys => Values.Select(draft => draft.Name);

    public ElementDraft this[string name] => Find(name) ?? throw new KeyNotFoundException(name);

    public bool Contains(string name) => Find(name) is not null;

    public ElementDraft? Find(ReadOnlySpan<char> name) => At(SlotOf(name, out _));

    public NameLookup<ElementDraft?> ForCells() => new(name => Find(name), Keys);

    /// <summary>Null if it was added; else the draft that has its name already.</summary>
    public ElementDraft? Add(ElementDraft draft) => FindOrAdd(draft.Letters, draft.Id);

    /// <summary>As <see cref="Add"/>, for a draft that the caller makes only if its name is new.</summary>
    public ElementDraft? FindOrAdd(ReadOnlySpan<char> name, int id)
    {
        if (2 * entries.Count >= slots.Length)
        {
            MakeRoomFor(1);
        }

        var slot = SlotOf(name, out var hash);
        if (At(slot) is { } first)
        {
            return first;
        }

        entries.Add(id);
        slots[slot] = (hash, entries.Count);
        Count++;
        return null;
    }

    public void Remove(ElementDraft draft)
    {
        if (slots[SlotOf(draft.Letters, out _)].Entry is > 0 and var entry)
        {
            entries[entry - 1] = Removed;
            Count--;
        }
    }

    public void MakeRoomFor(int more)
    {
        var needed = 2L * (entries.Count + more);
        if (needed <= slots.Length)
        {
            return;
        }

        entries.EnsureCapacity(entries.Count + more);
        var before = slots;
        slots = new (int, int)[BitOperations.RoundUpToPowerOf2((ulong)needed)];
        foreach (var filled in before.Where(slot => slot.Entry > 0))
        {
            var slot = FirstSlot(filled.Hash);
            while (slots[slot].Entry > 0)
            {
                slot = NextSlot(slot, filled.Hash);
            }

            slots[slot] = filled;
        }
    }

    /// <summary>
    /// FNV-1a, with the low bits of the last letter kept as they are. Registers number their things, and so names that
    /// follow each other lie side by side in memory.
    /// </summary>
    private static int HashOf(ReadOnlySpan<char> name)
    {
        const ulong Start = 14695981039346656037, Prime = 1099511628211, Golden = 0x9E3779B97F4A7C15;
        if (name is not [.. var stem, var last])
        {
            return 0;
        }

        var hash = Start;
        foreach (var letter in stem)
        {
            hash = (hash ^ letter) * Prime;
        }

        return ((int)(((hash ^ ((ulong)last >> 4)) * Golden) >> 32) & ~15) | (last & 15);
    }

    // The stem shifts the ten digits, or they would crowd ten slots of every sixteen.
    private int FirstSlot(int hash) => (hash + (hash >>> 28)) & (slots.Length - 1);

    private int NextSlot(int slot, int hash) => (slot + ((hash >>> 12) | 1)) & (slots.Length - 1);

    private ElementDraft? At(int slot) =>
        slots[slot].Entry is > 0 and var entry ? new ElementDraft(store, entries[entry - 1]) : null;

    /// <summary>The slot of that name, or the empty one in which it belongs.</summary>
    private int SlotOf(ReadOnlySpan<char> name, out int hash)
    {
        name = Accents.Joined(name);
        hash = HashOf(name);
        var slot = FirstSlot(hash);
        while (slots[slot] is (var other, > 0 and var entry) && !(other == hash && IsNamed(entries[entry - 1], name)))
        {
            slot = NextSlot(slot, hash);
        }

        return slot;
    }

    private bool IsNamed(int id, ReadOnlySpan<char> name) => id != Removed
        && new ElementDraft(store, id).Letters is var own
        && (own.SequenceEqual(name) || Accents.Joined(own).SequenceEqual(name));
}
