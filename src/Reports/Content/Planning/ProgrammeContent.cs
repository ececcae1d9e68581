using LangPipe.Backend.Planning.Schedules;
using LangPipe.Backend.Planning.Uncertainty;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>A plan's projects and their jobs: where, how long, what price, what each avoids and why.</summary>
internal sealed class ProgrammeContent(ReportBuilder report, SolvedModel result, Schedule schedule, Payback payback)
{
    private readonly ILookup<int, PlannedProject> projectsByYear = schedule.Projects.ToLookup(project => project.Year);
    private readonly ILookup<int, Replacement> jobsByYear = schedule.Replacements.ToLookup(job => job.Year);
    private readonly ProjectWording wording = new(result, schedule);
    private readonly PipeChange change = new(result.Model, schedule);

    private int Start => schedule.Strategy.Start;

    private string[] Shown =>
    [
        "name", .. change.ChangesSizes ? ["old_pipe", "new_pipe"] : Array.Empty<string>(), "length_m", "cost",
        .. result.GoesByCondition ? ["bad_length_m"] : new[] { "failures_avoided_per_yr", "chance_it_pays" },
        "survey_first", "reason",
    ];

    /// <summary>Only a plan for the least cost sets out to repay its projects.</summary>
    private bool IsMeantToPay => schedule.Strategy.Goal == PlanGoal.Cost;

    public Table ProjectsIn(int year)
    {
        PlannedProject[] rows = [.. projectsByYear[year]];
        return WithKept(TableOf(rows), rows);
    }

    public Table JobsIn(int year)
    {
        Replacement[] rows = [.. jobsByYear[year]];
        return new Table("replace", rows.Length) { ElementOf = row => rows[row].Segment }
            .With("segment", "Segment", Quantity.Text, row => result.Model.Network.Names[rows[row].Segment])
            .With("length_m", "Length", Quantity.Metres, row => rows[row].Length)
            .With("cost", "Cost", Quantity.Outlay, row => rows[row].Cost)
            .With("failures_avoided_per_yr", "Avoids", Quantity.FailuresPerYear, row =>
                Failures(rows[row].FailuresAvoided))
            .With(Saving(row => rows[row].Saving))
            .With("cause", "Cause", Quantity.Text, row => KeyOf(rows[row].Cause))
            .With("reason", "Why", Quantity.Text, row => wording.Reason(rows[row]))
            .With("chance_bad", "Chance bad", Quantity.Share, row => Failures(rows[row].ChanceBad))
            .With("survey_first", "Survey first", Quantity.Text, row => SurveyFirst([rows[row]]))
            .With("relined", "Relined", Quantity.Text, row => rows[row].Relines ? true : default(Cell))
            .With(change.Of(row => [rows[row]]));
    }

    /// <summary>The first year's programme opens the report, and the later ones follow.</summary>
    public void AddSections(NetworkTables tables)
    {
        AddToSegments(tables);
        if (schedule.Projects is not [{ Year: var first }, ..] all)
        {
            return;
        }

        report.MapProjects(all.Select(project => new MappedProject(
            wording.Name(project), Start + project.Year, [.. project.Jobs.Select(job => job.Segment).Distinct()])));
        var firstRows =
            all.Index().DistinctBy(row => row.Item.Year).ToDictionary(row => row.Item.Year, row => row.Index);
        var table = Table.Of(all.Length, TableOf(all).Columns.Where(column => !column.IsForScripts))
            .With("number", "No.", Quantity.Count, row => row + 1 - firstRows[all[row].Year])
            .With("year", "Year", Quantity.CalendarYear, row => Start + all[row].Year);
        table.HoldsProjects = true;
        WithKept(table, all);
        report.Add(
            Placement.Opening,
            $"Programme for {Start + first}",
            new TableView(table, ["number", .. Shown])
            {
                Where = row => all[row].Year == first,
                MostKept = 1,
                IsProgramme = true,
            });
        report.Add(
            Placement.Decision,
            "Projects of later years",
            new TableView(table, ["year", .. Shown]) { Where = row => all[row].Year > first, MostKept = 1 });
    }

