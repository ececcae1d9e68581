namespace LangPipe.Model.Graphs;

/// <summary>A value that depends on the indicators, whose mean over time is asked. True counts as 1.</summary>
/// <param name="Name">With the names of the instances that hold it.</param>
/// <param name="Text">Its expression, as it was written.</param>
/// <param name="IsTruthValue">Its mean is then a share of the time.</param>
/// <param name="Unit">Null for a truth value or a plain number.</param>
internal sealed record Measure(string Name, string Text, bool IsTruthValue, string? Unit = null);

/// <summary>Writes the value of each measure under a marking; NaN for one that has none there.</summary>
internal delegate void MeasureEvaluator(bool[] marking, double[] values);
