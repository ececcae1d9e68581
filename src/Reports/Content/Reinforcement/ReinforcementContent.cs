using LangPipe.Backend.Foundations;
using LangPipe.Backend.Planning.Reinforcement;
using LangPipe.Backend.Planning.Reinforcement.Cases;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Reinforcement;

/// <summary>The new valves and links: where, at what price, and what is lost after each.</summary>
internal sealed class ReinforcementContent(ReportBuilder report, ComposedModel model, ReinforcedFigures figures)
{
    private const string Title = "New valves and links";

    private static readonly (Yardstick By, string Key, string Label, Quantity Quantity)[] Losses =
    [
        (Yardstick.CustomerMinutes, "customer_minutes_lost_per_yr", "Minutes lost per customer", Quantity.PerYear),
        (Yardstick.UndeliveredShare, "undelivered_share", "Undelivered share", Quantity.Share),
        (Yardstick.OutageCost, "outage_cost_per_yr", "Outages", Quantity.MoneyPerYear),
    ];

    private readonly ReinforcementStep[] steps = figures.Plan.Steps;
    private readonly NameList names = model.Network.Names;

    /// <summary>People are told of minutes where there are any, whatever the goal.</summary>
    private Yardstick Told => figures.After(0, Yardstick.CustomerMinutes) is null
        ? Yardstick.UndeliveredShare
        : Yardstick.CustomerMinutes;

    public static void AddTo(ReportBuilder report, SolvedModel result)
    {
        if (result.Reinforcement is { } figures)
        {
            new ReinforcementContent(report, result.Model, figures).Add();
        }
    }

    /// <summary>What a sweep or a comparison shows of it.</summary>
    public static Field[] Outcome(ReinforcedFigures? figures) => figures is null ? [] :
    [
        new("reinforcement_spend", "Spend on valves and links", Quantity.Outlay, figures.Spend),
        .. Losses.Select(loss => new Field(
            $"reinforced_{loss.Key}",
            $"{loss.Label} with them",
            loss.Quantity,
            Cell.Of(figures.After(figures.Plan.Steps.Length, loss.By)))).Where(field => !field.Value.IsEmpty).Take(1),
    ];

    private static string KindOf(Upgrade upgrade) => upgrade switch
    {
        NewLink => "link",
        MendedValve => "mend",
        _ => "valve",
    };

    private void Add()
    {
        var (plan, words) = (figures.Plan, new ReinforcementWording(report.Spell, model, figures));
        var data = report.Data.Child("reinforcement")
            .With("goal", "Goal", Quantity.Text, Array.Find(Losses, loss => loss.By == plan.Goal).Key)
            .With("budget", "Budget", Quantity.Outlay, plan.Question.Budget)
            .With("spend", "Spend", Quantity.Outlay, figures.Spend)
            .With("candidates", "Candidates", Quantity.Count, plan.Question.Candidates.Length)
            .With("payback_yr", "Repaid in", Quantity.Years, Estimate(figures.Payback))
            .With("cost_per_customer_minute", "Cost of a minute", Quantity.Money, Estimate(figures.MinutePrice))
            .With("renewal_cost_per_customer_minute", "By renewal", Quantity.Money,
                Estimate(figures.RenewalMinutePrice));
        var table = Filled(data.AddTable("steps", steps.Length));
        report.MapUpgrades(steps.Select(step => step.Upgrade));
        report.Say(words.Answer(Told));
        report.Warn(words.Doubts());
        if (steps is [])
        {
            return;
        }

        var shown = Table.Of(steps.Length, table.Columns).With("what", "What", Quantity.Text, row => words.What(row));
        shown.ElementOf = table.ElementOf;
        var told = Array.Find(Losses, loss => loss.By == Told);
        report.Add(Placement.Decision, Title, [
            .. Prose.AllOf(words.Worth()),
            new TableView(shown, ["number", "what", "spent", told.Key, "delivered_share"]) { MostKept = 1 },
            new Chart(
                "What more money buys", new Axis("Spent", Quantity.Money), new Axis(told.Label, told.Quantity), Curve),
            new Prose(words.Basis()),
        ]);

        static Cell Estimate(double? value) => Cell.Of(value, Exactness.Estimate);
    }

    private Table Filled(Table table)
    {
        table.ElementOf = row => steps[row].Upgrade.Host;
        table.With("number", "No.", Quantity.Count, row => row + 1)
            .With("kind", "Kind", Quantity.Text, row => KindOf(steps[row].Upgrade))
            .With("segment", "Segment", Quantity.Text, row =>
                steps[row].Upgrade is EndValve or InlineValve ? names[steps[row].Upgrade.Host] : null)
            .With("node", "Node", Quantity.Text, row =>
                NameOf((steps[row].Upgrade as EndValve)?.Node ?? Link(row)?.From))
            .With("along_m", "Along", Quantity.Metres, row => (steps[row].Upgrade as InlineValve)?.Along)
            .With("to_node", "To node", Quantity.Text, row => NameOf(Link(row)?.To))
            .With("length_m", "Length", Quantity.Metres, row => Link(row)?.Length)
            .With("diameter_mm", "Diameter (mm)", Quantity.Number, row => Link(row)?.Diameter * 1000)
            .With("opening_time_h", "Opening time", Quantity.Hours, row =>
                Link(row)?.OpeningTime * Assumptions.HoursPerYear)
            .With("valve", "Valve", Quantity.Text, row => NameOf((steps[row].Upgrade as MendedValve)?.Valve))
            .With("cost", "Cost", Quantity.Outlay, row => steps[row].Upgrade.Cost)
            .With("spent", "Spent so far", Quantity.Outlay, row => steps[row].Spent)
            .With("group", "Group", Quantity.Count, row => steps[row].Group + 1);
        foreach (var (by, key, label, quantity) in Losses)
        {
            table.WithFigures(key, label, quantity, row => figures.After(row + 1, by));
        }

        return table.With("delivered_share", "Delivers", Quantity.Share, row =>
            Cell.Of(steps[row].Delivered, Exactness.Estimate))
            .WithKept(model.KeptColumns);

        NewLink? Link(int row) => steps[row].Upgrade as NewLink;

        string? NameOf(int? element) => element is { } known ? names[known] : null;
    }

    /// <summary>A point for each group, since its first steps buy nothing alone.</summary>
    private Series[] Curve()
    {
        (double, double)[] points =
        [
            (0, figures.After(0, Told)!.Value.Value),
            .. steps.Index().GroupBy(step => step.Item.Group).Select(group => group.Last())
                .Select(step => (step.Item.Spent, figures.After(step.Index + 1, Told)!.Value.Value)),
        ];
        return [new("The steps in order", SeriesStyle.Line, points),
            new("All of them", SeriesStyle.Highlight, [points[^1]])];
    }
}
