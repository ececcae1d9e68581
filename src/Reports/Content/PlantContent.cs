using LangPipe.Backend.Availability.Shortages;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>The load, and what the loss of each plant does at its height.</summary>
internal static class PlantContent
{
    public static void AddTo(ReportBuilder report, SolvedModel result)
    {
        var model = result.Model;
        if (model.Load is not { } load || (result.Plants is null && load.DesignOutdoor is null))
        {
            return;
        }

        var words = new LoadWords(load, report.Spell);
        words.AddData(report);
        if (result.Plants is not { } losses)
        {
            report.Add(Placement.Method, "Assumptions", model.Hydraulics is null ? new Prose(words.Drawn) : null);
            return;
        }

        var (plants, guarantee) = (losses.Plants, losses.Guarantee);
        var table = report.Data.AddTable("plants", plants.Length)
            .With("name", "Plant lost", Quantity.Text, row => model.Network.Names[plants[row].Source])
            .With(
                words.ColumnOf("capacity", "Capacity", row => load.CapacityOf(plants[row].Source)),
                words.ColumnOf("most_asked", "Gives up to", row => plants[row].MostAsked, guarantee),
                words.ColumnOf("short", "Short", row => plants[row].Short, guarantee))
            .With("short_share", "Of the load", Quantity.Share, row => Cell.Of(plants[row].Short, guarantee))
            .With("receivers_short", "Receivers", Quantity.Count, row => plants[row].Receivers)
            .With(words.ColumnOf("reserve", "Reserve", row => plants[row].Reserve, guarantee));
        var shown = table.Whole() with { RankBy = "short_share" };
        table.With("guarantee", "Guarantee", Quantity.Text, _ => Cell.Caveat(guarantee));
        report.Add(
            Placement.Risks,
            "The loss of each plant",
            new Prose($"{words.Drawn} The reserve is what must stand in a plant's place to leave nobody short."),
            shown);
        report.SayOfToday(plants.Length > 1 ? Worst(model, losses, words) : null);
        report.Warn(plants.Where(plant => plant.Short is null).Select(plant =>
            $"The hydraulics did not converge without {model.Network.Names[plant.Source]}, so it has no figure."));
        report.Warn(
            plants.Length > 1
                ? words.Endless(model, plants.Select(one => (one.Source, one.MostAsked)), guarantee)
                : null,
            losses.ShortWhenIntact > 0 && load.Plants is not []
                ? $"Even while all works, {words.Amount(losses.ShortWhenIntact, guarantee)} of the design load of "
                    + $"{words.Amount(1)} is not delivered. The figures count only what outages add to that."
                : null);
    }

    private static string? Worst(ComposedModel model, PlantLosses losses, LoadWords words) =>
        losses.Plants.MaxBy(plant => plant.Short) switch
        {
            { Short: > 0 and var lack, Reserve: { } reserve } worst =>
                $"Losing {model.Network.Names[worst.Source]} leaves {words.Amount(lack, losses.Guarantee)} of the "
                + $"design load of {words.Amount(1)} short. A reserve of {words.Amount(reserve, losses.Guarantee)} in "
                + "its place would cover that.",
            _ when Array.TrueForAll(losses.Plants, plant => plant.Short == 0) && model.Load!.Plants is not [] =>
                $"Any one plant can be lost at the design load of {words.Amount(1)}.",
            _ => null,
        };
}
