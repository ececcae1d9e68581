namespace LangPipe.Model.Graphs;

/// <summary>What is asked of a graph model: the mean of a term over time, or a term made of statistics.</summary>
/// <param name="Name">With the names of the instances that hold it.</param>
/// <param name="Text">Its expression, as it was written.</param>
/// <param name="Value">It reads the state or statistics, never both.</param>
/// <param name="IsTruthValue">Its mean is then a share of the time.</param>
/// <param name="Unit">Null for a truth value or a plain number.</param>
internal sealed record Measure(string Name, string Text, Term Value, bool IsTruthValue, string? Unit = null)
{
    public bool IsMeanOverTime => !Value.ReadsStatistics;
}
