using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Grades;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Grades;

/// <summary>What <c>langpipe fit</c> says of the surveys, alone or beside a failure log.</summary>
internal static class SurveyFitReport
{
    private const int MostRows = 60;

    private static readonly Method Likelihood = new(
        "hidden_markov",
        Exactness.Estimate,
        "A sewer is laid in the best grade and steps down one grade at a time, after a random stay in each. The mean "
            + "stays, and how often a survey misreads the grade, are those that make the surveys likeliest, with each "
            + "pipe drawn towards the rest. Intervals allow for chance, not for surveys that sought out the bad "
            + "sewers, nor for bad ones that have left the register.");

    /// <summary><paramref name="ofLog"/> begins the report of the log.</summary>
    public static Report Of<T>(FitFindings<T> found, Func<T, ReportBuilder> ofLog)
        where T : class
    {
        var report = found.OfLog is { } log ? ofLog(log) : Begin(found.Grades!.Model);
        if (found.Grades is { } fit)
        {
            AddTo(report, fit, found.Holdouts);
        }

        return report.Build();
    }

    private static ReportBuilder Begin(ComposedModel model)
    {
        var report = new ReportBuilder(model.Name, model.Currency);
        NetworkContent.AddTo(report, model);
        MethodContent.AddData(report, Likelihood);
        report.Warn(model.Caveats);
        return report;
    }

    private static void AddTo(ReportBuilder report, GradeFit fit, GradeHoldout[] holdouts)
    {
        var records = fit.Ladders!.Records;
        var times = records.SelectMany(record => record.Readings).Select(reading => (int)reading.Time).ToList();
        report.Say($"The times in each grade rest on {Spelling.Count(times.Count, "survey")} of "
            + $"{Spelling.Count(records.Length, "sewer")}, "
            + $"made in {Planning.YearsAhead.Span(times.Min(), times.Max())}.");
        var content = new LadderContent(report, fit);
        var node = content.Add(Placement.Decision);
        report.Add(Placement.Costs, "Declarations to paste", content.Declarations());
        report.Add(
            Placement.Method,
            "Method and guarantee",
            new Prose("Every time is an estimate. " + Likelihood.Description));
        if (holdouts is not [])
        {
            AddHoldouts(report, node, holdouts);
        }
    }

    private static void AddHoldouts(ReportBuilder report, DataBuilder node, GradeHoldout[] tests)
    {
        var table = node.AddTable("holdouts", tests.Length)
            .With("year", "From", Quantity.CalendarYear, row => tests[row].Year)
            .With("sewers", "Sewers", Quantity.Count, row => tests[row].Sewers)
            .With("predicted_bad", "Expected bad", Quantity.Number, row => tests[row].Predicted)
            .With("observed_bad", "Found bad", Quantity.Count, row => tests[row].Observed);
        (string Key, string Label, Func<GradeHoldout, GradeRanking> Of)[] orders =
        [
            ("fit", "fit", test => test.ByFit), ("age", "age", test => test.ByAge),
            ("last_grade", "last grade", test => test.ByLastGrade),
        ];
        foreach (var (key, label, of) in orders)
        {
            table.With($"found_by_{key}", $"By {label}", Quantity.Share, row => of(tests[row]).FoundInFirstFifth);
        }

        var view = table.Whole() with { Top = MostRows };
        foreach (var (key, label, of) in orders)
        {
            table.With(
                $"concordance_by_{key}", $"Concordance by {label}", Quantity.Number, row => of(tests[row]).Concordance);
        }

        report.Add(
            Placement.Decision,
            "Test on later surveys",
            view,
            new Prose("Each row fits the surveys before its year, and foretells each sewer's first survey from then "
                + "on. The last three columns give the share of the bad ones that stand in the first fifth of an "
                + "order: by the fit's chance, oldest first, and worst last grade first."));
        report.Say(tests is [var only] ? Verdict(only) : null);
    }

    private static string Verdict(GradeHoldout test)
    {
        static string Share(GradeRanking order) => Digits.Of(order.FoundInFirstFifth!.Value, Quantity.Share);
        return $"Fitted to the surveys before {test.Year}, it expects {test.Predicted:N0} of the "
            + $"{Spelling.Count(test.Sewers, "sewer")} surveyed since to be found bad, and {test.Observed:N0} were."
            + (test.ByFit.FoundInFirstFifth is null ? "" : $" The fifth that it ranks worst holds {Share(test.ByFit)} "
                + $"of those, the oldest fifth {Share(test.ByAge)}, and the worst fifth by last grade "
                + $"{Share(test.ByLastGrade)}.");
    }
}
