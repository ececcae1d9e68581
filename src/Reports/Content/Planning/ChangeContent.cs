using LangPipe.Backend.Planning.Schedules;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>How a plan stands to the utility's own programme: what is changed, overdue or settled.</summary>
internal sealed class ChangeContent(ReportBuilder report, SolvedModel result, Schedule schedule)
{
    private const int MostNamed = 3;
    private const int ChangesShown = 30;

    private readonly ProjectWording wording = new(result, schedule);
    private readonly Outlook listed = schedule.Listed!;
    private readonly Departure[] changes = schedule.Departures;

    private int Start => schedule.Strategy.Start;

    private ListedProject[] Rows => result.Model.Programme;

    /// <summary>For the opening: how much of the programme stays, and what the changes gain.</summary>
    public string Sentence()
    {
        var proposals = Rows.Where(row => row.IsProposalIn(Start) && row.Year < Start + schedule.Strategy.Horizon)
            .ToList();
        var changed = changes.Select(change => change.Listed).ToHashSet();
        var added = changes.Count(change => change is { Kind: DepartureKind.New, IsPart: false });
        var adds = $"adds {(added == 0 ? "no project" : Spelling.Count(added, "project"))}";
        return (proposals is []
                ? $"The plan keeps your decisions, and {adds}."
                : $"Of your {Spelling.Count(proposals.Count, "proposal")} the plan keeps "
                    + $"{Digits.Of(proposals.Count(row => !changed.Contains(row)), Quantity.Count)} unchanged, and it "
                    + $"{adds}.")
            + (changes is [] || proposals is [] ? "" : Worth());
    }

    public void Add()
    {
        var node = report.Data.Child("schedule");
        var table = node.AddTable("changes", changes.Length)
            .With("project", "Project", Quantity.Text, row => NameOf(changes[row]))
            .With("id", "Id", Quantity.Text, row => changes[row].Listed?.Id ?? changes[row].Planned?.Id)
            .With("change", "Change", Quantity.Text, row => Spelling.Word(changes[row].Kind))
            .With("from_year", "Proposed for", Quantity.CalendarYear, row => changes[row].Listed?.Year)
            .With("to_year", "Planned for", Quantity.CalendarYear, row => Start + changes[row].Planned?.Year)
            .With("length_m", "Length", Quantity.Metres, row => changes[row].Length)
            .With("reason", "Why", Quantity.Text, row => Reason(changes[row]));
        var overdue = Array.FindAll(Rows, row => row.IsOverdueIn(Start));
        var planned = schedule.Projects.ToLookup(project => project.Listed);
        var late = Listing(node.AddTable("overdue", overdue.Length), overdue)
            .With("to_year", "Planned for", Quantity.CalendarYear, row =>
                Start + planned[overdue[row]].FirstOrDefault()?.Year);
        var settled = Settled();
        report.MapSettled(settled);
        Listing(node.AddTable("settled", settled.Length), settled)
            .With("segments", "Segments", Quantity.Text, row => NamesOf(settled[row].Works))
            .With("reline", "Reline", Quantity.Text, row => NamesOf(settled[row].Works.Where(work => work.Relines)))
            .With("own_cost", "Own cost", Quantity.Outlay, row => settled[row].Cost);

        report.Warn(Overdue(overdue), OverBudget());
        report.Add(
            Placement.Decision,
            "Changes to your programme",
            changes is [] ? null
                : new TableView(table, ["project", "change", "from_year", "to_year", "length_m", "reason"])
                {
                    Top = ChangesShown,
                });
        report.Add(
            Placement.Decision,
            "Due and not done",
            overdue is [] ? null : new TableView(late, ["name", "year", "decision", "to_year"]));
    }

    private static Table Listing(Table table, ListedProject[] rows) => table
        .With("year", "Year", Quantity.CalendarYear, row => rows[row].Year)
        .With("name", "Project", Quantity.Text, row => rows[row].Name)
        .With("id", "Id", Quantity.Text, row => rows[row].Id)
        .With("decision", "Decision", Quantity.Text, row => ProjectWording.DecisionOf(rows[row]));

