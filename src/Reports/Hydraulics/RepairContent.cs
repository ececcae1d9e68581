using LangPipe.Backend.Availability.Hydraulics;
using LangPipe.Backend.Availability.Hydraulics.Outages;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Hydraulics;

/// <summary>Where hydraulics changed the answer of a run.</summary>
internal static class RepairContent
{
    /// <summary>A repair is listed if the share of all supply that it costs differs from paths' by this much.</summary>
    private const double ListedChange = 1e-5;

    public static void AddTo(ReportBuilder report, SolvedModel result, SharedTable? segments)
    {
        if (result.Hydraulics is not { } losses)
        {
            return;
        }

        var (model, rates) = (result.Model, result.Rates.InSeasonOf(result.Model));
        var byPaths = losses.Repairs.Sum(repair => TimeOut(repair) * repair.ShareByPaths);
        var real = losses.Repairs.Sum(repair => TimeOut(repair) * repair.Share);
        string[] unsolved = [.. losses.Repairs.Where(repair => repair.Treatment == Treatment.Unsolved)
            .Select(repair => repair.Name).Distinct()];
        RepairLoss[] changed =
            [.. losses.Repairs.Where(repair => Math.Abs(repair.Share - repair.ShareByPaths) >= ListedChange)];
        var data = HydraulicFacts.AddTo(report, model, losses.Intact)
            .With("starts", "Hours of failure tried", Quantity.Count, losses.Starts)
            .With("undelivered_share", "Undelivered share", Quantity.Share, real)
            .With("undelivered_share_by_paths", "By paths", Quantity.Share, byPaths)
            .With("unsolved", "Unsolved", Quantity.Text, Cell.List(unsolved));
        var table = data.AddTable("changes", changed.Length)
            .With("name", "Under repair", Quantity.Text, row => changed[row].Name)
            .With("lost_share", "Supply lost meanwhile", Quantity.Share, row =>
                Cell.Of(changed[row].Share, Exactness.Estimate))
            .With("lost_share_by_paths", "By paths", Quantity.Share, row => changed[row].ShareByPaths)
            .With("weight", "Part of the change", Quantity.Share, Weights(changed, TimeOut))
            .With("starts", "Hours tried", Quantity.Count, row =>
                Cell.Positive(losses.Intact.IsSteady ? 0 : changed[row].Starts))
            .With("dry_tanks", "Tanks that may run dry", Quantity.Text, row => changed[row].DryTanks is []
                ? default
                : Cell.List(HydraulicFacts.Names(model, changed[row].DryTanks)));
        report.SayOfToday(Verdict(report.Spell, real, byPaths, changed.Length));
        report.Add(
            Placement.Risks, "Where hydraulics changed the answer", changed is [] ? null
                : table.Whole() with { RankBy = "weight" });
        AddToSegments(segments, model, losses);
        report.Shortages = losses.Repairs.Select(repair => new MappedShortage(
            repair.Effect.Components,
            [.. repair.Effect.Changes.Where(change => change.Loss >= LossAccount.NoticedShare)
                .OrderByDescending(change => change.Loss).Select(change => change.Customer)]));
        Warn(report, model, losses, unsolved);

        double TimeOut(RepairLoss repair) =>
            repair.Effect.Components.Sum(component => rates.Failure[component] / rates.Repair[component]);
    }

    private static Func<int, Cell> Weights(RepairLoss[] changed, Func<RepairLoss, double> timeOut)
    {
        var weights =
            Array.ConvertAll(changed, repair => timeOut(repair) * Math.Abs(repair.Share - repair.ShareByPaths));
        var total = weights.Sum();
        return row => total > 0 ? weights[row] / total : 0;
    }

    private static string Verdict(Spelling spell, double real, double byPaths, int changed) => changed == 0
        ? "Hydraulics agrees with paths: no repair costs more or less than what it cuts off."
        : $"With hydraulics, failures taken one at a time leave "
            + $"{spell.Amount(real, Quantity.Share, Exactness.Estimate)} "
            + $"of the supply undelivered, where paths alone say {spell.Amount(byPaths, Quantity.Share)}. "
            + $"It changes the cost of {Spelling.Count(changed, "repair")}.";

    private static void AddToSegments(SharedTable? segments, ComposedModel model, HydraulicLosses losses)
    {
        var shares = new double?[model.Network.ComponentCount];
        foreach (var repair in losses.Repairs.Where(repair => repair.Treatment != Treatment.Unsolved))
        {
            Array.ForEach(repair.Effect.Components, component => shares[component] = repair.Share);
        }

        segments?.With(
            "lost_share", "Supply lost under repair", Quantity.Share, row => Cell.Of(shares[row], Exactness.Estimate));
    }

    private static void Warn(ReportBuilder report, ComposedModel model, HydraulicLosses losses, string[] unsolved)
    {
        if (Array.Find(losses.Repairs, repair => repair.Divergence is not null) is { } first)
        {
            report.Warn($"The hydraulics did not converge with {Spelling.Names(unsolved)} under repair. Those outages "
                + $"go by paths, and may cost more. With {first.Name} under repair, {first.Divergence}.");
        }

        if (model.Strategy is ScheduleStrategy && Array.Exists(model.Segments, segment => segment.ReplaceWith >= 0))
        {
            report.Warn("The hydraulics are those of today's pipes. A new pipe's diameter, roughness or repair time "
                + "does not change the share of supply that a repair costs.");
        }
    }
}
