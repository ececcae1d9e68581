using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>Length, spending and risk by material, by size and by each kept column, such as a ward.</summary>
internal sealed class RiskTotals(SolvedModel result, RiskClasses classes)
{
    /// <summary>A column with more values, such as streets, is totalled only in the data.</summary>
    private const int MostValuesShown = 30;

    private readonly ComposedModel model = result.Model;

    /// <summary>Rounded to what is worth reading.</summary>
    public static double Kilometres(double metres) => Digits.Nearest(metres / 1000, metres < 10_000 ? 2 : 3);

    /// <summary>Adds one table of all totals, and gives a view for each grouping that is worth reading.</summary>
    public IEnumerable<TableView> AddTo(DataBuilder data)
    {
        Grouping[] groupings =
        [
            By("pipe", "Material", one =>
                model.Segments[one].Pipe is >= 0 and var pipe ? model.Pipes[pipe].Name : null),
            By("diameter_mm", "Size (mm)", one => (1000 * model.Segments[one].Diameter)?.ToString("0.#", null)),
            .. model.KeptColumns.Select(column => By(column.Name, column.Name, one => column.Texts[one])),
        ];

        // A column in which most segments have a value of their own is one of ids or measurements.
        var lines = model.Network.Assets?.Count ?? model.Segments.Length;
        groupings = Array.FindAll(groupings, grouping => grouping.Totals.Any(total => total.Value is not null)
            && grouping.Totals.Length <= Math.Max(MostValuesShown, lines / 2));
        var rows = groupings.SelectMany(grouping => grouping.Totals, (grouping, total) => (grouping.Key, total))
            .ToArray();
        if (rows is not [])
        {
            WithFigures(
                data.AddTable("totals", rows.Length)
                    .With("by", "By", Quantity.Text, row => rows[row].Key)
                    .With("value", "Value", Quantity.Text, row => rows[row].total.Value),
                row => rows[row].total.Pipe);
        }

        return groupings.Where(grouping => grouping.Totals.Length is > 1 and <= MostValuesShown).Select(ViewOf);
    }

    private Grouping By(string key, string label, Func<int, string?> valueOf) => new(
        key,
        label,
        [
            .. Enumerable.Range(0, model.Segments.Length).GroupBy(valueOf)
                .Select(alike => (Value: alike.Key, Pipe: classes.Of(alike)))
                .OrderByDescending(total => (total.Pipe.Risk, total.Pipe.Failures)),
        ]);

    private TableView ViewOf(Grouping grouping)
    {
        var table = new Table("totals", grouping.Totals.Length)
            .With("value", grouping.Label, Quantity.Text, row => grouping.Totals[row].Value ?? "(none)")
            .With("length_km", "Length (km)", Quantity.Number, row => Kilometres(grouping.Totals[row].Pipe.Length));
        return new(
            WithFigures(table, row => grouping.Totals[row].Pipe),
            ["value", "length_km", "failures_per_yr", "risk_per_yr", "renewed_m", "spend", "risk_after_per_yr"])
        { Top = MostValuesShown };
    }

    private Table WithFigures(Table table, Func<int, PipeAtRisk> of)
    {
        var (hasRisk, hasPlan) = (result.Components.HasRisk, result.Schedule is not null);
        var (ofRates, ofCosts) = (result.Guarantees.OfRates, result.Guarantees.OfCosts);
        return table
            .With("length_m", "Length", Quantity.Metres, row => of(row).Length)
            .With("failures_per_yr", "Failures", Quantity.FailuresPerYear, row => Cell.Of(of(row).Failures, ofRates))
            .With("risk_per_yr", "Risk", Quantity.MoneyPerYear, row => Cell.Of(hasRisk ? of(row).Risk : null, ofCosts))
            .With("renewed_m", "Renewed", Quantity.Metres, row => hasPlan ? of(row).Renewed : default(Cell))
            .With("spend", "Spend", Quantity.Outlay, row => hasPlan ? of(row).Spend : default(Cell))
            .With("risk_after_per_yr", "Risk after", Quantity.MoneyPerYear,
                row => Cell.Of(hasRisk && hasPlan ? of(row).RiskAfter : null, result.Guarantees.OfPlanCosts));
    }

    /// <summary>A null value stands for the segments that have none.</summary>
    private sealed record Grouping(string Key, string Label, (string? Value, PipeAtRisk Pipe)[] Totals);
}
