using LangPipe.Backend.Foundations;
using LangPipe.Backend.Lifetimes.Grades;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Grades;

/// <summary>How long each pipe stays in each grade, and what the surveys say of themselves.</summary>
internal sealed class LadderContent(ReportBuilder report, GradeFit fit)
{
    public const string Title = "Time in each grade";

    /// <summary>With fewer surveyed sewers than this, a pipe's times are mostly those of the rest.</summary>
    private const int FewSewers = 30;

    private const int MostRows = 60;

    /// <summary>
    /// Surveys that err more often than this say that sewers do not go down the ladder as it is taken.
    /// </summary>
    private const double MuchMisreading = 0.25;

    /// <summary>Separate surveys of a sewer seldom agree more often than this.</summary>
    private const double MuchAgreement = 0.9;

    private readonly Dictionary<int, int> surveyed =
        fit.Book.Records.CountBy(record => record.Pipe).ToDictionary();

    /// <summary>The segments without a pipe come first, if they are fitted.</summary>
    private readonly int[] pipes =
    [
        .. fit.Ladders?.Layout.Cohorts.Where(pipe => pipe < 0) ?? [],
        .. fit.Model.Segments.SelectMany(segment => new[] { segment.Pipe, segment.ReplaceWith, segment.RelineWith })
            .Distinct().Where(pipe => pipe >= 0 && fit.Model.Pipes[pipe].Grading?.Course is not null).Order(),
    ];

    private string[] Names => fit.Book.Names;

    /// <summary>Adds to the data's <c>condition</c>, and gives that.</summary>
    public DataBuilder Add(Placement placement)
    {
        var records = fit.Book.Records;
        var repeats = records.SelectMany(record => record.Readings.Zip(record.Readings.Skip(1))).ToList();
        var improved = repeats.Count(pair => pair.Second.Grade < pair.First.Grade);
        var misreading = fit.Ladders?.Process.Misreading;
        var node = report.Data.Child("condition")
            .With("grades", "Grades", Quantity.Text, Cell.List(Names))
            .With("bad_grade", "Bad from", Quantity.Text, Names[fit.Book.Bad])
            .With("surveys", "Surveys", Quantity.Count, records.Length + repeats.Count)
            .With("surveyed_sewers", "Sewers surveyed", Quantity.Count, records.Length)
            .With("repeat_surveys", "Repeat surveys", Quantity.Count, repeats.Count)
            .With("improvements", "Better than before", Quantity.Count, improved)
            .With("misread_by_step", "Misread by a step", Quantity.Share, misreading?.ByStep)
            .With("misread_at_ends", "The same in an end grade", Quantity.Share, misreading?.AtEnds)
            .With("misread_at_random", "Misread at random", Quantity.Share, misreading?.AtRandom)
            .With("carried_forward", "Carried forward", Quantity.Share, ChanceOf(Quirk.CarriedForward))
            .With("overwritten", "Overwritten", Quantity.Share, ChanceOf(Quirk.Overwritten))
            .With("repaired_unrecorded", "Repaired with no record", Quantity.Share, ChanceOf(Quirk.Repaired))
            .With("laid_flawed", "Laid in the second grade", Quantity.Share, ChanceOf(Quirk.LaidFlawed));
        node.AddTable("pipes", pipes.Length)
            .With("name", "Pipe", Quantity.Text, row => NameOf(pipes[row]))
            .With("surveyed_sewers", "Sewers surveyed", Quantity.Count, row => surveyed.GetValueOrDefault(pipes[row]))
            .With("fitted", "Fitted", Quantity.Text, row => IsFitted(pipes[row]))
            .With("time_in_grade_yr", "Time in grade", Quantity.Years, row => Cell.Numbers(StaysOf(pipes[row])))
            .With("time_in_grade_low_yr", "At least", Quantity.Years, row => Ends(pipes[row], range => range.Low))
            .With("time_in_grade_high_yr", "At most", Quantity.Years, row => Ends(pipes[row], range => range.High));
        string?[] findings = [Surveys(repeats.Count, improved), Flaws(), .. Covariates(node)];
        report.Add(placement, Title, [Times(), .. Prose.AllOf(findings)]);
        report.Warn(Copies(repeats.Count, repeats.Count(pair => pair.Second.Grade == pair.First.Grade)), Repairs());
        Warn();
        return node;
    }

