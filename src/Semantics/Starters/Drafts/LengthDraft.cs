using LangPipe.Data.Cells;
using LangPipe.Semantics.Imports.Surveys;
using LangPipe.Semantics.Starters.Layers;
using LangPipe.Semantics.Starters.Roles;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Starters.Drafts;

/// <summary>How long the mains are: as their lines, or as a column in the unit that makes them plausible.</summary>
internal sealed class LengthDraft
{
    /// <summary>A length in a table may follow the slope, or have been rounded.</summary>
    private const double SameLength = 0.05;

    private static readonly string[] Units = ["m", "ft", "km", "mm"];

    private readonly ImportDraft import;
    private readonly SystemGuesses systems;
    private readonly Func<int, double> metresOf = _ => 0;

    /// <param name="import">Of the mains.</param>
    /// <param name="systems">For measuring lines.</param>
    /// <param name="reading">Which way is taken.</param>
    /// <param name="pipesInRow">2 where a row stands for flow and return.</param>
    /// <param name="spans">The way between the nodes of a row, where those have places and the row has no line.</param>
    public LengthDraft(
        ImportDraft import, SystemGuesses systems, Reading reading, int pipesInRow, NodeSpans? spans = null)
    {
        this.import = import;
        this.systems = systems;
        var (layer, ways) = (import.Layer, Ways().ToList());
        if (spans is not null && pipesInRow == 1 && !layer.Columns.Lengths.Any())
        {
            metresOf = spans.MetresOf;
            import.Set("measure", "straight", "GUESSED: no column has lengths");
            import.Doubt("no column has lengths, so each main is as long as the straight way between its nodes"
                + (spans.HasUnit ? "" : ", whose places are read in m; nothing in the files says their unit"));
        }
        else if (ways is not [] && reading.Pick(Suspect.Lengths, ways) is ({ } column, var unit))
        {
            Read(column, unit, pipesInRow);
            var (amount, scale) = (column.Amounts(), pipesInRow * MetresIn(unit));
            metresOf = row => scale * (amount(row) is >= 0 and var length ? length : column.Median);
        }
        else if (layer.HasLines)
        {
            var plane = systems.PlaneOf(layer);
            metresOf = row => LayerMap.Length(layer.Places.At(row), plane);
            if (systems.Of(layer)?.Unit is null && systems.BareUnit is (var bare, false))
            {
                import.Doubt($"it names no reference system, so its lines are taken to be in {bare}; "
                    + "if not, set `crs` or `coordinate_unit`");
            }
        }
        else
        {
            import.Doubt("no column was found with the lengths of the mains");
        }
    }

    public double MetresOf(int row) => metresOf(row);

    private static double MetresIn(string unit) => Unit.Named(unit)!.Value.ToBase(1);

    /// <summary>A column and its unit, or no column for the lines.</summary>
    private IEnumerable<(ColumnProfile? Column, string Unit)> Ways()
    {
        var (layer, columns) = (import.Layer, import.Columns);
        if (!layer.HasLines)
        {
            var named = columns.Lengths.ToList();
            var unnamed = columns.LikeLengths.Where(
                column => column != layer.Ends?.First && column != layer.Ends?.Second);
            return (named is [] ? unnamed.Take(1) : named.Take(2)).SelectMany(UnitsOf);
        }

        // A line is measured on the ground. The length that a GIS stores is in degrees, feet or Mercator's metres.
        var hasOnlyEnds = layer.Places.Properties.Length > 1;
        var own = columns.Lengths.FirstOrDefault(column => hasOnlyEnds || !column.Name.Say(ColumnWords.OfTheMap));
        if (own is null)
        {
            return [(null, "m")];
        }

        // The small numbers of a sketch pass for degrees.
        var plane = systems.PlaneOf(layer);
        var isMap = layer.Places.System is not null && !hasOnlyEnds
            && layer.Places.Sample.Average(line => LayerMap.Length(line, plane)) <= ModelSurvey.LongestMean;
        return UnitByLines(own) is { } unit ? [(hasOnlyEnds ? own : null, unit)]
            : isMap ? [(null, "m"), UnitsOf(own).First()]
            : [UnitsOf(own).First(), (null, "m")];
    }

    /// <summary>The header's unit, and then those in which the mains are of a usual length.</summary>
    private IEnumerable<(ColumnProfile?, string)> UnitsOf(ColumnProfile column)
    {
        var mean = column.Numbers.Average();
        var isImperial = import.Columns.Diameter is { } size && ColumnGuesses.UnitOfSize(size).Name == "in";
        string[] likely = isImperial ? ["ft", "mi"] : ["m", "km", "mm"];
        var usual = likely.Where(
            unit => mean * MetresIn(unit) is >= ModelSurvey.ShortestMean and <= ModelSurvey.LongestMean);
        return usual.Prepend(ColumnGuesses.UnitOf(column, Dimension.Length)).Append(likely[0]).OfType<string>()
            .Distinct()
            .Select(unit => ((ColumnProfile?)column, unit));
    }

    private string? UnitByLines(ColumnProfile column) =>
        SystemGuesses.Ratio(import.Layer, column, systems.PlaneOf(import.Layer)) is { } ratio
            ? Array.Find(Units, unit => Math.Abs((ratio / MetresIn(unit)) - 1) < SameLength)
            : null;

    private void Read(ColumnProfile column, string unit, int pipesInRow)
    {
        import.Columns.Take(column, "the length", ColumnWords.Length);
        var isStated = unit == ColumnGuesses.UnitOf(column, Dimension.Length);
        var isShown = import.Layer.HasLines && UnitByLines(column) == unit;
        var cell = import.ReadOrUsual(column, unit, mayBeEmpty: false) ?? import.Read(column, unit);
        import.Set(
            "length",
            pipesInRow == 1 ? cell : $"{pipesInRow} * {(cell == import.Read(column, unit) ? cell : $"({cell})")}",
            pipesInRow > 1 ? "of flow and return, since heat stops when either fails" : isStated ? null
                : "the unit is GUESSED");
        if (!isStated && !isShown)
        {
            var mean = import.Layer.Numbers(column.Column, import.Rows).Select(cell => cell.Value).DefaultIfEmpty()
                .Average();
            import.Doubt($"`{column.Column.Header}` is read in {unit}, which makes a main "
                + $"{mean * MetresIn(unit):N0} m long on average; {ColumnGuesses.WhatIsSaidOfUnit(column)}");
        }

        if (import.Layer.Places.Properties.Length <= 1 && import.Layer.HasLines)
        {
            import.Doubt($"`{column.Column.Header}` does not agree with the lines, and is taken to be right");
        }

        if (import.Layer.Numbers(column.Column, import.Rows).Exists(cell => cell.Reading == CellOutcome.Ambiguous))
        {
            import.Set("decimal", Quoting.Quote($"{column.DecimalMark}"),
                "ASSUMED: the lengths do not show their decimal mark");
        }
    }
}
