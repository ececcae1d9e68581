using LangPipe.Backend.Planning.Schedules;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>The heat or water that pipes lose, in the unit that it is sold in.</summary>
internal sealed class LossContent(ComposedModel model)
{
    private readonly bool isHeat = model.PipeLoss is { IsHeat: true };

    private string Key => isHeat ? "loss_mwh" : "loss_m3";

    private string Label => isHeat ? "Heat lost" : "Water lost";

    private Quantity Quantity => isHeat ? Quantity.MegawattHoursPerYear : Quantity.CubicMetresPerYear;

    public Field Total(Summary summary) => new($"{Key}_per_yr", Label, Quantity, InItsUnit(summary.Loss));

    public Column PerYear(Func<int, double?> loss) =>
        new($"{Key}_per_yr", Label, Quantity, row => InItsUnit(loss(row)));

    public Column ByYear(double[] losses) => new(Key, Label, Quantity, year => InItsUnit(losses[year]));

    /// <summary>Null where the plan leaves the losses as they are.</summary>
    public string? Course(Schedule schedule, Spelling spell)
    {
        var (before, after) = (schedule.Idle.Evaluation.Losses[0], schedule.Planned.Evaluation.Losses[^1]);
        return before == after ? null : $"{Label} goes from {Amount(before)} before the plan to {Amount(after)} in "
            + $"{schedule.Strategy.End}.";

        string Amount(double loss) => spell.Amount(InItsUnit(loss)!.Value, Quantity);
    }

    private double? InItsUnit(double? loss) => model.PipeLoss is null ? null : isHeat ? loss / 1000 : loss;
}