    /// <summary>Of the fitted pipes.</summary>
    public Listing Declarations() => new(string.Join('\n',
        pipes.Where(pipe => pipe >= 0 && IsFitted(pipe)).Select(pipe =>
        $"// {NameOf(pipe)}\ntime_in_grade = ["
        + string.Join(", ", StaysOf(pipe).Select(stay => $"{Planning.FittedPipe.Literal(stay)} yr")) + "]")));

    private static string Share(double share) => Digits.Of(Digits.Nearest(share, 2), Quantity.Share);

    private double? ChanceOf(Quirk quirk) => fit.Ladders?.ChanceOf(quirk) is > 0 and var chance ? chance : null;

    private string NameOf(int pipe) => pipe < 0 ? "(no pipe)" : fit.Model.Pipes[pipe].Name;

    private bool IsFitted(int pipe) => pipe < 0 || fit.Model.Pipes[pipe].Grading!.Stays is null;

    private double[] StaysOf(int pipe) =>
        IsFitted(pipe) ? fit.Ladders!.StaysOf(fit.CohortOf(pipe)) : fit.Model.Pipes[pipe].Grading!.Stays!;

    private Bounds? IntervalOf(int pipe, int grade) =>
        IsFitted(pipe) ? fit.Ladders!.IntervalOf(fit.CohortOf(pipe), grade) : null;

    private Cell Ends(int pipe, Func<Bounds, double> end) => IsFitted(pipe)
        ? Cell.Numbers([.. Enumerable.Range(0, Names.Length - 1).Select(grade => end(IntervalOf(pipe, grade)!.Value))])
        : default;

    private TableView Times()
    {
        var steps = Names.Length - 1;
        int PipeOf(int row) => pipes[row / steps];
        var table = new Table(string.Empty, pipes.Length * steps)
            .With("pipe", "Pipe", Quantity.Text, row => NameOf(PipeOf(row)))
            .With("grade", "Grade", Quantity.Text, row => Names[row % steps])
            .With("mean", "Mean time", Quantity.Years, row =>
                Cell.Of(
                    StaysOf(PipeOf(row))[row % steps], IsFitted(PipeOf(row)) ? Exactness.Estimate : Exactness.Exact))
            .With("range", "95% interval", Quantity.Years, row => Cell.Interval(IntervalOf(PipeOf(row), row % steps)))
            .With("surveyed", "Sewers surveyed", Quantity.Count, row =>
                row % steps == 0 ? surveyed.GetValueOrDefault(PipeOf(row)) : default(Cell));
        return table.Whole() with { Top = MostRows };
    }

    private string? Surveys(int repeats, int improved)
    {
        var better = $"{Digits.Of(improved, Quantity.Count)} of {Spelling.Count(repeats, "repeat survey")} gave a "
            + "better grade than the one before. ";
        return fit.Ladders?.Process.Misreading is { } misreading
            ? (repeats > 0 ? better : "No sewer was surveyed twice, so little tells how often a grade is misread. ")
                + $"The fit takes {Share(misreading.ByStep)} of readings to be a grade out, and "
                + $"{Share(misreading.AtRandom)} to say nothing of the sewer."
            : improved > 0 ? better + "With declared times, each sewer's last survey is taken at its word." : null;
    }

    private string? Flaws() => ChanceOf(Quirk.LaidFlawed) is { } chance
        ? $"It takes {Share(chance)} of new sewers to start in grade {Names[1]}. With declared times, none does."
        : null;

