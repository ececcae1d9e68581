using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>The segments and valves: what to replace, and whose failures matter most.</summary>
internal static class SegmentContent
{
    public const string ReplacementTitle = "What to replace";

    private static readonly string[] ReplacementColumns =
        ["name", "pipe", "length_m", "replace_m_per_yr", "cycle_yr", "replacement_cost_per_yr", "failures_per_yr"];

    private static readonly string[] RiskColumns =
    [
        "name", "zone", "length_m", "failures_per_yr", "mean_outage_h", "share_of_undelivered",
        "outage_cost_per_failure", "damage", "loss_mwh_per_yr", "loss_m3_per_yr", "risk_per_yr",
    ];

    public static NetworkTables AddTo(ReportBuilder report, SolvedModel result)
    {
        var (segments, assets) = result.Model.Segments is [] ? default : AddPipes(report, result);
        var valves = AddValves(report, result);
        var stations = result.Model.Network.StationHosts is [] ? null : AddRanked(
            report, result, StationContent.AddTable(report, result), "Sources and stations that matter most");
        return new NetworkTables(segments, assets, valves, stations);
    }

    /// <summary>Where lines were cut at tees and valves, people are shown the user's own lines: the assets.</summary>
    private static (SharedTable Segments, SharedTable? Assets) AddPipes(ReportBuilder report, SolvedModel result)
    {
        var model = result.Model;
        var figures = result.Components;
        var segments = report.Data.AddTable("segments", model.Segments.Length)
            .With("name", "Segment", Quantity.Text, row => model.Network.Names[row])
            .With("asset", "Asset", Quantity.Text, row =>
                model.Network.Assets is null ? null : model.Network.AssetName(row))
            .With("role", "Role", Quantity.Text, row => NameOf(model.Roles[row]));
        segments.ElementOf = row => row;
        WithImportance(WithPipe(segments, model, figures), result, figures, row => row);
        if (model.Network.Assets is not { } cut)
        {
            AddViews(segments, "Segments that matter most");
            return (new(segments), null);
        }

        figures = result.Assets!;
        var assets = report.Data.AddTable("assets", cut.Count)
            .With("name", "Asset", Quantity.Text, asset => cut.Names[asset])
            .With("piece_count", "Pieces", Quantity.Count, asset => cut.PieceCount(asset));
        assets.ElementOf = cut.FirstPiece;
        WithImportance(WithPipe(assets, model, figures), result, figures, asset => asset)
            .With("logged_failures", "Logged failures", Quantity.Count, asset => figures.LoggedFailures(asset));
        AddViews(assets, "Assets that matter most");
        return (new(segments), new(assets));

        void AddViews(Table table, string title)
        {
            if (model.Strategy is not ScheduleStrategy && result.Policy.Replace.Any(metres => metres > 0))
            {
                report.Add(Placement.Decision, ReplacementTitle, new TableView(table, ReplacementColumns)
                {
                    Where = row => figures.Replaced(row) > 0,
                    RankBy = table.RowCount > TableView.UsualTop ? "replace_m_per_yr" : null,
                });
            }

            AddRisks(report, result, table, title);
        }
    }

    private static SharedTable? AddValves(ReportBuilder report, SolvedModel result)
    {
        var model = result.Model;
        var first = model.Segments.Length;
        var count = model.Network.FirstStation - first;
        if (!model.Valves.Take(count).Any(valve => valve.FailureRate > 0))
        {
            return null;
        }

        var valves = report.Data.AddTable("valves", count)
            .With("name", "Valve", Quantity.Text, row => model.Network.Names[first + row])
            .With("failures_per_yr", "Failures", Quantity.PerYear, row => model.Valves[row].FailureRate);
        valves.ElementOf = row => first + row;
        return AddRanked(report, result, valves, "Valves that matter most");
    }

    private static SharedTable AddRanked(ReportBuilder report, SolvedModel result, Table table, string title)
    {
        AddRisks(report, result, WithImportance(table, result, result.Components, table.ElementOf!), title);
        return new(table);
    }

    private static Table WithPipe(Table table, ComposedModel model, ComponentFigures figures) => table
        .With("pipe", "Pipe", Quantity.Text, row =>
            model.Segments[table.ElementOf!(row)].Pipe is >= 0 and var pipe ? model.Pipes[pipe].Name : null)
        .With("length_m", "Length", Quantity.Metres, row => figures.Length(row))
        .With("age_yr", "Age", Quantity.Years, row => model.Segments[table.ElementOf!(row)].Age)
        .With("failures_per_yr", "Failures", Quantity.PerYear, row => Cell.Of(figures.Failures(row)))
        .With("replace_m_per_yr", "Replace", Quantity.MetresPerYear, row => figures.Replaced(row))
        .With("cycle_yr", "Cycle", Quantity.Years, row => figures.Cycle(row))
        .With("replacement_cost_per_yr", "Cost", Quantity.MoneyPerYear, row => figures.ReplacementCost(row))
        .With("damage", "Damage of a failure", Quantity.Money, row => figures.Damage(row))
        .With(new LossContent(model).PerYear(figures.Loss));

    /// <summary><paramref name="indexOf"/> gives a row's index among the figures.</summary>
    private static Table WithImportance(
        Table table, SolvedModel result, ComponentFigures figures, Func<int, int> indexOf)
    {
        table.With("share_of_undelivered", "Share of undelivered supply", Quantity.Share,
                row => Cell.Of(figures.ShareOfUndelivered(indexOf(row))))
            .With("outage_cost_per_failure", "Outage cost of a failure", Quantity.Money,
                row => Cell.Of(figures.OutageCostPerFailure(indexOf(row))));
        var label = result.Summary is { DamageCost: > 0 } or { LossCost: > 0 } ? "Risk"
            : result.Importance?.OutageCostPerFailure is null ? "Repairs"
            : "Outages and repairs";
        return figures.HasRisk
            ? table.With("risk_per_yr", label, Quantity.MoneyPerYear, row => Cell.Of(figures.Risk(indexOf(row))))
            : table;
    }

    private static void AddRisks(ReportBuilder report, SolvedModel result, Table table, string title)
    {
        var rankBy = result.Importance switch
        {
            { OutageCostPerFailure: not null } => "risk_per_yr",
            _ when result.Summary is { DamageCost: > 0 } or { LossCost: > 0 } && result.Components.HasRisk =>
                "risk_per_yr",
            not null => "share_of_undelivered",
            _ => result.Components.HasRisk ? "risk_per_yr" : "failures_per_yr",
        };
        bool Fails(int row) => result.Rates.Failure[table.ElementOf!(row)] > 0;
        report.Add(Placement.Risks, title, new TableView(table, RiskColumns) { RankBy = rankBy, Where = Fails });
    }

    private static string? NameOf(Role role) => role switch
    {
        Role.Main => "main",
        Role.Transitory => "transitory",
        Role.Terminal => "terminal",
        _ => null,
    };
}
