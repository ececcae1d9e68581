using LangPipe.Backend.Foundations;
using LangPipe.Model;
using LangPipe.Model.Hydraulics;
using LangPipe.Reports.Document;

namespace LangPipe.Reports.Content;

/// <summary>Loads and amounts of supply as reports give them. A kilogram of water is taken for a litre.</summary>
internal sealed class LoadWords(Load load, Spelling spell)
{
    private bool IsHeat => load.Commodity == Commodity.Heat;

    private Quantity Quantity => IsHeat ? Quantity.Kilowatts : Quantity.LitresPerSecond;

    /// <summary>The MWh or m³ in one base unit.</summary>
    private double Scale => load.Commodity == Commodity.Volume ? 1 : 1e-3;

    /// <summary>The design load, and what it follows from.</summary>
    public string Drawn
    {
        get
        {
            var mean = spell.Amount(PerHour(load.PerYear), Quantity);
            return load.DesignOutdoor is { } outdoor
                ? $"The design load is {Amount(1)}, at {outdoor:0.#} degC outdoors, and the year's mean is {mean}."
                : Math.Abs((load.Design / load.PerYear) - 1) < 1e-9 ? $"The load is {mean}."
                : $"The load{(IsHeat ? " in season" : "")} is {Amount(1)}, and the year's mean is {mean}.";
        }
    }

    public void AddData(ReportBuilder report) => report.Data.Child("load")
        .With(Of("design", "Design load", 1), Of("mean", "Mean load", load.PerYear / load.Design))
        .With("design_outdoor_c", "Design outdoor temperature", Quantity.Setting, load.DesignOutdoor);

    /// <summary>For a share of the year's supply.</summary>
    public Field Undelivered(Metric? share) => new(
        IsHeat ? "undelivered_mwh_per_yr" : "undelivered_m3_per_yr",
        "Undelivered",
        IsHeat ? Quantity.MegawattHoursPerYear : Quantity.CubicMetresPerYear,
        Cell.Of(share?.Value * load.PerYear * Scale, share?.Guarantee ?? default));

    /// <summary>For a share of the design load. The key gets its unit.</summary>
    public Field Of(string key, string label, double? share, Exactness guarantee = Exactness.Exact) =>
        new($"{key}_{(IsHeat ? "kw" : "l_per_s")}", label, Quantity, Cell.Of(share * PerHour(load.Design), guarantee));

    public Column ColumnOf(
        string key, string label, Func<int, double?> shareAt, Exactness guarantee = Exactness.Exact) =>
        new(Of(key, label, null).Key, label, Quantity, row => Of(key, label, shareAt(row), guarantee).Value);

    public string Amount(double share, Exactness guarantee = Exactness.Exact) =>
        spell.Amount(share * PerHour(load.Design), Quantity, guarantee);

    /// <summary>Null unless some of the plants have no capacity.</summary>
    public string? Endless(ComposedModel model, IEnumerable<(int Source, double Share)> outputs, Exactness guarantee)
    {
        string[] parts =
        [
            .. outputs.Where(plant => load.CapacityOf(plant.Source) is null).OrderByDescending(plant => plant.Share)
                .Select(plant =>
                    $"{model.Network.Names[plant.Source]} up to {Amount(Math.Max(0, plant.Share), guarantee)}"),
        ];
        return parts is []
            ? null
            : $"A source without a `capacity` is taken to give whatever is asked: {Spelling.Names(parts)}.";
    }

    private double PerHour(double perYear) =>
        1000 * Scale * perYear / Assumptions.HoursPerYear / (IsHeat ? 1 : HydraulicTimes.Hour);
}