    private static string KeyOf(Cause cause) => cause switch
    {
        Cause.Forced => "forced",
        Cause.Pinned => "pinned",
        Cause.Record => "record",
        Cause.Outages => "outages",
        Cause.Damage => "damage",
        Cause.Loss => "loss",
        Cause.Condition => "condition",
        Cause.Wear => "wear",
        Cause.BetterPipe => "better_pipe",
        Cause.Project => "project",
        _ => "cycle",
    };

    private Cell Failures(double? count) => Cell.Of(count, result.Guarantees.OfRates);

    private Cell SurveyFirst(Replacement[] jobs) =>
        result.Condition is { } known ? jobs.Any(known.NeedsSurvey) : default(Cell);

    private Column Saving(Func<int, double?> of) =>
        new("saving_per_yr", "Saves", Quantity.MoneyPerYear, row => Cell.Of(of(row), result.Guarantees.OfPlanCosts))
        {
            IsForScripts = !IsMeantToPay,
        };

    private Table TableOf(PlannedProject[] rows) => new Table("projects", rows.Length)
        .With("name", "Project", Quantity.Text, row => wording.Name(rows[row]))
        .With("id", "Id", Quantity.Text, row => rows[row].Id)
        .With("decision", "Decision", Quantity.Text, row => ProjectWording.DecisionOf(InItsYear(rows[row])))
        .With("segments", "Segments", Quantity.Text, row => SegmentsOf(rows[row], _ => true))
        .With("length_m", "Length", Quantity.Metres, row => rows[row].Length)
        .With("cost", "Cost", Quantity.Outlay, row => rows[row].Cost)
        .With("own_cost", "Own cost", Quantity.Outlay, row => rows[row].OwnCost)
        .With("failures_avoided_per_yr", "Failures avoided", Quantity.FailuresPerYear, row =>
            Failures(rows[row].FailuresAvoided))
        .With(Saving(row => rows[row].Saving))
        .With(new Column("chance_it_pays", "Chance it pays", Quantity.Share, row => payback.ChanceOf(rows[row]))
        {
            IsForScripts = !IsMeantToPay,
        })
        .With("bad_length_m", "Likely bad", Quantity.Metres, row =>
            Failures(result.Condition is null ? null : rows[row].Jobs.Sum(job => job.Length * job.ChanceBad)))
        .With("survey_first", "Survey first", Quantity.Text, row => SurveyFirst(rows[row].Jobs))
        .With("reason", "Why", Quantity.Text, row => wording.Reason(rows[row]))
        .With(change.Of(row => rows[row].Jobs))
        .With("reline", "Reline", Quantity.Text, row => SegmentsOf(rows[row], job => job.Relines))
        .With("in_part", "In part", Quantity.Text, row =>
            SegmentsOf(rows[row], job => job.Lot >= 0 && schedule.Problem.Lots[job.Lot].IsPart));

    /// <summary>A row that was fixed for a year now past is only a proposal.</summary>
    private ListedProject? InItsYear(PlannedProject project) =>
        project.Listed is { } row && !row.IsOverdueIn(Start) ? row : null;

    private Cell SegmentsOf(PlannedProject project, Func<Replacement, bool> isMeant) =>
        wording.ListOf(project.Jobs.Where(isMeant).Select(job => job.Segment));

    /// <summary>A project has each value that its segments have in the user's columns, the longest first.</summary>
    private Table WithKept(Table table, PlannedProject[] rows) =>
        table.WithKept(result.Model.KeptColumns, own => row => rows[row].Jobs.OrderByDescending(job => job.Length)
            .Select(job => own.Texts[job.Segment]).OfType<string>().Distinct().ToArray() is [_, ..] values
                ? string.Join(", ", values)
                : null);

    private void AddToSegments(NetworkTables tables)
    {
        var first = result.FirstWork();
        tables.Segments?
            .With("replace_year", "Renew in", Quantity.CalendarYear, row => Start + first[row]?.Job.Year)
            .With("replace_reason", "Why", Quantity.Text, row => first[row] is { } one ? wording.Reason(one.Job) : null)
            .With("project", "Project", Quantity.Text, row => first[row] is { } one ? wording.Name(one.Project) : null);
        tables.Assets?.With("replace_year", "Renew from", Quantity.CalendarYear, asset =>
            Start + result.Model.Network.Assets!.Pieces(asset).Min(piece => first[piece]?.Job.Year));
    }
}
