namespace LangPipe.Model.Graphs;

/// <summary>
/// Variables, and the interactions and rules that change them, with every instance laid out. A wire makes its two ends
/// one indicator, which has the name of the end that it starts from.
/// </summary>
/// <remarks>
/// The variables are numbered with the indicators first and then the counters, and the activities with the interactions
/// first and then the rules.
/// </remarks>
internal sealed record GraphModel(string Name, Indicator[] Indicators, Interaction[] Interactions)
{
    /// <summary>The instances that it was composed of, at any depth.</summary>
    public Instance[] Instances { get; init; } = [];

    public Counter[] Counters { get; init; } = [];

    public Rule[] Rules { get; init; } = [];

    /// <summary>The variables of this <see cref="IndependentParts">part</see>, in order; null for a whole.</summary>
    public int[]? Part { get; init; }

    public Wire[] Wires { get; init; } = [];

    public Measure[] Measures { get; init; } = [];

    /// <summary>The graph declaration that a message about it points at.</summary>
    public string DeclaredAs { get; init; } = Name;

    public int VariableCount => Indicators.Length + Counters.Length;

    public int ActivityCount => Interactions.Length + Rules.Length;

    /// <summary>Those that make up its state.</summary>
    public IEnumerable<int> Variables => Part ?? Enumerable.Range(0, VariableCount);

    public bool IsCounter(int variable) => variable >= Indicators.Length;

    public string NameOf(int variable) =>
        IsCounter(variable) ? Counters[variable - Indicators.Length].Name : Indicators[variable].Name;

    public int MaxOf(int variable) => IsCounter(variable) ? Counters[variable - Indicators.Length].Max : 1;

    /// <summary>Null for an interaction.</summary>
    public Rule? RuleOf(int activity) => activity < Interactions.Length ? null : Rules[activity - Interactions.Length];

    public Timing TimingOf(int activity) => RuleOf(activity)?.Timing ?? Interactions[activity].Timing;

    /// <summary>The indicator that a name stands for, through a wire if need be; −1 if there is none.</summary>
    public int Find(string name) => Array.Find(Wires, wire => wire.To == name)?.Indicator
        ?? Array.FindIndex(Indicators, indicator => indicator.Name == name);
}

/// <param name="Name">With the names of the instances that hold it, as in <c>pump.running</c>.</param>
/// <param name="Initial">Its value at the start.</param>
/// <param name="Owner">An index into <see cref="GraphModel.Instances"/>, or −1 for the graph itself.</param>
internal readonly record struct Indicator(string Name, bool Initial, int Owner = -1);

internal enum Timing : byte
{
    Immediate,
    Exponential,
    Fixed,
}

/// <summary>Starts when one indicator rises or falls and, when it ends, sets or clears another.</summary>
internal readonly record struct Interaction(int Trigger, bool OnRise, int Target, bool Sets)
{
    public Timing Timing { get; init; }

    /// <summary>The rate per year of an exponential duration, or the years of a fixed one.</summary>
    public double Amount { get; init; }

    public bool RunsAtStart { get; init; }
}

internal sealed record Instance(string Name, string Graph);

internal sealed record Wire(string From, string To, int Indicator);
