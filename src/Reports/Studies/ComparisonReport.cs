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
        var report = new Report("Alternatives compared", currency)
        {
            Subtitle = $"{Spelling.Names([.. all.Skip(1).Select(one => one.Name)])} against {baseline.Name}",
        };
        List<Changes> changes = [.. all.Select(one => new Changes(baseline, one))];
        report.Data.With("currency", "Currency", Quantity.Text, currency);
        var table = AddAlternatives(report, all, changes);
        var caveat = currency is null ? null : new Prose("The costs leave out that of building an alternative.");
        report.Add(Placement.Decision, "Side by side", SideBySide(table, all, report.Spell), caveat);
        for (var index = 1; index < all.Count; index++)
        {
            report.Lead.Add(new Prose(Verdict(all[index], table, index, changes[index], report.Spell)));
            WarnIfUnlike(report, baseline, all[index]);
            AddChanges(report, all[index], changes[index]);
        }

        RunSummary.AddCaveats(report, [.. all.Select(one => (one.Name, one.Run))]);
        return report;
    }

    private static Table AddAlternatives(Report report, IReadOnlyList<Alternative> all, List<Changes> changes)
    {
        var table = report.Data.AddTable("alternatives", all.Count)
            .With("name", "Alternative", Quantity.Text, row => all[row].Name)
            .With("network", "Network", Quantity.Text, row => all[row].Run.Name)
            .With("length_m", "Length", Quantity.Metres, row => Cell.Positive(all[row].Length));
        RunSummary.AddColumns(table, [.. all.Select(one => one.Run)]);
        var nouns = all[0].Noun == "source" ? "Sources" : "Receivers";
        return table
            .With("cost_change_per_yr", "Change in total cost", Quantity.MoneyPerYear, row =>
                ChangeIn("total_cost_per_yr", row))
            .With("present_cost_change", "Change in present cost", Quantity.Money, row => ChangeIn("present_cost", row))
            .With("gain", $"{nouns} that gain", Quantity.Count, row =>
                IfChanged(row, changes[row].Names(Changes.Gains).Length))
            .With("lose", $"{nouns} that lose", Quantity.Count, row =>
                IfChanged(row, changes[row].Names(Changes.Loses).Length))
            .With(changes[0].Table.Key, nouns, Quantity.Text, row => IfChanged(row, changes[row].Table));

        Cell ChangeIn(string key, int row) => row == 0
            ? default
            : Cell.Of(all[row].Run[key].Number - all[0].Run[key].Number, changes[row].Guarantee);

        Cell IfChanged(int row, Cell cell) => row > 0 && changes[row].Table.RowCount > 0 ? cell : default;
    }

    /// <summary>The table of alternatives turned on its side, with the figures that people are shown.</summary>
    private static TableView SideBySide(Table table, IReadOnlyList<Alternative> all, Spelling spell)
    {
        string[] before = ["cost_change_per_yr", "present_cost_change", "gain", "lose"];
        string[] after = ["replacement_cost_per_yr", "repair_cost_per_yr", "outage_cost_per_yr", "length_m"];
        List<Column> figures =
        [
            .. before.Select(key => table[key])
                .Concat(RunSummary.ShownColumns([.. all.Select(one => one.Run)]))
                .Concat(after.Select(key => table[key]))
                .OfType<Column>()
                .Where(column => Enumerable.Range(0, all.Count).Any(row => !column.At(row).IsEmpty)),
        ];
        var names = new Column("figure", "Figure", Quantity.Text, row =>
            spell.Heading(figures[row].Label, figures[row].Quantity));
        var columns = all.Select((one, index) => new Column($"alternative {index}", one.Name, Quantity.Number, row =>
            Spelling.Bare(figures[row].At(index), figures[row].Quantity)));
        return Table.Of(figures.Count, [names, .. columns]).Whole() with { Top = figures.Count };
    }

    private static string Verdict(Alternative one, Table table, int row, Changes changes, Spelling spell)
    {
        var cost = Moved("yearly cost", table["cost_change_per_yr"]!.At(row), one.Run["total_cost_per_yr"])
            ?? Moved("present cost", table["present_cost_change"]!.At(row), one.Run["present_cost"]);
        var gain = changes.Names(Changes.Gains).Length;
        var lose = changes.Names(Changes.Loses).Length;
        var service = changes.Table.RowCount == 0
            ? null
            : $"{(gain == 0 ? $"no {one.Noun}" : Spelling.Count(gain, one.Noun))} {(gain > 1 ? "gain" : "gains")} and "
                + $"{(lose == 0 ? "none" : Digits.Of(lose, Quantity.Count))} {(lose > 1 ? "lose" : "loses")}";
        var findings = new[] { cost, service }.OfType<string>().DefaultIfEmpty("see the figures below");
        return $"With {one.Name}, {string.Join("; ", findings)}.";

        string? Moved(string what, Cell change, Cell whole) => change.Number switch
        {
            null => null,
            { } by when Math.Abs(by) <= 1e-9 * whole.Number => $"the {what} is the same",
            { } by => $"the {what} {(by < 0 ? "falls" : "rises")} by "
                + spell.Amount(Math.Abs(by), Quantity.Money, changes.Guarantee),
        };
    }

    private static void WarnIfUnlike(Report report, Alternative first, Alternative other)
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

    private static void AddChanges(Report report, Alternative one, Changes changes)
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
