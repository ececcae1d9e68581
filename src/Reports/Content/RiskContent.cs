using LangPipe.Backend.Runs;
using LangPipe.Model;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>Where the risk lies: each segment's classes, their matrix, and totals by kind of pipe.</summary>
internal sealed class RiskContent(ReportBuilder report, SolvedModel result)
{
    private const string Title = "Where the risk lies";

    /// <summary>Fewer segments are read more easily one by one, unless the model asks for classes.</summary>
    private const int LeastForMatrix = 25;

    private const int MetresPerKm = 1000;

    private readonly RiskClasses classes = new(result);
    private readonly ComposedModel model = result.Model;

    private int? LastYear => result.Schedule?.Strategy.End;

    private bool IsShown => model.Segments.Length >= LeastForMatrix || model.RiskLimits != new RiskLimits();

    public static void AddTo(ReportBuilder report, SolvedModel result, NetworkTables tables)
    {
        if (result.Model.Length() > 0 && !result.IsOnlyGraded)
        {
            new RiskContent(report, result).Add(tables);
        }
    }

    /// <summary>Class 1 is "under" the first limit, and class 5 "from" the last.</summary>
    private static string Heading(int number, double[] limits)
    {
        string Limit(int index) => Digits.Of(limits[index], Quantity.Number);
        return $"{number}: " + number switch
        {
            1 => $"under {Limit(0)}",
            RiskLimits.Classes => $"from {Limit(number - 2)}",
            _ => $"{Limit(number - 2)} to {Limit(number - 1)}",
        };
    }

    private void Add(NetworkTables tables)
    {
        AddClasses(tables.Segments, segment => [segment]);
        AddClasses(tables.Assets, asset => model.Network.Assets!.Pieces(asset));
        var perKm = Array.ConvertAll(classes.Likelihood, perMetre => Math.Round(MetresPerKm * perMetre, 12));
        var data = report.Data.Child("risk");
        data.AddTable("classes", RiskLimits.Classes)
            .With("class", "Class", Quantity.Count, row => row + 1)
            .With("likelihood_from_per_km_yr", "Failures per km and year, from", Quantity.Setting,
                row => row == 0 ? 0 : perKm[row - 1])
            .With("consequence_from", "Cost of a failure, from", Quantity.Money,
                row => classes.Consequence is not { } limits ? default(double?) : row == 0 ? 0 : limits[row - 1]);
        ReportBlock?[] blocks =
        [
            .. classes.Consequence is { } costs ? Matrices(data, perKm, costs) : [],
            .. new RiskTotals(result, classes).AddTo(data),
        ];
        report.Add(Placement.Risks, Title, IsShown ? blocks : []);
    }

    private void AddClasses(SharedTable? table, Func<int, IEnumerable<int>> segmentsOf) => table?
        .With("likelihood_class", "Likelihood class", Quantity.Count, row => classes.LikelihoodOf(segmentsOf(row)))
        .With("consequence_class", "Consequence class", Quantity.Count, row => classes.ConsequenceOf(segmentsOf(row)))
        .With("likelihood_class_after", $"Likelihood class in {LastYear}", Quantity.Count,
            row => LastYear is null ? null : classes.LikelihoodOf(segmentsOf(row), isAfterPlan: true));

    private ReportBlock?[] Matrices(DataBuilder data, double[] perKm, double[] costs)
    {
        const int Classes = RiskLimits.Classes;
        var before = classes.Matrix(isAfterPlan: false);
        var after = LastYear is null ? null : classes.Matrix(isAfterPlan: true);
        static (int Likelihood, int Consequence) CellOf(int row) => (1 + (row / Classes), 1 + (row % Classes));
        data.AddTable("matrix", Classes * Classes)
            .With("likelihood_class", "Likelihood class", Quantity.Count, row => CellOf(row).Likelihood)
            .With("consequence_class", "Consequence class", Quantity.Count, row => CellOf(row).Consequence)
            .With("length_m", "Length", Quantity.Metres, row => before.GetValueOrDefault(CellOf(row)))
            .With("length_after_m", $"Length in {LastYear}", Quantity.Metres,
                row => after?.GetValueOrDefault(CellOf(row)));
        return
        [
            new Prose("Kilometres of pipe today, by failures per km and year (down) and by what one failure costs in "
                + $"{model.Currency} (across).{WhatIsLeftOut()}"),
            Grid(before, isAfterPlan: false),
            after is null ? null : new Prose($"The same in {LastYear}, after the plan and those years of ageing."),
            after is null ? null : Grid(after, isAfterPlan: true),
        ];

        TableView Grid(Dictionary<(int, int), double> metres, bool isAfterPlan) => new Table("risk_matrix", Classes)
            .With("likelihood", "Likelihood", Quantity.Text, row => Heading(Classes - row, perKm))
            .With(Enumerable.Range(1, Classes).Select(column => new Column(
                $"consequence_{column}",
                Heading(column, costs),
                Quantity.Number,
                row => RiskTotals.Kilometres(metres.GetValueOrDefault((Classes - row, column))))
            {
                Picks = row => Pick(Classes - row, column, isAfterPlan),
            }))
            .Whole();
    }

    private (string, IEnumerable<int>) Pick(int likelihood, int consequence, bool isAfterPlan) => (
        $"Likelihood {likelihood}, consequence {consequence}{(isAfterPlan ? $", in {LastYear}" : "")}",
        Enumerable.Range(0, model.Segments.Length).Where(segment =>
            classes.ConsequenceOf([segment]) == consequence
            && classes.LikelihoodOf([segment], isAfterPlan) == likelihood));

    private string WhatIsLeftOut() => result.Summary switch
    {
        { OutageCost: null, DamageCost: null } =>
            " Only repairs have a price here: neither damage nor lost supply sets one failure apart from another.",
        { OutageCost: null } when model.Customers is not [] => " Lost supply has no price here, and is not counted.",
        _ => "",
    };
}
