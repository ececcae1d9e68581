using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Runs;

/// <summary>What a run says of each component, for a year unless a name says otherwise. Null does not apply.</summary>
internal class ComponentFigures(SolvedModel result)
{
    /// <summary>False where outages have a price but nothing says whose failures cause them.</summary>
    public bool HasRisk => result.Importance?.OutageCostPerFailure is not null
        || (result.Summary is { RepairCost: > 0 } or { DamageCost: > 0 } or { LossCost: > 0 }
            && result.Summary.OutageCost is null or 0);

    private Segment[] Segments => result.Model.Segments;

    private Exactness OfImportance => result.Importance?.Guarantee ?? Exactness.Exact;

    public virtual double? Length(int segment) => Segments[segment].Length is > 0 and var length ? length : null;

    public virtual Metric? Failures(int segment) => new(result.Policy.FailureRates[segment], result.Guarantees.OfRates);

    /// <summary>In metres. It is 0 only where a stationary strategy chose that.</summary>
    public virtual double? Replaced(int segment) =>
        result.Policy.Replace[segment] is var metres && (metres > 0 || result.Model.Strategy is StationaryStrategy)
            ? metres
            : null;

    /// <summary>In years. A whole number is given as one, though L/(L/n) may miss n by a rounding.</summary>
    public virtual double? Cycle(int segment)
    {
        var cycle = Segments[segment].Length / result.Policy.Replace[segment];
        return result.Policy.Replace[segment] <= 0 ? null
            : Math.Abs(cycle - Math.Round(cycle)) <= 1e-15 * cycle ? Math.Round(cycle)
            : cycle;
    }

    public virtual double? ReplacementCost(int segment) =>
        result.Policy.Replace[segment] * Segments[segment].ReplacementCost is > 0 and var cost ? cost : null;

    /// <summary>Over the years of the log.</summary>
    public virtual double? LoggedFailures(int segment) => Logged([segment]);

    protected int? Logged(IEnumerable<int> segments) => result.Fit?.Log.Observations.Logged.On(segments);

    public virtual Metric? ShareOfUndelivered(int component) =>
        Metric.Of(result.Importance?.ShareOfUndelivered[component], OfImportance);

    /// <summary>Of the interruptions that outlast a reserve.</summary>
    public virtual Metric? ShareOfLong(int component) =>
        Metric.Of(result.Interruptions?.ShareOfLong?[component], Exactness.Estimate);

    public virtual Metric? ShareOfMissedLimits(int component) =>
        Metric.Of(result.Blame?.OfAll[component], Exactness.Estimate);

    public virtual Metric? OutageCostPerFailure(int component) =>
        Metric.Of(result.Importance?.OutageCostPerFailure?[component], OfImportance);

    public virtual double? Damage(int segment) => Segments[segment].Damage is > 0 and var damage ? damage : null;

    /// <summary>Of heat or water.</summary>
    public virtual double? Loss(int segment) =>
        result.Model.PipeLoss is null ? null : Segments[segment].Loss * Segments[segment].Length;

    /// <summary>What its repairs, damage, outages and losses cost. Ask <see cref="HasRisk"/> first.</summary>
    public virtual Metric? Risk(int component)
    {
        var outage = result.Importance?.OutageCostPerFailure?[component];
        var (direct, loss) = component < Segments.Length
            ? (Segments[component].DirectCost, result.Model.LossCostOf(Segments[component]))
            : (result.Model.Valves[component - Segments.Length].RepairCost, 0);
        return new(
            (result.Rates.Failure[component] * (direct + (outage ?? 0))) + loss,
            outage is null ? result.Guarantees.OfRates : OfImportance);
    }
}
