using LangPipe.Data.Cells;
using LangPipe.Semantics.Starters.Layers;

namespace LangPipe.Semantics.Starters.Drafts;

/// <summary>The pipes of a first model: one for each material, with the register's spellings of it as codes.</summary>
internal sealed class Materials
{
    /// <summary>The pipe that the others extend, and that of a main whose material is not known.</summary>
    public const string Base = "Main";

    /// <summary>A column with more different cells holds something else.</summary>
    private const int Most = 100;

    private readonly OrderedDictionary<string, List<string>> codes = [];

    public static string PipeOf(string spelling) => MaterialFamilies.Of(spelling)
        ?? (MaterialFamilies.IsUnknown(spelling) || CellText.Same(spelling, Base) ? Base : Comments.OneLine(spelling));

    /// <summary>Makes the import choose each row's pipe, if it has a column of materials.</summary>
    public void Read(ImportDraft import)
    {
        if (import.Columns.Material is not { } column)
        {
            return;
        }

        var spellings = DataLayer.Values(column.Column, import.Rows).ConvertAll(value => Comments.OneLine(value.Text));
        if (spellings.Count > Most)
        {
            import.Suggest("pipe", column, null, $"it has {spellings.Count:N0} different values");
            return;
        }

        var hasErrors = import.Rows.Exists(row => CellText.IsFormulaError(column.Column[row]));
        var cell = import.Read(column);
        import.Set("pipe", hasErrors ? $"if {import.Has(column)} then {cell} else {Base}" : cell);
        var known = codes.Values.SelectMany(listed => listed).Select(CellText.Key).ToList();
        foreach (var spelling in spellings.ExceptBy(known, CellText.Key))
        {
            var pipe = PipeOf(spelling);
            codes.TryAdd(pipe, []);
            codes[pipe].Add(spelling);
        }
    }

    /// <summary>The property that gives a pipe its spellings; empty if its name is the only one.</summary>
    public string CodesOf(string pipe) => codes.GetValueOrDefault(pipe, []).Exists(code => !CellText.Same(code, pipe))
        ? $"codes = [{string.Join(", ", codes[pipe].Select(Quoting.Quote))}]"
        : "";

    /// <summary>All but <see cref="Base"/>.</summary>
    public IEnumerable<string> Declarations() => codes.Keys.Where(pipe => pipe != Base).Select(pipe =>
        $"pipe {Quoting.Spell(pipe)} : {Base}{(CodesOf(pipe) is [_, ..] listed ? $" {{ {listed} }}" : "")}");
}