    private string? Copies(int repeats, int alike)
    {
        var same = $"{Digits.Of(alike, Quantity.Count)} of {Spelling.Count(repeats, "repeat survey")} give the same "
            + "grade again";
        if ((ChanceOf(Quirk.CarriedForward) ?? ChanceOf(Quirk.Overwritten)) is { } chance)
        {
            return $"{same}, far more than the sewers' ages allow. The fit takes {Share(chance)} of the "
                + (ChanceOf(Quirk.Overwritten) is null
                    ? "later grades for copies of the earlier."
                    : "earlier grades for copies of the later.")
                + " Check how the table was made: if each grade is its own survey's, sewers wear more slowly than "
                + "this forecast says.";
        }

        // Without ages, the fit cannot tell copies from slow wear.
        return fit.Ladders is not null && repeats >= FewSewers && alike > MuchAgreement * repeats
            ? $"{same}. Check how the table was made: if they are copies, sewers wear faster than this forecast says."
            : null;
    }

    private string? Repairs() => ChanceOf(Quirk.Repaired) is { } chance
        ? $"The fit takes {Share(chance)} of the bad sewers that were surveyed again to have been repaired in between, "
            + "with no record. Others that were last seen bad may have been too, and count as bad: survey them before "
            + "any work."
        : null;

    private IEnumerable<string> Covariates(DataBuilder node)
    {
        if (fit.Ladders is not { Trials: [_, ..] trials } ladders)
        {
            return [];
        }

        int PlaceOf(int row) => Array.FindIndex(ladders.Layout.Covariates, one => one.Column == trials[row].Column);
        string Effect(int row) => PlaceOf(row) is >= 0 and var place
            ? EffectOf(ladders.Layout.Covariates[place], ladders.FactorsOf(place))
            : $"{trials[row].Column} is not used: the surveys do not show that it matters.";
        node.AddTable("covariates", trials.Length)
            .With("name", "Column", Quantity.Text, row => trials[row].Column)
            .With("used", "Used", Quantity.Text, row => trials[row].IsKept)
            .With("gain", "Gain", Quantity.Number, row => trials[row].Gain)
            .With("effect", "Effect", Quantity.Text, row => Effect(row));
        return Enumerable.Range(0, trials.Length).Select(Effect);
    }

    private static string EffectOf(PaceCovariate covariate, double[] factors)
    {
        static string Number(double value) => Digits.Of(value, Quantity.Number);
        string Where(double factor) => $"{factor:0.00} times as fast as usual where {covariate.Column} is "
            + (covariate.Labels[Array.IndexOf(factors, factor)] ?? "empty");
        return covariate.Usual is var (low, high)
            ? $"Sewers go down {factors[0]:0.00} times as fast where {covariate.Column} is {Number(high)} as where it "
                + $"is {Number(low)}."
            : $"Sewers go down {Where(factors.Max())}, and {Where(factors.Min())}.";
    }

    /// <summary>A survey shows a pace only against the sewer's age, or against a much earlier survey.</summary>
    private string? Timeless()
    {
        var records = fit.Ladders?.Records ?? [];
        var timed = records.Count(one => one.Laid is not null || one.Readings[^1].Time >= one.Readings[0].Time + 1);
        return timed >= FewSewers || timed == records.Length ? null
            : $"Of {Spelling.Count(records.Length, "surveyed sewer")}, {timed} have an age or surveys a year apart, so "
                + "the times in each grade, and the forecast, are little more than a guess. Give each sewer the year "
                + "when it was `installed`.";
    }

    private void Warn()
    {
        string[] thin = [.. pipes
            .Where(pipe => IsFitted(pipe) && surveyed.GetValueOrDefault(fit.CohortOf(pipe)) < FewSewers)
            .Select(NameOf)];
        report.Warn(
            Timeless(),
            thin is [] ? null : $"Fewer than {FewSewers} sewers of {Spelling.Names(thin)} were surveyed, so their "
                + "times in each grade are rough, and lean on the other pipes'.",
            fit.Ladders?.Process.Misreading is { } errs && errs.ByStep + errs.AtRandom > MuchMisreading
                ? $"The fit has to take {Share(errs.ByStep + errs.AtRandom)} of the surveys for misread. Check the "
                    + "order of the grades and the dates, and test the forecast with `langpipe fit --holdout all`."
                : null,
            fit.Ladders?.Posterior.IsSettled == false
                ? "The fit to the surveys did not settle; do not rely on it." : null);
    }
}
