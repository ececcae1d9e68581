using LangPipe.Model;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Imports.Rows;

/// <summary>
/// The properties that an import gives to each thing, worked out by column as far as their values are numbers with
/// nothing to report. The rest are left to be evaluated in their rows, which is where all messages come from.
/// </summary>
internal sealed class PropertyColumns
{
    private readonly int rowCount;

    /// <summary>Column after column, with NaN for what is left to its row.</summary>
    private readonly double[] numbers;

    /// <summary>By property, where its column starts; below 0 if it has none.</summary>
    private readonly int[] starts;

    /// <summary>Null unless every property has a column.</summary>
    private readonly SettingTable? table;

    public PropertyColumns(BoundProperty[] properties, int rowCount)
    {
        All = properties;
        this.rowCount = rowCount;
        var fits = (long)properties.Length * rowCount <= Array.MaxLength;
        var byColumn = Array.FindAll(properties, property => fits && property.Bound.RunsByColumn);
        starts = Array.ConvertAll(properties, one => Array.IndexOf(byColumn, one) * rowCount);
        numbers = GC.AllocateUninitializedArray<double>(byColumn.Length * rowCount);
        Cores.Each(rowCount, byColumn.Length, index => Evaluate(byColumn[index], index * rowCount));
        table = properties is [_, ..] && byColumn.Length == properties.Length
            ? SettingTable.OfColumns(properties, numbers)
            : null;
    }

    public BoundProperty[] All { get; }

    /// <summary>Null if it is left to its row.</summary>
    public double? At(int property, int row) =>
        starts[property] >= 0 && numbers[starts[property] + row] is not double.NaN and var number ? number : null;

    /// <summary>Null if any is left to the row.</summary>
    public Settings? WholeRow(int row)
    {
        for (var at = row; table is not null && at < numbers.Length; at += rowCount)
        {
            if (double.IsNaN(numbers[at]))
            {
                return null;
            }
        }

        return table is null ? null : new Settings(table, row, isBroken: false);
    }

    private void Evaluate(BoundProperty property, int start)
    {
        var column = numbers.AsSpan(start, rowCount);
        property.Bound.EvaluateInto(column);
        Plausibility.LeaveToRows(property, column);
    }
}
