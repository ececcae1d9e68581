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

    private const string Legend = "A Brier score is the mean squared error of the chances. The rules are "
        + "the share of bad grades at that age, that the last grade stays, and the share in all. What an order finds "
        + "is the share of the bad ones in its first fifth.";

    private static readonly Method Likelihood = new(
        "hidden_markov",
        Exactness.Estimate,
        "A sewer steps down one grade at a time, after a random stay in each. The mean stays, and how often a survey "
            + "misreads the grade, are those that make the surveys likeliest, with each pipe drawn towards the rest. "
            + "Intervals allow for chance, not for surveys that sought out the bad sewers, nor for bad ones that have "
            + "left the register.");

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
            + Spelling.Count(records.Length, "sewer")
            + (Array.Exists(records, record => record.HasAssumedYears)
                ? "."
                : $", made in {Planning.YearsAhead.Span(times.Min(), times.Max())}."));
        var content = new LadderContent(report, fit);
        var node = content.Add(Placement.Decision);
        report.Add(Placement.Costs, "Declarations to paste", content.Declarations());
        report.Add(
            Placement.Method,
            "Method and guarantee",
            new Prose("Every time is an estimate. " + Likelihood.Description));
        var byYear = Array.FindAll(holdouts, test => test.Year is not null);
        if (byYear is not [])
        {
            report.Add(
                Placement.Decision,
                "Test on later surveys",
                [
                    .. Views(node.AddTable("holdouts", byYear.Length)
                        .With("year", "From", Quantity.CalendarYear, row => byYear[row].Year)
                        .With("sewers", "Sewers", Quantity.Count, row => byYear[row].Surveys), byYear),
                    new Prose("Each row fits the surveys before its year, and foretells each sewer's first survey "
                        + "from then on. " + Legend),
                ]);
            report.Say(byYear is [var only]
                ? $"Fitted to the surveys before {only.Year}, it expects {only.ByFit.Score.Predicted:N0} of the "
                    + $"{Spelling.Count(only.Surveys, "sewer")} surveyed since to be found bad, {Verdict(only)}"
                : null);
        }

        if (Array.Find(holdouts, test => test.Year is null) is { } bySewer)
        {
            report.Add(
                Placement.Decision,
                "Test on other sewers",
                [
                    .. Views(node.AddTable("cross_validation", 1)
                        .With("surveys", "Surveys", Quantity.Count, _ => bySewer.Surveys), [bySewer]),
                    new Prose($"The sewers are held out in {GradeHoldout.Folds} parts, and each survey is foretold by "
                        + "a fit to the other parts. That tests which sewers are bad, and not how fast they will "
                        + "become so. " + (byYear is [] ? Legend : "")),
                ]);
            report.Say((byYear is [] ? $"No year is held out, since {WhyNoYear(fit.Ladders)}. " : "")
                + $"Fitted to other sewers, it expects {bySewer.ByFit.Score.Predicted:N0} of "
                + $"{Spelling.Count(bySewer.Surveys, "survey")} to be bad, {Verdict(bySewer)}");
        }
    }

    private static string WhyNoYear(LadderFit fit) =>
        fit.Records.All(record => record.HasAssumedYears) ? "the surveys have no dates"
            : fit.ChanceOf(Quirk.Overwritten) > 0 ? "the earlier grades seem to be copies of the later"
            : "none has enough surveys on both sides";

    /// <summary>Adds the results to a table that says which tests these are. Gives the scores and the orders.</summary>
    private static TableView[] Views(Table table, GradeHoldout[] tests)
    {
        string[] which = [.. table.Columns.Select(column => column.Key)];
        table.With("predicted_bad", "Expected bad", Quantity.Number, row => tests[row].ByFit.Score.Predicted)
            .With("observed_bad", "Found bad", Quantity.Count, row => tests[row].Observed);
        (string Key, string Label, Func<GradeHoldout, (GradeScore Score, GradeRanking Order)> Of)[] ways =
        [
            ("fit", "fit", test => test.ByFit), ("age", "age", test => test.ByAge),
            ("last_grade", "last grade", test => test.ByLastGrade),
            ("average", "average", test => (test.ByAverage, default)),
        ];
        void Add(string key, string label, Quantity quantity, Range of, Func<GradeScore, GradeRanking, Cell> cell) =>
            Array.ForEach(ways[of], way => table.With(
                $"{key}_by_{way.Key}", $"{label} {way.Label}", quantity,
                row => cell(way.Of(tests[row]).Score, way.Of(tests[row]).Order)));
        Add("brier", "Brier by", Quantity.Number, .., (score, _) => score.Brier);
        var scores = table.Whole() with { Top = MostRows };
        Add("found", "Found by", Quantity.Share, ..^1, (_, order) => order.FoundInFirstFifth);
        Add("concordance", "Concordance by", Quantity.Number, ..^1, (_, order) => order.Concordance);
        Add("predicted", "Expected by", Quantity.Number, 1.., (score, _) => score.Predicted);
        string[] found = [which[0], .. ways[..^1].Select(way => $"found_by_{way.Key}")];
        return [scores, new TableView(table, found) { Top = MostRows }];
    }

    private static string Verdict(GradeHoldout test)
    {
        static string Share(GradeRanking order) => Digits.Of(order.FoundInFirstFifth!.Value, Quantity.Share);
        var (rule, error) = new[]
        {
            ("going by age", test.ByAge.Score.Brier), ("keeping the last grade", test.ByLastGrade.Score.Brier),
            ("the average", test.ByAverage.Brier),
        }.MinBy(rival => rival.Brier);
        return $"and {test.Observed:N0} were. Its Brier score is {test.ByFit.Score.Brier:0.000}, against {error:0.000} "
            + $"for the best plain rule, {rule}; less is better."
            + (test.ByFit.Score.Brier < error ? "" : " So here the fit is no better a guide than that rule.")
            + (test.ByFit.Order.FoundInFirstFifth is null ? "" : " The fifth that it ranks worst holds "
                + $"{Share(test.ByFit.Order)} of the bad ones, the oldest fifth {Share(test.ByAge.Order)}, and the "
                + $"worst fifth by last grade {Share(test.ByLastGrade.Order)}.");
    }
}
