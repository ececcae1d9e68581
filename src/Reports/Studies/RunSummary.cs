using LangPipe.Backend.Availability.Chains;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Runs;
using LangPipe.Reports.Content;
using LangPipe.Reports.Content.Planning;
using LangPipe.Reports.Content.Reinforcement;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Studies;

/// <summary>What a sweep or a comparison keeps of a run: the figures of its report, without the network.</summary>
/// <param name="Name">The network's.</param>
/// <param name="Currency">Null in a model that names no money.</param>
/// <param name="Method">How the run was solved.</param>
/// <param name="Totals">Its main figures.</param>
/// <param name="Figures">The headlines, then the rest of the summary.</param>
/// <param name="Headlines">Those to show.</param>
/// <param name="PartsOfCost">Of the total cost.</param>
/// <param name="Notes">What the run's own report warns of.</param>
internal sealed record RunSummary(
    string Name, string? Currency, Method Method, KeyFigures Totals, Field[] Figures, Field[] Headlines,
    Field[] PartsOfCost, string[] Notes)
{
    /// <summary>Past this many, the notes of the runs would bury the answer.</summary>
    private const int NotesInLead = 5;

    /// <summary>Of the model's graphs, keyed by name.</summary>
    private Field[] Measures => Array.ConvertAll(Totals.Measures, FieldOf);

    public static RunSummary Of(SolvedModel result)
    {
        var model = result.Model;
        var summary = new SummaryFields(result, new Spelling(model.Currency));
        Field[] headlines = [.. summary.Headlines(), .. ReinforcementContent.Outcome(result.Reinforcement)];
        Field[] proof = result.Optimum is { } optimum ? OptimumContent.Proof(optimum)
            : result.Schedule is { } schedule ? [ScheduleContent.LowerBound(schedule)]
            : [];
        var figures = headlines.Concat(summary.All).Concat(proof).Where(field => !field.Value.IsEmpty);
        return new RunSummary(
            model.Name,
            model.Currency,
            result.Method,
            summary.Figures,
            [.. figures.DistinctBy(field => field.Key)],
            headlines,
            summary.PartsOfCost,
            [.. RunReport.Of(result).Notes]);
    }

    /// <summary>A column for each figure that any of the runs has. A null run had no answer.</summary>
    public static void AddColumns(Table table, IReadOnlyList<RunSummary?> runs)
    {
        table.With("guarantee", "Guarantee", Quantity.Text, row =>
            runs[row] is { } run ? Spelling.Word(run.Method.Guarantee) : null);
        table.With(Columns(runs, run => run.Figures));
        table.With("measures", "Measures", Quantity.Text, row => runs[row] is { Measures: [_, ..] measures }
            ? new Table("measures", measures.Length)
                .With("name", "Measure", Quantity.Text, at => measures[at].Key)
                .With("value", "Value", Quantity.Number, at => measures[at].Value)
            : default(Cell));
        table.With("notes", "Notes", Quantity.Text, row =>
            runs[row] is { Notes: [_, ..] notes } ? Cell.List(notes) : default);
    }

    /// <summary>What people are shown of the runs, a row for each: the headlines and the measures.</summary>
    /// <param name="runs">Null is one without an answer.</param>
    /// <param name="keepsLabels">A figure whose label differs between runs gets a column for each label.</param>
    public static List<Column> ShownColumns(IReadOnlyList<RunSummary?> runs, bool keepsLabels = false) =>
    [
        .. Columns(runs, run => Array.ConvertAll(run.Headlines, field =>
            keepsLabels && field.GeneralLabel is not null ? field with { Key = field.Label } : field)),
        .. Columns(runs, run => run.Measures).Select(column => column with { Key = $"measure {column.Key}" }),
    ];

    /// <summary>The parts of the total cost that any of the runs has.</summary>
    public static IEnumerable<Column> CostColumns(IReadOnlyList<RunSummary?> runs) =>
        Columns(runs, run => run.PartsOfCost).Where(column => column.HasValueIn(runs.Count));

    /// <summary>Passes on what the runs warn of, each note once, and says how they were solved.</summary>
    public static void AddCaveats(ReportBuilder report, IReadOnlyList<(string Label, RunSummary Run)> runs)
    {
        List<string> notes =
        [
            .. from one in runs
               from note in one.Run.Notes
               group one.Label by note into alike
               let isOfAll = alike.Count() == runs.Count
               orderby isOfAll descending
               select isOfAll ? alike.Key : $"With {Spelling.Names([.. alike])}: {alike.Key}",
        ];
        report.Warn(notes.Take(NotesInLead));
        if (notes.Count > NotesInLead)
        {
            report.Warn($"The runs have {Spelling.Count(notes.Count - NotesInLead, "more note")}.");
            report.Add(Placement.Details, "More notes", Prose.AllOf(notes.Skip(NotesInLead)));
        }

        MethodContent.AddSection(report, [.. runs.Select(one => one.Run.Method)]);
    }

    /// <summary>One for each key. It takes its general label if the runs give it different ones.</summary>
    private static IEnumerable<Column> Columns(IReadOnlyList<RunSummary?> runs, Func<RunSummary, Field[]> fieldsOf) =>
        from alike in runs.OfType<RunSummary>().SelectMany(fieldsOf).GroupBy(field => field.Key)
        let first = alike.First()
        let label = alike.All(field => field.Label == first.Label) ? first.Label : first.GeneralLabel ?? first.Label
        select new Column(first.Key, label, first.Quantity, row => runs[row] is { } run
            ? Array.Find(fieldsOf(run), field => field.Key == first.Key)?.Value ?? default
            : default);

    private static Field FieldOf(MeasureValue value)
    {
        var name = value.Measure.Name;
        return new Field(name, value.Measure.Unit is { } unit ? $"{name} ({unit})"
            : name, Quantity.Number, Cell.Of(value.Steady));
    }
}
