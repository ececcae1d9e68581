using LangPipe.Data.Cells;
using LangPipe.Data.Tables;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Starters;

/// <summary>
/// The declarations that import a table of pipes. A guess that its cells do not bear out is commented out.
/// </summary>
internal sealed class TableStarter(ColumnGuesses columns, string path)
{
    private const int MostMaterials = 40;
    private const string Unread = "some of its cells cannot be read";

    private readonly Table table = columns.Table;
    private readonly List<string> pipes = [];
    private readonly List<string> block = [];
    private readonly List<string> assumptions = [];

    private IEnumerable<int> Rows => Enumerable.Range(0, table.RowCount);

    private bool HasLength => columns.Length is not null || columns.HasLines;

    public string Write()
    {
        AddWhatIsNeeded();
        AddLength();
        AddDiameter();
        AddMaterials();
        AddInstalled();
        string[] parts =
        [
            StarterModel.AssumedPipe(HasLength ? "0.2 /km/yr" : "0.02 /yr"),
            string.Join('\n', pipes),
            string.Join('\n', assumptions),
            "// The columns are guessed from the header: check each one.\n"
                + $"import segments from {Quoting.Quote(path)} : Assumed {{\n{string.Join('\n', block)}\n}}",
            columns.HasEnds || columns.HasLines
                ? NextSteps()
                : "// With no columns for the ends of each pipe, this is a register: it is not asked who is supplied.",
        ];
        return string.Join("\n\n", parts.Where(part => part.Length > 0));
    }

    // A header may run over several lines of its cell, and a model's text may not.
    private static string Name(Column column) => Quoting.Quote(column.Header.ReplaceLineEndings(" "));

    private static string Spell(ReadOnlySpan<char> cell) =>
        Quoting.Spell(CellText.Id(cell).ToString().ReplaceLineEndings(" "));

    private void Add(string property, string value, string? remark = null) =>
        block.Add($"{property} = {value}{(remark is null ? "" : $" // {remark}")}");

    private void Suggest(string property, string value, string whyNot) =>
        block.Add($"// {property} = {value}, but {whyNot}");

    private void AddWhatIsNeeded()
    {
        if (table.Sheet is { } sheet)
        {
            Add("sheet", Quoting.Quote(sheet));
        }

        Column?[] needed = columns.HasEnds ? [columns.From, columns.To, columns.Length] : [columns.Length];
        var withGaps = needed.OfType<Column>().Where(column => Rows.Any(row => !Has(column, row))).ToList();
        if (withGaps.Count > 0)
        {
            var filter = string.Join(" and ", withGaps.Select(column => $"has({Name(column)})"));
            Add("where", filter, "some rows lack this, and are left out");
        }

        var kept = Rows.Where(row => withGaps.TrueForAll(column => Has(column, row))).ToList();
        if (columns.Names.FirstOrDefault(column => IsUnique(column, kept)) is { } name)
        {
            Add("name", $"column({Name(name)})");
        }

        if (columns.HasEnds)
        {
            Add("from", $"column({Name(columns.From!)})");
            Add("to", $"column({Name(columns.To!)})");
        }
        else if (columns.HasLines)
        {
            Add("snap", "0.5 m", "ASSUMED: line ends this close are one node");
        }
    }

    private static bool Has(Column column, int row) => !column[row].IsEmpty && !CellText.IsFormulaError(column[row]);

    private static bool IsUnique(Column column, List<int> rows)
    {
        HashSet<string> seen = [];
        return rows.TrueForAll(row => Has(column, row) && seen.Add(CellText.Id(column[row]).ToString()));
    }

    private void AddLength()
    {
        if (columns.Length is not { } length)
        {
            return;
        }

        var unit = UnitOf(length);
        Add("length", $"column({Name(length)}, {unit ?? "m"})", unit is null ? "the unit is ASSUMED" : null);
        if (Numbers(length).Any(cell => cell.Reading == Reading.Ambiguous))
        {
            var mark = table.Separator == ';' ? "," : ".";
            Add("decimal", Quoting.Quote(mark), "ASSUMED: the lengths do not show their decimal mark");
        }
    }

    private void AddDiameter()
    {
        if (columns.Diameter is not { } diameter)
        {
            return;
        }

        var (cells, unit) = (Numbers(diameter), UnitOf(diameter));
        var mean = cells.Select(cell => cell.Value).DefaultIfEmpty().Average();
        var likely = mean switch { < 2 => "m", < 30 => "in", _ => "mm" };
        var value = $"column({Name(diameter)}, {unit ?? likely})";
        if (cells.TrueForAll(cell => cell is { Reading: Reading.Read, Value: >= 0 }))
        {
            Add("diameter", value, unit is null ? "the unit is ASSUMED" : null);
        }
        else
        {
            Suggest("diameter", value, Unread);
        }
    }

    private void AddMaterials()
    {
        if (columns.Material is not { } material)
        {
            return;
        }

        var names = Rows.Select(row => material[row].ToString())
            .Where(name => CellText.Key(name) is not ("" or "ASSUMED")).DistinctBy(CellText.Key).ToList();
        var value = $"column({Name(material)})";
        if (names.Count > MostMaterials)
        {
            Suggest("pipe", value, $"it has {names.Count:N0} different values");
        }
        else if (names.Exists(name => CellText.IsFormulaError(name)))
        {
            Suggest("pipe", value, Unread);
        }
        else
        {
            Add("pipe", value);
            pipes.Add("// One pipe for each material. Give each its own rate in braces.");
            pipes.AddRange(names.Select(name => $"pipe {Spell(name)} : Assumed"));
        }
    }

    private void AddInstalled()
    {
        if (columns.Installed is not { } installed)
        {
            return;
        }

        var reader = new DateReader(installed);
        var years = Rows.Where(row => !installed[row].IsEmpty)
            .Select(row => reader.Read(row, out var date) == Reading.Read ? date.Day.Year : int.MaxValue).ToList();
        if (years.Count > 0 && years.Max() is < 2100 and var latest)
        {
            Add("installed", $"column({Name(installed)})");
            assumptions.Add($"assume {{ year = {latest + 1} }} // ASSUMED: the year after the newest pipe");
        }
        else
        {
            Suggest("installed", $"column({Name(installed)})", Unread);
        }
    }

    private string NextSteps()
    {
        var (source, receiver) = (columns.From, columns.To) is ({ } from, { } to) && table.RowCount > 0
            ? (Spell(from[0]), Spell(to[table.RowCount - 1]))
            : ("plant { x = …; y = … }", "school { x = …; y = … }");
        return $$"""
            // The file does not say where supply comes from or goes to, so for now this is a register of pipes.
            // To learn who is cut off and for how long, name the sources and receivers, or import them:
            // source {{source}}
            // receiver {{receiver}}
            // import receivers from "customers.csv" { name = column("id"); at = column("node") }
            """;
    }

    private static string? UnitOf(Column column) =>
        HeaderUnit.Of(column.Header) is { } named && named.Unit.Dimension == Dimension.Length ? named.Text : null;

    private List<(Reading Reading, double Value)> Numbers(Column column)
    {
        var reader = new NumberReader(table, column);
        return [.. Rows.Where(row => !column[row].IsEmpty).Select(row => (reader.Read(row, out var value), value))];
    }
}
