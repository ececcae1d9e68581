namespace LangPipe.Model.Graphs;

/// <summary>
/// Indicators and the interactions between them, with every instance laid out. A wire makes its two ends one
/// indicator, which has the name of the end that it starts from.
/// </summary>
internal sealed record GraphModel(string Name, Indicator[] Indicators, Interaction[] Interactions)
{
    /// <summary>The instances that it was composed of, at any depth.</summary>
    public Instance[] Instances { get; init; } = [];

    public Wire[] Wires { get; init; } = [];

    public Measure[] Measures { get; init; } = [];

    /// <summary>Safe to call from several threads at once.</summary>
    public MeasureEvaluator Evaluate { get; init; } = (_, _) => { };

    /// <summary>The graph declaration that a message about it points at.</summary>
    public string DeclaredAs { get; init; } = Name;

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
