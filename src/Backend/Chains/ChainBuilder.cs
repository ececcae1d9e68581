using LangPipe.Backend.Core;

namespace LangPipe.Backend.Chains;

/// <summary>State 0 is the start.</summary>
internal sealed record Chain(StateTable States, Generator Generator);

/// <summary>Explores a chain breadth first, within the limits of states, transitions and memory.</summary>
internal sealed class ChainBuilder
{
    /// <summary>The limit on states also limits transitions, which take most of the memory.</summary>
    public const int TransitionsPerState = 24;

    private const int BytesPerTransition = 36;

    private static readonly long Memory = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    private readonly Chain chain;
    private readonly SolveOptions options;
    private readonly long maxStates;
    private readonly long maxTransitions;
    private bool rowIsOpen;

    public ChainBuilder(ReadOnlySpan<ulong> start, SolveOptions options, double expectedTransitions = 0)
    {
        this.options = options;
        var bytesPerState = 64 + (24L * start.Length);
        maxStates = Math.Min(options.MaxStates, Math.Min(Memory / 4 / bytesPerState, (1 << 28) / start.Length));
        maxTransitions = Math.Min(TransitionLimit(options), Math.Min(Memory / 2 / BytesPerTransition, 1 << 30));
        chain = new Chain(new StateTable(start.Length), new Generator((int)Math.Min(expectedTransitions, maxTransitions)));
        chain.States.Intern(start);
    }

    public bool IsFull => chain.States.Count > maxStates || chain.Generator.TransitionCount > maxTransitions;

    /// <summary>The state whose transitions are being added.</summary>
    public int Current => chain.Generator.StateCount;

    public int StateCount => chain.States.Count;

    public static long TransitionLimit(SolveOptions options) =>
        (long)TransitionsPerState * Math.Max(options.MaxStates, SolveOptions.DefaultMaxStates);

    /// <summary>Moves on to the next state that has no transitions yet, and copies it out.</summary>
    public bool Next(Span<ulong> state)
    {
        if (rowIsOpen)
        {
            chain.Generator.EndRow();
        }

        rowIsOpen = Current < StateCount && !IsFull;
        if (!rowIsOpen)
        {
            return false;
        }

        options.Cancellation.ThrowIfCancellationRequested();
        if (Current % 100_000 == 99_999)
        {
            options.Progress($"building the chain: {StateCount:N0} states");
        }

        chain.States[Current].CopyTo(state);
        return true;
    }

    public void Add(ReadOnlySpan<ulong> target, double rate) => chain.Generator.Add(chain.States.Intern(target), rate);

    public Outcome<Chain> Finish() =>
        !IsFull ? chain
        : StateCount > options.MaxStates ? ChainRefusals.TooManyStates(options.MaxStates)
        : chain.Generator.TransitionCount > TransitionLimit(options) ? ChainRefusals.TooManyTransitions(options)
        : ChainRefusals.TooLittleMemory(StateCount);
}
