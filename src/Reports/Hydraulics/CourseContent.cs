using LangPipe.Backend.Availability.Hydraulics;
using LangPipe.Backend.Availability.Hydraulics.Outages;
using LangPipe.Model;
using LangPipe.Model.Hydraulics;
using LangPipe.Reports.Content;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Hydraulics;

/// <summary>One named shutdown: what to close, who loses what and when, the tanks, and the best hour for it.</summary>
internal sealed class CourseContent(
    ReportBuilder report, ShutdownStudy result, ShutdownCourse course, ShutdownWords words)
{
    private const int TanksCharted = 5;

    /// <summary>Metres by which a pressure or a level must fall to be shown.</summary>
    private const double NoticedFall = 0.1;

    /// <summary>Hours whose losses differ by less than this share are as good as each other.</summary>
    private const double AsGood = 0.01;

    private readonly ComposedModel model = result.Model;
    private readonly ShutdownEffect shutdown = result.Shutdowns[0];

    public void Add()
    {
        report.Say($"Shutting {shutdown.Shut.Name} {words.When} " + (shutdown.Receivers == 0
            ? "leaves no receiver short."
            : $"leaves {WhoIsShort()} short, with "
                + $"{words.Loss(shutdown.Undelivered!.Value)} undelivered."));
        if (shutdown.Shut.Valves is [_, ..] valves)
        {
            report.Say($"Close {Spelling.Count(valves.Length, "valve")}: "
                + $"{Spelling.Names(HydraulicFacts.Names(model, valves), valves.Length)}.");
        }

        report.AddHeadlines(
            new Field(words.Key, "Undelivered", words.Quantity, words.CellOf(shutdown.Undelivered)),
            new Field("receivers_short", "Receivers short", Quantity.Count, shutdown.Receivers),
            new Field("dry_tanks", "Tanks run dry", Quantity.Count, shutdown.DryTanks.Length));
        AddReceivers();
        AddMoments();
        AddTanks();
        AddStarts();
        report.Data.Child("hydraulics")
            .With("undelivered_after_m3", "After reopening", Quantity.CubicMetres, course.UndeliveredAfter);
        if (course.UndeliveredAfter is not { } after)
        {
            report.Warn("The hydraulics did not converge after reopening, so what is lost then is not known: "
                + $"{course.DivergenceAfter}.");
        }
        else if (course.LosesAfter)
        {
            report.Warn($"A further {words.Loss(after)} is lost in the day after reopening, while the tanks recover.");
        }
    }

    private string WhoIsShort()
    {
        var places = course.Receivers.Where(one => one.Share >= LossAccount.NoticedShare).Select(one => one.Element)
            .ToHashSet();
        var receivers = Spelling.Count(shutdown.Receivers, "receiver");
        return NetworkContent.CustomerCounts(model)?.Where((_, at) => places.Contains(model.Customers[at].Element))
            .Sum() is { } count
            ? $"{Spelling.Count((long)Math.Round(count), "customer")} at {receivers}"
            : receivers;
    }

    private double? HoursIn(int? time) => time is { } known ? ShutdownWords.Hours(known - result.From) : null;

    private Cell ClockAt(int? time) => time is { } known && !result.Intact.IsSteady ? words.Clock(known) : null;

    private void AddReceivers()
    {
        var all = course.Receivers;
        var unit = model.Hydraulics!.PressureUnit;
        var table = report.Data.AddTable("pressures", all.Length)
            .With("name", "Receiver", Quantity.Text, row => model.Network.Names[all[row].Element]);
        words.WithLoss(table, row => all[row].Undelivered)
            .With("lost_share", "Share lost", Quantity.Share, row => all[row].Share)
            .With("least_pressure_m", "Least pressure", Quantity.Metres, row => all[row].LeastPressure)
            .With("intact_pressure_m", "Least when intact", Quantity.Metres, row => all[row].IntactPressure)
            .With("fall_m", "Fall in pressure", Quantity.Metres, row =>
                Math.Max(0, all[row].IntactPressure - all[row].LeastPressure))
            .With("short_from_h", "Short after", Quantity.Hours, row => HoursIn(all[row].From))
            .With("short_until_h", "Short until", Quantity.Hours, row => HoursIn(all[row].Until))
            .ElementOf = row => all[row].Element;
        var shown = Table.Of(all.Length, table.Columns)
            .With("least", $"Least pressure ({unit.Name})", Quantity.Number, row => InUnit(all[row].LeastPressure))
            .With("usual", $"Usually ({unit.Name})", Quantity.Number, row => InUnit(all[row].IntactPressure))
            .With("from", "From", Quantity.Text, row => ClockAt(all[row].From))
            .With("until", "Until", Quantity.Text, row => ClockAt(all[row].Until));
        shown.ElementOf = table.ElementOf;
        AddView("Receivers that lose supply", ["name", words.Key, "lost_share", "least", "from", "until"], words.Key,
            IsShort);
        AddView("Receivers that lose only pressure", ["name", "least", "usual"], "fall_m", row =>
            !IsShort(row) && all[row].IntactPressure - all[row].LeastPressure >= NoticedFall);

        bool IsShort(int row) => all[row].Share >= LossAccount.NoticedShare;

        double InUnit(double head) => Math.Round(head / unit.Metres, unit.Metres > 1 ? 2 : 1);

        void AddView(string title, string[] columns, string rankBy, Func<int, bool> where) => report.Add(
            Placement.Customers,
            title,
            Enumerable.Range(0, all.Length).Any(where)
                ? new TableView(shown, columns) { RankBy = rankBy, Where = where } : null);
    }

    private void AddMoments()
    {
        var all = course.Moments;
        report.Data.AddTable("course", all.Length)
            .With("time_h", "After", Quantity.Hours, row => HoursIn(all[row].Time))
            .With("lack_m3_per_h", "Lack", Quantity.Number, row => all[row].Lack * HydraulicTimes.Hour);

        // Each value holds until the next moment.
        var steps =
            all.Zip(all.Skip(1)).SelectMany(pair => new[] { pair.First, pair.First with { Time = pair.Second.Time } })
            .Append(all[^1]);
        report.Add(Placement.Customers, "Receivers that lose supply", shutdown.Receivers == 0 ? null : new Chart(
            "Supply lacking, during the shutdown and after",
            new Axis("Time since shutting", Quantity.Hours),
            new Axis(words.IsHeat ? "Lack (kW)" : "Lack (m³/h)", Quantity.Number),
            () => [new("Lack", SeriesStyle.Line,
                [.. steps.Select(at => (HoursIn(at.Time)!.Value, words.Amount(at.Lack * HydraulicTimes.Hour)))])]));
    }

    private void AddTanks()
    {
        var all = course.Tanks;
        if (all is [])
        {
            return;
        }

        var table = report.Data.AddTable("tanks", all.Length)
            .With("name", "Tank", Quantity.Text, row => model.Network.Names[all[row].Element])
            .With("lowest_level_m", "Least depth left", Quantity.Metres, row => all[row].LowestLevel)
            .With("intact_level_m", "Least when intact", Quantity.Metres, row => all[row].IntactLevel)
            .With("dry_after_h", "Dry after", Quantity.Hours, row => HoursIn(all[row].DryAt));
        table.ElementOf = row => all[row].Element;
        if (all.Where(tank => tank.DryAt is not null).OrderBy(tank => tank.DryAt).ToList() is [_, ..] dry)
        {
            report.Say($"{(dry.Count == 1 ? "A tank runs" : "Tanks run")} dry: " + Spelling.Names(
                dry.ConvertAll(tank => $"{model.Network.Names[tank.Element]} at {words.Clock(tank.DryAt!.Value)}"))
                    + ".");
        }

        var charted = Enumerable.Range(0, all.Length).OrderBy(tank => all[tank].DryAt ?? int.MaxValue)
            .ThenBy(tank => all[tank].LowestLevel - all[tank].IntactLevel).Take(TanksCharted);
        bool Falls(int row) => all[row].DryAt is not null || all[row].IntactLevel - all[row].LowestLevel >= NoticedFall;
        report.Add(
            Placement.Risks,
            "Tanks",
            Enumerable.Range(0, all.Length).Any(Falls)
                ? table.Whole() with { Where = Falls }
                : new Prose("No tank falls lower than it does while all works."),
            new Chart(
                "Depth left in the tanks, during the shutdown and after",
                new Axis("Time since shutting", Quantity.Hours),
                new Axis("Depth", Quantity.Metres),
                () => [.. charted.Select(tank => new Series(
                    model.Network.Names[all[tank].Element],
                    SeriesStyle.Line,
                    [.. course.Moments.Select(at => (HoursIn(at.Time)!.Value, at.Levels[tank]))]))]));
    }

    private void AddStarts()
    {
        var all = course.ByStart.OrderBy(start => words.HourOfDay(start.Start)).ToArray();
        var solved = Array.FindAll(all, start => start.Undelivered is not null);
        if (solved is [])
        {
            return;
        }

        words.WithLoss(
            report.Data.AddTable("starts", all.Length)
                .With("hour", "Start", Quantity.Hours, row => words.HourOfDay(all[row].Start)),
            row => all[row].Undelivered);
        var best = solved.MinBy(start => start.Undelivered);
        var (least, most) = (best.Undelivered!.Value, solved.Max(start => start.Undelivered!.Value));
        var asGood =
            Array.FindAll(solved, start => start.Undelivered <= least + (AsGood * (least + ((most - least) / 100))));
        report.Data.Child("hydraulics").With("best_hour", "Best hour", Quantity.Hours, words.HourOfDay(best.Start));
        var others = asGood.Length > 1
            ? $" As good: {Spelling.Names([.. asGood.Except([best]).Select(at => words.TimeOfDay(at.Start))], 8)}."
                : "";
        report.Say(asGood.Length == all.Length
            ? "The hour at which it starts makes no difference."
            : $"It does least harm from {words.TimeOfDay(best.Start)}: {words.Loss(least)}, against {words.Loss(most)} "
                + $"at the worst hour.{others}");
        if (solved.Length < all.Length)
        {
            report.Warn($"The hydraulics did not converge for {Spelling.Count(all.Length - solved.Length, "hour")} of "
                + $"starting, which were not compared. For the first, {course.DivergenceByStart}.");
        }

        report.Add(Placement.Details, "By hour of starting", most == 0 ? null : new Chart(
            "Loss by hour of starting, with the day after",
            new Axis("Hour of the day", Quantity.Number),
            new Axis("Undelivered", words.Quantity),
            () => [new("Loss", SeriesStyle.Bars,
                [.. solved.Select(at => (words.HourOfDay(at.Start), words.Amount(at.Undelivered!.Value)))])]));
    }
}
