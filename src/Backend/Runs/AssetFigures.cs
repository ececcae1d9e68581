using LangPipe.Backend.Foundations;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Runs;

/// <summary>The same figures by asset, each gathered from the segments that the asset was cut into.</summary>
internal sealed class AssetFigures(SolvedModel result, Assets assets) : ComponentFigures(result)
{
    public override double? Length(int asset) => Sum(asset, base.Length);

    public override Metric? Failures(int asset) => Sum(asset, base.Failures);

    public override double? Replaced(int asset) => Sum(asset, base.Replaced);

    public override double? Cycle(int asset) => Replaced(asset) is > 0 and var metres ? Length(asset) / metres : null;

    public override double? ReplacementCost(int asset) => Sum(asset, base.ReplacementCost);

    public override double? LoggedFailures(int asset) => Logged(assets.Pieces(asset));

    public override Metric? ShareOfUndelivered(int asset) => Share(asset, base.ShareOfUndelivered);

    public override Metric? ShareOfLong(int asset) => Share(asset, base.ShareOfLong);

    public override Metric? ShareOfMissedLimits(int asset) => Share(asset, base.ShareOfMissedLimits);

    /// <summary>The mean over its failures.</summary>
    public override Metric? OutageCostPerFailure(int asset) => Metric.Of(
        Sum(asset, piece => base.OutageCostPerFailure(piece)?.Value * base.Failures(piece)?.Value)
            / Failures(asset)?.Value,
        base.OutageCostPerFailure(assets.FirstPiece(asset))?.Guarantee ?? default);

    /// <summary>The most of any piece.</summary>
    public override double? Damage(int asset) => assets.Pieces(asset).Max(base.Damage);

    public override double? Loss(int asset) => Sum(asset, base.Loss);

    public override Metric? Risk(int asset) => Sum(asset, base.Risk);

    private Metric? Share(int asset, Func<int, Metric?> ofPiece) =>
        Sum(asset, ofPiece) is { } share ? share with { Value = Math.Min(1, share.Value) } : null;

    private double? Sum(int asset, Func<int, double?> ofPiece) => assets.Pieces(asset).Select(ofPiece)
        .Aggregate(default(double?), (sum, part) => part is null ? sum : (sum ?? 0) + part);

    /// <summary>All pieces have the same guarantee.</summary>
    private Metric? Sum(int asset, Func<int, Metric?> ofPiece) => Metric.Of(
        Sum(asset, piece => ofPiece(piece)?.Value), ofPiece(assets.FirstPiece(asset))?.Guarantee ?? default);
}
