using LangPipe.Backend.Core;
using LangPipe.Backend.Runs;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Studies;

/// <summary>What a sweep or a comparison keeps of a run: the figures of its report, without the network.</summary>
/// <param name="Name">The network's.</param>
/// <param name="Currency">Null in a model that names no money.</param>
/// <param name="Method">How the run was solved.</param>
/// <param name="Figures">The headlines, then the rest of the summary.</param>
/// <param name="Headlines">Those to show.</param>
/// <param name="Measures">Of the model's graphs, keyed by name.</param>
internal sealed record Digest(
    string Name, string? Currency, Method Method, Field[] Figures, Field[] Headlines, Field[] Measures)
{
    public static Digest Of(RunResult result)
    {
        var report = RunReport.Of(result);
        var figures = report.Headlines.Concat(report.Data.Child("summary").Fields)
            .Concat(report.Data.Child("optimum").Fields.Where(field => field.Key is "proven" or "gap_per_yr"))
            .Concat(report.Data.Child("schedule").Fields.Where(field => field.Key == "lower_bound"))
            .DistinctBy(field => field.Key);
        Field[] measures = report.Data.FindTable("measures") is { } table
            ? [.. Enumerable.Range(0, table.RowCount).Select(row => Measure(table, row))]
            : [];
        return new Digest(
            report.Title, result.Model.Currency, result.Method, [.. figures], [.. report.Headlines], measures);
    }

    public Cell this[string key] => Find(Figures, key);

    /// <summary>A column for each figure that any of the runs has. A null run had no answer.</summary>
    public static void AddColumns(Table table, IReadOnlyList<Digest?> runs)
    {
        table.With("guarantee", "Guarantee", Quantity.Text, row =>
            runs[row] is { } run ? Spelling.Word(run.Method.Guarantee) : null);
        foreach (var column in Columns(runs, run => run.Figures))
        {
            table.With(column.Key, column.Label, column.Quantity, column.At);
        }

        table.With("measures", "Measures", Quantity.Text, row => runs[row] is { Measures: [_, ..] measures }
            ? new Table("measures", measures.Length)
                .With("name", "Measure", Quantity.Text, at => measures[at].Key)
                .With("value", "Value", Quantity.Number, at => measures[at].Value)
            : default(Cell));
    }

    /// <summary>What people are shown of the runs, a row for each: the headlines and the measures.</summary>
    public static List<Column> ShownColumns(IReadOnlyList<Digest?> runs) =>
    [
        .. Columns(runs, run => run.Headlines),
        .. Columns(runs, run => run.Measures).Select(column => column with { Key = $"measure {column.Key}" }),
    ];

    /// <summary>Says how the runs were solved, and warns first if any is not exact.</summary>
    public static void AddMethods(Report report, IEnumerable<Digest> runs)
    {
        List<Digest> all = [.. runs];
        if (all.Exists(run => run["proven"].Content is false))
        {
            report.Warn("Not every policy here is proven to be the best; `langpipe run` says more of each.");
        }

        MethodContent.AddSection(report, [.. all.Select(run => run.Method)]);
    }

    private static IEnumerable<Column> Columns(IReadOnlyList<Digest?> runs, Func<Digest, Field[]> fieldsOf) =>
        runs.OfType<Digest>().SelectMany(fieldsOf).DistinctBy(field => field.Key)
            .Select(field => new Column(field.Key, field.Label, field.Quantity, row =>
                runs[row] is { } run ? Find(fieldsOf(run), field.Key) : default));

    private static Cell Find(Field[] fields, string key) =>
        Array.Find(fields, field => field.Key == key)?.Value ?? default;

    private static Field Measure(Table table, int row)
    {
        var name = (string)table["name"]!.At(row).Content!;
        var label = table["unit"]?.At(row).Content is string unit ? $"{name} ({unit})" : name;
        return new Field(name, label, table["value"]!.Quantity, table["value"]!.At(row));
    }
}
