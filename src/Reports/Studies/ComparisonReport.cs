using LangPipe.Backend.Foundations;
using LangPipe.Backend.Runs;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Studies;

/// <summary>Alternatives side by side, each against the first.</summary>
internal static class ComparisonReport
{
    /// <summary>The alternatives have names of their own and at most one currency between them.</summary>
    public static Report Of(IReadOnlyList<Alternative> all)
    {
        var baseline = all[0];
        var currency = all.Select(one => one.Run.Currency).FirstOrDefault(code => code is not null);
        var report = new ReportBuilder("Alternatives compared", currency)
        {
            Subtitle = $"{Spelling.Names([.. all.Skip(1).Select(one => one.Name)])} against {baseline.Name}",
        };
        List<Changes> changes = [.. all.Select(one => new Changes(baseline, one))];
        report.Data.With("currency", "Currency", Quantity.Text, currency);
        var figures = AddAlternatives(report, all, changes);
        var caveat = currency is null ? null : new Prose(all.Any(one => one.BuildCost is not null)
            ? "Of building, only what `import reinforcement` lists is counted. It is in the change in present cost, "
                + "and in no other cost."
            : "The costs leave out that of building an alternative.");
        report.Add(Placement.Decision, "Side by side", SideBySide(figures, all, report.Spell), caveat);
        for (var index = 1; index < all.Count; index++)
        {
            report.Say(Verdict(baseline, all[index], changes[index], report.Spell));
            WarnIfUnlike(report, baseline, all[index]);
            AddChanges(report, all[index], changes[index]);
        }

        RunSummary.AddCaveats(report, [.. all.Select(one => (one.Name, one.Run))]);
        return report.Build();
    }

    /// <summary>Gives the columns that people are shown.</summary>
    private static List<Column> AddAlternatives(
        ReportBuilder report, IReadOnlyList<Alternative> all, List<Changes> changes)
    {
        RunSummary[] runs = [.. all.Select(one => one.Run)];
        var nouns = all[0].Noun == "source" ? "Sources" : "Receivers";
        var length = new Column("length_m", "Length", Quantity.Metres, row => Cell.Positive(all[row].Length));
        Column[] differences =
        [
            new("cost_change_per_yr", "Change in total cost", Quantity.MoneyPerYear, row =>
                ChangeIn(totals => totals.TotalCost, row)),
            new("present_cost_change", "Change in present cost", Quantity.Money, row =>
                ChangeIn(totals => totals.PresentCost, row, MoreToBuild(all[0], all[row]))),
            new("build_cost", "Cost to build", Quantity.Outlay, row => all[row].BuildCost),
            new("payback_yr", "Repaid in", Quantity.Years, row =>
                Cell.Of(Payback(all[0], all[row]), changes[row].Guarantee)),
            new("gain", $"{nouns} that gain", Quantity.Count, row =>
                IfChanged(row, changes[row].Names(Changes.Gains).Length)),
            new("lose", $"{nouns} that lose", Quantity.Count, row =>
                IfChanged(row, changes[row].Names(Changes.Loses).Length)),
        ];
        var table = report.Data.AddTable("alternatives", all.Count)
            .With("name", "Alternative", Quantity.Text, row => all[row].Name)
            .With("network", "Network", Quantity.Text, row => runs[row].Name)
            .With(length);
        RunSummary.AddColumns(table, runs);
        table.With(differences)
            .With(changes[0].Table.Key, nouns, Quantity.Text, row => IfChanged(row, changes[row].Table));
        List<Column> shown =
        [
            .. differences, .. RunSummary.ShownColumns(runs, keepsLabels: true), .. RunSummary.CostColumns(runs),
            length,
        ];
        return shown.FindAll(column => column.HasValueIn(all.Count));

        Cell ChangeIn(Func<KeyFigures, Metric?> cost, int row, double more = 0) => row == 0
            ? default
            : Cell.Of(cost(runs[row].Totals)?.Value + more - cost(runs[0].Totals)?.Value, changes[row].Guarantee);

        Cell IfChanged(int row, Cell cell) => row > 0 && changes[row].Table.RowCount > 0 ? cell : default;
    }

