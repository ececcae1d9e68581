using System.Numerics;
using System.Runtime.InteropServices;

namespace LangPipe.Backend.Availability.Meshes.Diagrams;

/// <summary>
/// Every state that a part of a block can be in. A mark on a state follows any terminal inside the part that is not
/// yet fed: it is the set of slots that reach the terminal. All terminals share the marks, and so the work.
/// </summary>
internal sealed class FrontierStates(int[] scope, bool forGroup, int firstNode, int firstMark)
{
    private readonly List<uint> words = [];
    private readonly List<int> lastMark = [];

    // A hash table with linear probing: each entry is a state plus 1, or 0 where it is empty.
    private int[] index = new int[8];

    public int[] Scope { get; } = scope;

    public int Stride { get; } = StateLayout.Count(scope.Length, forGroup);

    /// <summary>State s is node <see cref="FirstNode"/> + s of the diagram, and likewise the marks.</summary>
    public int FirstNode { get; } = firstNode;

    public int FirstMark { get; } = firstMark;

    /// <summary>By state, its probability at the chances that the diagram is made for.</summary>
    public List<double> Weights { get; } = [];

    /// <summary>Each leads to the one before it on the same state, or −1.</summary>
    public List<(uint Slots, int Before)> Marks { get; } = [];

    public int Count => lastMark.Count;

    public ReadOnlySpan<uint> this[int state] => CollectionsMarshal.AsSpan(words).Slice(state * Stride, Stride);

    public int LastMarkOf(int state) => lastMark[state];

    /// <summary>Adds to a state's probability, and adds the state if it is new.</summary>
    public int Add(ReadOnlySpan<uint> state, double weight)
    {
        var place = PlaceOf(state);
        var found = index[place] - 1;
        if (found >= 0)
        {
            Weights[found] += weight;
            return found;
        }

        words.AddRange(state);
        Weights.Add(weight);
        lastMark.Add(-1);
        index[place] = Count;
        if (2 * Count > index.Length)
        {
            index = new int[4 * index.Length];
            for (var known = 0; known < Count; known++)
            {
                index[PlaceOf(this[known])] = known + 1;
            }
        }

        return Count - 1;
    }

    /// <summary>The diagram's number for the mark.</summary>
    public int Mark(int state, uint slots)
    {
        var mark = lastMark[state];
        while (mark >= 0 && Marks[mark].Slots != slots)
        {
            mark = Marks[mark].Before;
        }

        if (mark < 0)
        {
            Marks.Add((slots, lastMark[state]));
            mark = lastMark[state] = Marks.Count - 1;
        }

        return FirstMark + mark;
    }

    private int PlaceOf(ReadOnlySpan<uint> state)
    {
        var hash = 0UL;
        foreach (var word in state)
        {
            hash = (BitOperations.RotateLeft(hash, 23) + word) * 0x9E3779B97F4A7C15;
        }

        var place = (int)(hash >> 33) & (index.Length - 1);
        while (index[place] > 0 && !this[index[place] - 1].SequenceEqual(state))
        {
            place = (place + 1) & (index.Length - 1);
        }

        return place;
    }
}
