namespace LangPipe.Model.Graphs;

/// <summary>A whole number from 0 to <paramref name="Max"/>.</summary>
internal readonly record struct Counter(string Name, int Initial, int Max);

/// <summary><paramref name="Text"/> is the new value as it was written.</summary>
internal readonly record struct Assignment(int Variable, Term Value, string Text);

/// <summary>A guarded command: it runs while its condition holds, and when it ends makes all its assignments.</summary>
/// <param name="Condition">Its guard.</param>
/// <param name="Timing">How long it lasts.</param>
/// <param name="Amount">The rate per year of an exponential duration, or the years of a fixed one.</param>
/// <param name="Assignments">Each reads the state from before any of them.</param>
/// <param name="Source">How it was written, and where.</param>
internal sealed record Rule(Term Condition, Timing Timing, Term Amount, Assignment[] Assignments, RuleSource Source)
{
    /// <summary>With the names of the instances that hold it. The copies made for an array share it.</summary>
    public string? Name { get; init; }

    public IEnumerable<Term> Terms => [Condition, Amount, .. Assignments.Select(assignment => assignment.Value)];
}

/// <param name="Guard">Its text from <c>when</c> up to <c>do</c>, on one line.</param>
/// <param name="Context">What the names in that text are relative to: "in a.b, index 2"; or empty.</param>
/// <param name="Declaration">The key by which a message points at it; null for a rule of the prelude.</param>
internal sealed record RuleSource(string Guard, string Context, string? Declaration);