    private static double MoreToBuild(Alternative first, Alternative one) =>
        (one.BuildCost ?? 0) - (first.BuildCost ?? 0);

    /// <summary>In years, without discounting; null unless it costs more to build and less to run.</summary>
    private static double? Payback(Alternative first, Alternative one) =>
        (MoreToBuild(first, one), first.RunningCost - one.RunningCost) is ( > 0 and var more, > 0 and var saved)
            ? more / saved
            : null;

    /// <summary>The table of alternatives turned on its side.</summary>
    private static TableView SideBySide(List<Column> figures, IReadOnlyList<Alternative> all, Spelling spell)
    {
        var names = new Column("figure", "Figure", Quantity.Text, row =>
            spell.Heading(figures[row].Label, figures[row].Quantity));
        var columns = all.Select((one, index) => new Column($"alternative {index}", one.Name, Quantity.Number, row =>
            Spelling.Bare(figures[row].At(index), figures[row].Quantity)));
        return Table.Of(figures.Count, [names, .. columns]).Whole() with { Top = figures.Count };
    }

    private static string Verdict(Alternative first, Alternative one, Changes changes, Spelling spell)
    {
        var more = MoreToBuild(first, one);
        var building = more <= 0 ? null : $"building costs {spell.Amount(more, Quantity.Outlay)}";
        var cost = Moved("yearly cost", first.Run.Totals.TotalCost?.Value, one.Run.Totals.TotalCost?.Value) ?? Moved(
            more > 0 ? "present cost, with that," : "present cost",
            first.Run.Totals.PresentCost?.Value,
            one.Run.Totals.PresentCost?.Value + more);
        var gain = changes.Names(Changes.Gains).Length;
        var lose = changes.Names(Changes.Loses).Length;
        var service = changes.Table.RowCount == 0
            ? null
            : $"{(gain == 0 ? $"no {one.Noun}" : Spelling.Count(gain, one.Noun))} {(gain > 1 ? "gain" : "gains")} and "
                + $"{(lose == 0 ? "none" : Digits.Of(lose, Quantity.Count))} {(lose > 1 ? "lose" : "loses")}";
        var findings = new[] { building, cost, service }.OfType<string>().DefaultIfEmpty("see the figures below");
        return $"With {one.Name}, {string.Join("; ", findings)}.";

        string? Moved(string what, double? before, double? after) => (after - before) switch
        {
            null => null,
            { } by when Math.Abs(by) <= 1e-9 * after => $"the {what} is the same",
            { } by => $"the {what} {(by < 0 ? "falls" : "rises")} by "
                + spell.Amount(Math.Abs(by), Quantity.Money, changes.Guarantee),
        };
    }

    private static void WarnIfUnlike(ReportBuilder report, Alternative first, Alternative other)
    {
        if (first.Basis.Costs != other.Basis.Costs)
        {
            report.Warn($"The figures are not like for like: {first.Name} has {first.Basis.Costs}; "
                + $"{other.Name} has {other.Basis.Costs}.");
        }

        if (first.Basis.Season != other.Basis.Season)
        {
            report.Warn($"Hours of outage are not like for like: the season is {first.Basis.Season} in {first.Name} "
                + $"and {other.Basis.Season} in {other.Name}.");
        }
    }

    private static void AddChanges(ReportBuilder report, Alternative one, Changes changes)
    {
        report.Add(Placement.Customers, $"Who gains with {one.Name}", changes.View(Changes.Gains));
        report.Add(Placement.Customers, $"Who loses with {one.Name}", changes.View(Changes.Loses));
        Warn(Changes.Added, "that the first model lacks");
        Warn(Changes.Removed, "missing that the first model has");
        Warn(Changes.Unclear, "whose change, if any, is too small for the method to tell");

        void Warn(string verdict, string what)
        {
            if (changes.Names(verdict) is [_, ..] names)
            {
                report.Warn(
                    $"{one.Name} has {Spelling.Count(names.Length, one.Noun)} {what}: {Spelling.Names(names)}.");
            }
        }
    }
}
