namespace LangPipe.Model.Graphs;

/// <summary>A number that depends on the indicators, whose mean over time is asked. True counts as 1.</summary>
internal sealed record Measure(string Name, string Text, Term Term, bool IsTruthValue);

/// <summary>The value of a measure, given the value of every indicator.</summary>
internal delegate double Term(ReadOnlySpan<bool> marking);
