using LangPipe.Backend.Foundations;
using LangPipe.Backend.Planning.Schedules;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content.Planning;

/// <summary>What keeps each segment out of the plan, by how much, and when its turn would come.</summary>
internal sealed class OmissionContent(SolvedModel result, ScheduleStrategy strategy)
{
    private const int RowsShown = 5;

    private readonly ComposedModel model = result.Model;

    // A study builds many reports and reads none of this.
    private readonly Lazy<WaitingList> waiting =
        new(() => new(result.Schedule!, result.Importance?.ShareOfUndelivered, result.Rates));

    private Omission?[] BySegment => waiting.Value.BySegment;

    private int End => strategy.End;

    public void AddTo(ReportBuilder report, NetworkTables tables)
    {
        AddColumns(tables.Segments, segment => segment);
        AddColumns(tables.Assets, NearestPiece);

        // People are shown the user's own lines.
        var assets = model.Network.Assets;
        var figures = result.Assets ?? result.Components;
        int? SegmentOf(int row) => assets is null ? row : NearestPiece(row);
        var table = new Table("left_out", assets?.Count ?? model.Segments.Length)
        {
            ElementOf = row => SegmentOf(row) ?? assets!.FirstPiece(row),
        };
        table.With("name", assets is null ? "Segment" : "Asset", Quantity.Text, row =>
                model.Network.AssetName(table.ElementOf(row)))
            .With("site", "Site", Quantity.Text, row => model.Segments[table.ElementOf(row)].Site)
            .With("length_m", "Length", Quantity.Metres, row => figures.Length(row))
            .With("reason", "Why not", Quantity.Text, row => Reason(table.ElementOf(row)))
            .With("nearness", "Nearness", Quantity.Number, row => BySegment[table.ElementOf(row)]?.ShareOfCut);
        report.Add(
            Placement.Decision,
            "What is left out, and why",
            new TableView(table, ["name", "site", "length_m", "reason"])
            {
                Where = row => SegmentOf(row) is { } segment && BySegment[segment] is not null,
                RankBy = "nearness",
                Top = RowsShown,
            });
    }

    private static string Percent(double? share) => share < 0.01 ? "under 1%" : $"{Math.Min(0.99, share ?? 0):0%}";

    private void AddColumns(SharedTable? table, Func<int, int?> segmentOf)
    {
        Omission? Of(int row) => segmentOf(row) is { } segment ? BySegment[segment] : null;
        table?.With("left_out_reason", "Why not", Quantity.Text, row => segmentOf(row) is { } one ? Reason(one) : null)
            .With("left_out_share_of_cut", "Share of the cut", Quantity.Share, row =>
                Cell.Of(Of(row)?.ShareOfCut, Exactness.Estimate))
            .With("left_out_turn", "Its turn", Quantity.CalendarYear, row =>
                Cell.Of(strategy.Start + Of(row)?.Turn, Exactness.Estimate));
    }

    /// <summary>Null if the plan renews any piece of the asset.</summary>
    private int? NearestPiece(int asset)
    {
        var pieces = model.Network.Assets!.Pieces(asset);
        return pieces.Any(piece => BySegment[piece] is null)
            ? null
            : pieces.MaxBy(piece => BySegment[piece]?.ShareOfCut);
    }

    private string? Reason(int segment)
    {
        if (BySegment[segment] is not var (hindrance, share, turn))
        {
            return null;
        }

        var cut = $"for the money as the projects of {strategy.Start + waiting.Value.CutYear}";
        var when = turn is null
            ? $"; its turn would not come by {End + WaitingList.YearsFollowed}"
            : $"; its turn would come in about {strategy.Start + turn}";
        return hindrance switch
        {
            Hindrance.Kept => model.Segments[segment] switch
            {
                { ReplaceIn: { } year } => $"it is fixed for {year}",
                { KeepUntil: Segment.Never } => "it is vetoed",
                { KeepUntil: { } year } when year > End => $"it is to be kept until {year}{when}",
                _ => $"it was laid, or its street dug, too lately{when}",
            },
            Hindrance.NoCure => "it does not wear out, and has no price of renewal",
            Hindrance.TooShort => "with all of its site it is shorter than a project may be",
            Hindrance.TooDear => "no year's budget could pay for it",
            Hindrance.NoGain => $"a new pipe would do no better{(turn is null ? "" : $" yet{when}")}",
            Hindrance.NotDue => $"in {End} its failures cost {Percent(share)} of what would repay its renewal{when}",
            Hindrance.DugLately => $"it would do as much {cut}, but its street may not be dug again so soon{when}",
            _ when share is null => $"it fits in no project that the budget and the rules allow{when}",
            _ when share >= 1 => $"it would do as much {cut}, but did not fit beside them{when}",
            _ => $"it would do {Percent(share)} as much {cut}{when}",
        };
    }
}
