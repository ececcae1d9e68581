using LangPipe.Backend.Availability.Hydraulics;
using LangPipe.Backend.Availability.Hydraulics.Outages;
using LangPipe.Backend.Availability.Hydraulics.Steady;
using LangPipe.Backend.Foundations;
using LangPipe.Model;
using LangPipe.Reports.Content;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Hydraulics;

/// <summary>The report of <c>langpipe shutdown</c>.</summary>
internal static class ShutdownReport
{
    public static Report Of(ShutdownStudy result)
    {
        var model = result.Model;
        var report = new ReportBuilder(model.Name, model.Currency, model);
        var words = new ShutdownWords(result, report.Spell);
        NetworkContent.AddTo(report, model);
        MethodContent.AddData(report, result.Method);
        var table = AddShutdowns(report, result, words);
        if (result.Course is { } course)
        {
            report.MapShut(result.Shutdowns[0].Shut.Elements.Union(result.Shutdowns[0].Shut.Valves));
            new CourseContent(report, result, course, words).Add();
        }
        else
        {
            AddRanking(report, result, table, words);
        }

        AddLoad(report, result);
        WarnOfSuction(report, result);
        HydraulicFacts.AddTo(report, model, result.Intact)
            .With("from_h", "From", Quantity.Hours, ShutdownWords.Hours(result.From))
            .With("for_h", "For", Quantity.Hours, ShutdownWords.Hours(result.Duration));
        AddPlaces(report, result, table, words);
        NetworkContent.WarnOfUnsupplied(report, model);
        MethodContent.AddSection(report, result.Method);
        return report.Build();
    }

    private static Table AddShutdowns(ReportBuilder report, ShutdownStudy result, ShutdownWords words)
    {
        var (model, all) = (result.Model, result.Shutdowns);
        var table = report.Data.AddTable("shutdowns", all.Length)
            .With("name", "Shut", Quantity.Text, row => all[row].Shut.Name);
        return words.WithLoss(table, row => all[row].Undelivered)
            .With("by_paths_m3", "By paths", Quantity.CubicMetres, row => all[row].ByPaths)
            .With("receivers_short", "Receivers short", Quantity.Count, row =>
                all[row].Undelivered is null ? null : (double?)all[row].Receivers)
            .With("dry_tanks", "Tanks run dry", Quantity.Text, row =>
                Cell.List(HydraulicFacts.Names(model, all[row].DryTanks)))
            .With("valves", "Valves to close", Quantity.Text, row =>
                model.Network.HasIsolationValves ? Cell.List(HydraulicFacts.Names(model, all[row].Shut.Valves))
                    : default)
            .With("found_by", "Found by", Quantity.Text, row => all[row].Treatment switch
            {
                Treatment.Branch => "branch",
                Treatment.Cleared => "screen",
                Treatment.Simulated => "simulation",
                _ => "unsolved",
            });
    }

