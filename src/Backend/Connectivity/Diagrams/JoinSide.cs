using System.Numerics;

namespace LangPipe.Backend.Connectivity.Diagrams;

/// <summary>A table with its states and marks rewritten in the slots of a join.</summary>
internal sealed class JoinSide
{
    private readonly int[] slotOf;
    private readonly int stride;
    private readonly uint[] words;

    public JoinSide(StateTable table, int[] slots, bool forGroup)
    {
        Table = table;
        slotOf = Array.ConvertAll(table.Scope, vertex => Array.IndexOf(slots, vertex));
        Slots = Moved((uint)((1UL << slotOf.Length) - 1));
        stride = Word.Count(slots.Length, forGroup);
        words = new uint[stride * table.Count];
        for (var state = 0; state < table.Count; state++)
        {
            Rewrite(table[state], words.AsSpan(state * stride, stride), slots.Length);
        }

        MarkSlots = new uint[table.Marks.Count];
        for (var mark = 0; mark < MarkSlots.Length; mark++)
        {
            MarkSlots[mark] = Moved(table.Marks[mark].Slots);
        }
    }

    public StateTable Table { get; }

    /// <summary>Those that this side has.</summary>
    public uint Slots { get; }

    public uint[] MarkSlots { get; }

    public ReadOnlySpan<uint> this[int state] => words.AsSpan(state * stride, stride);

    private void Rewrite(ReadOnlySpan<uint> from, Span<uint> to, int slotCount)
    {
        for (var word = 0; word < Word.Reach; word++)
        {
            to[word] = word == Word.Failed ? from[word] : Moved(from[word]);
        }

        for (var slot = 0; slot < slotOf.Length; slot++)
        {
            to[Word.Reach + slotOf[slot]] = Moved(from[Word.Reach + slot]);
        }

        var needs = from[(Word.Reach + slotOf.Length)..];
        for (var need = 0; need < needs.Length; need++)
        {
            to[Word.Reach + slotCount + need] = Moved(needs[need]);
        }
    }

    private uint Moved(uint slots)
    {
        var moved = 0u;
        for (; slots != 0; slots &= slots - 1)
        {
            moved |= 1u << slotOf[BitOperations.TrailingZeroCount(slots)];
        }

        return moved;
    }
}
