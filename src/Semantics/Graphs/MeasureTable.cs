using LangPipe.Model.Graphs;
using LangPipe.Semantics.Expressions;

namespace LangPipe.Semantics.Graphs;

/// <summary>
/// The measures of one system. They are evaluated in turn, so one that uses another only reads its value.
/// </summary>
internal sealed class MeasureTable
{
    /// <summary>What bound expressions read, since they take no arguments. Runs of a simulation share them.</summary>
    [ThreadStatic]
    private static (bool[] Marking, double[] Values) present;

    private readonly List<Measure?> measures = [];
    private readonly List<(int Slot, Bound Value)> inOrderOfUse = [];

    /// <summary>An indicator is true or false, and 1 or 0 in arithmetic.</summary>
    public static Bound Reading(Signal signal) => Truth(() => present.Marking[signal.Index]);

    /// <summary>Keeps a measure's place in the report.</summary>
    public int Reserve()
    {
        measures.Add(null);
        return measures.Count - 1;
    }

    /// <summary>Gives what other measures read of it.</summary>
    public Bound Define(int slot, Measure measure, Bound value)
    {
        measures[slot] = measure;
        inOrderOfUse.Add((slot, value));
        Value Read() => present.Values[slot];
        return measure.IsTruthValue ? Truth(Read) : new Bound(value.Type, Read);
    }

    public Measure[] InDeclarationOrder() => [.. measures.OfType<Measure>()];

    public void Evaluate(bool[] marking, double[] values)
    {
        present = (marking, values);
        foreach (var (slot, bound) in inOrderOfUse)
        {
            var value = bound.Evaluate();
            if (value.Fault is not null)
            {
                Array.Clear(values);
                values[slot] = double.NaN;
                return;
            }

            values[slot] = value.Number;
        }
    }

    private static Bound Truth(Func<Value> read) => new(DataType.Boolean, read)
    {
        ReadAs = wanted => new Bound(wanted.Kind == DataKind.Number ? DataType.PlainNumber : DataType.Boolean, read),
    };
}