    private static void AddRanking(ReportBuilder report, ShutdownStudy result, Table table, ShutdownWords words)
    {
        var all = result.Shutdowns;
        var noun = result.Model.Assumptions.Isolation == IsolationMode.Valves ? "zone" : "segment";
        var harmful = Array.FindAll(all, shutdown => shutdown.Receivers > 0);
        var worst = harmful.MaxBy(shutdown => shutdown.Undelivered);
        report.Say($"Each {noun} is shut in turn {words.When}. " + (worst is null
            ? "None leaves a receiver short."
            : $"{Digits.Of(harmful.Length, Quantity.Count)} of {Digits.Of(all.Length, Quantity.Count)} leave some "
                + $"receiver short. The worst is {worst.Shut.Name}, with "
                + $"{words.Loss(worst.Undelivered!.Value)} undelivered."));
        if (worst is not null)
        {
            var total = all.Sum(shutdown => shutdown.Undelivered ?? 0);
            var missed = all.Sum(shutdown => Math.Max(0, shutdown.Undelivered - shutdown.ByPaths ?? 0));
            report.Say("Asking only who is cut off would miss "
                + $"{report.Spell.Amount(Math.Round(missed / total, 3), Quantity.Share)} of all that is lost.");
            report.AddHeadlines(
                new Field("worst", "Worst shutdown", words.Quantity, words.CellOf(worst.Undelivered)),
                new Field("harmful", $"Harmful {noun}s", Quantity.Count, harmful.Length));
        }

        if (all.Where(shutdown => shutdown.Undelivered is null).ToList() is [var first, ..] unsolved)
        {
            report.Warn($"The hydraulics did not converge with {NamesOf(unsolved)} shut, so there is no figure for "
                + $"them. They may be among the worst. With {first.Shut.Name} shut, {first.Divergence}.");
        }

        string[] columns = words.IsHeat
            ? ["name", words.Key, "receivers_short", "valves"]
            : ["name", words.Key, "by_paths_m3", "receivers_short", "dry_tanks", "valves"];
        report.Add(
            Placement.Decision,
            "Shutdowns that cost most",
            worst is null ? null
                : new TableView(table, columns) { RankBy = words.Key, Where = row => all[row].Receivers > 0 },
            new Chart("Loss of each harmful shutdown", new Axis("Rank", Quantity.Count),
                new Axis("Undelivered", words.Quantity), () =>
            {
                var ranked = harmful.OrderByDescending(shutdown => shutdown.Undelivered).ToList();
                return
                [
                    new("With hydraulics", SeriesStyle.Line,
                        [.. ranked.Select((at, rank) => (rank + 1.0, words.Amount(at.Undelivered!.Value)))]),
                    new("By paths", SeriesStyle.Points,
                        [.. ranked.Select((at, rank) => (rank + 1.0, words.Amount(at.ByPaths)))]),
                ];
            }));
    }

    /// <summary>
    /// Heat is drawn at the design load, which may be far above the year's mean that the model gives.
    /// </summary>
    private static void AddLoad(ReportBuilder report, ShutdownStudy result)
    {
        if (result.Model is { Load: { } load, Hydraulics: var network }
            && (network!.TemperatureDrop is not null || load.Plants is not []))
        {
            var words = new LoadWords(load, report.Spell);
            words.AddData(report);
            report.Say(result.Intact.IsSteady ? words.Drawn : null);
            var others = result.Shutdowns.Where(one => one.Outputs.Length > 1)
                .SelectMany(one => one.Outputs.ExceptBy(one.Shut.Elements, output => output.Source));
            report.Warn(words.Endless(result.Model, others, Exactness.Estimate));
        }
    }

    private static string NamesOf(List<ShutdownEffect> shutdowns) =>
        Spelling.Names(shutdowns.ConvertAll(shutdown => shutdown.Shut.Name));

    private static void WarnOfSuction(ReportBuilder report, ShutdownStudy result)
    {
        if (result.Shutdowns.Where(shutdown => shutdown.SuctionAt is not null).ToList() is [_, ..] sucking)
        {
            var places = HydraulicFacts.Names(result.Model, sucking.Select(one => one.SuctionAt!.Value).Distinct());
            report.Warn($"With {NamesOf(sucking)} shut, a main comes under suction at {Spelling.Names(places)}. It is "
                + $"taken to pass water as a siphon, up to {Crests.MostSuction} m above its head and no higher. If it "
                + "draws air, more may be lost.");
        }
    }

    /// <summary>Puts each shutdown on the map, at its segments.</summary>
    private static void AddPlaces(ReportBuilder report, ShutdownStudy result, Table shutdowns, ShutdownWords words)
    {
        var network = result.Model.Network;
        if (result.Course is null && result.Model.Assumptions.Isolation == IsolationMode.Segment)
        {
            shutdowns.ElementOf = row => row;
            return;
        }

        (int Element, ShutdownEffect Effect)[] parts = [.. result.Shutdowns.SelectMany(one => one.Shut.Elements
            .Where(element => element < network.SegmentCount).Concat(result.Course is null ? [] : one.Shut.Valves)
            .Select(element => (element, one)))];
        var table = report.Data.AddTable("shut", parts.Length)
            .With("name", "Name", Quantity.Text, row => network.Names[parts[row].Element])
            .With("shutdown", "Shut with", Quantity.Text, row => parts[row].Effect.Shut.Name);
        words.WithLoss(table, row => parts[row].Effect.Undelivered).ElementOf = row => parts[row].Element;
    }
}