    /// <summary>A proposal for past the horizon is carried on, unless the plan takes up some of its pipe.</summary>
    private ListedProject[] Settled()
    {
        var renewed = schedule.Replacements.Select(job => job.Segment).ToHashSet();
        return Array.FindAll(Rows, row => row.Decision is Decision.Vetoed or Decision.Done
            || (row.Year > schedule.Strategy.End && !row.Works.Any(work => renewed.Contains(work.Segment))));
    }

    private Cell NamesOf(IEnumerable<ListedWork> works) => wording.ListOf(works.Select(work => work.Segment));

    private string NameOf(Departure change) => change.Listed?.Name ?? wording.Name(change.Planned!);

    private string Worth()
    {
        var (ofPlan, ofListed) = (schedule.Planned.Evaluation, listed.Evaluation);
        string Outcome(Outlook outlook) => schedule.Strategy.Goal switch
        {
            PlanGoal.Cost =>
                report.Spell.Amount(outlook.GoalValue, Quantity.Outlay, result.Guarantees.OfPlanCosts),
            _ => report.Spell.Amount(
                1 - (outlook.GoalValue / schedule.Idle.GoalValue), Quantity.Share, result.Method.Guarantee),
        };
        var (verb, noun) = schedule.Strategy.Goal == PlanGoal.Cost
            ? ("has a present cost of", "")
            : ("avoids", $" of the {ScheduleWording.GoalNoun(schedule.Strategy)}");
        return $" As it stands your programme spends {Money(ofListed.Spend.Sum())} and {verb} {Outcome(listed)}{noun}; "
            + $"the plan spends {Money(ofPlan.Spend.Sum())} and {verb} {Outcome(schedule.Planned)}.";
    }

    private string? Overdue(ListedProject[] rows) => rows is [] ? null
        : $"{Spelling.Count(rows.Length, "project")} fell due before {Start} and {(rows is [_] ? "is" : "are")} not "
            + $"marked done: {Spelling.Names([.. rows.Select(row => row.Name)], MostNamed)}. The plan takes "
            + $"{(rows is [_] ? "it as a proposal" : "them as proposals")} for {Start}.";

    private string? OverBudget() =>
        Enumerable.Range(0, schedule.Strategy.Horizon).Where(IsOverBudget).ToList() is [var first, ..] years
            ? $"As it stands your programme spends {Money(listed.Evaluation.Spend[first])} in {Start + first}, where "
                + $"the budget is {Money(schedule.Strategy.Budgets![first])}"
                + (years is [_] ? "." : $". It passes the budget in {years.Count} years.")
            : null;

    private bool IsOverBudget(int year) => year < schedule.Strategy.Horizon
        && listed.Evaluation.Spend[year] > (1 + 1e-9) * schedule.Strategy.Budgets?[year];

    private string Reason(Departure change)
    {
        if (change.Listed is not { } row)
        {
            return (change.IsPart ? "added to it: " : "") + wording.Reason(change.Planned!);
        }

        var year = Math.Max(Start, row.Year!.Value);
        return (change.IsPart ? "in part: " : "") + change.Cause switch
        {
            DepartureCause.Settled => "another decision, or the model, keeps its pipe or fixes its year",
            DepartureCause.DugAgain =>
                $"its street would be dug twice within {Spelling.Count(schedule.Strategy.DigAgainAfter, "year")}",
            DepartureCause.OtherCure => "the plan weighs relining against replacing, and takes the other",
            _ when change.Kind == DepartureKind.Earlier =>
                $"it is worth doing sooner: {wording.Reason(change.Planned!)}",
            _ => Weighed(change, year) + (IsOverBudget(year - Start) ? $"; the programme passes {year}'s budget" : ""),
        };
    }

    private string Weighed(Departure change, int year) => change switch
    {
        { Return: 0 } => "it would gain nothing, or no year can pay for it whole",
        { Return: < 1 } when schedule.Strategy.Goal == PlanGoal.Cost =>
            $"in {year} it would repay only {change.Return:0%} of its price",
        { UsualReturn: { } usual } when change.Return < usual =>
            $"for the money it does {change.Return / usual:0%} as much as the plan's work of {year}",
        _ => $"it does not fit {year}'s budget as well as other work",
    };

    private string Money(double amount) => report.Spell.Amount(amount, Quantity.Outlay);
}
