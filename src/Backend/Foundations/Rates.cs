using LangPipe.Backend.Foundations.Graphs;
using LangPipe.Model;

namespace LangPipe.Backend.Foundations;

/// <summary>
/// Failures and repairs per year, by component. A component that never fails may have no repair rate.
/// </summary>
internal sealed record Rates(double[] Failure, double[] Repair)
{
    /// <summary>By component; null where every repair is exponential.</summary>
    public RepairLaw[]? Laws { get; init; }

    /// <summary>Where only the repairs that have already lasted some years count, those years.</summary>
    public double Lasted { get; init; }

    /// <summary>The given failure rates of the segments, with the valves' own and every repair rate.</summary>
    public static Rates Of(ComposedModel model, ReadOnlySpan<double> segmentFailureRates)
    {
        var rates = new Rates(new double[model.Network.ComponentCount], new double[model.Network.ComponentCount]);
        segmentFailureRates.CopyTo(rates.Failure);
        var hasLaws = false;
        for (var segment = 0; segment < model.Segments.Length; segment++)
        {
            hasLaws |= !model.Segments[segment].RepairLaw.IsExponential;
            rates.Repair[segment] = model.Segments[segment].RepairRate;
        }

        for (var valve = 0; valve < model.Valves.Length; valve++)
        {
            hasLaws |= !model.Valves[valve].RepairLaw.IsExponential;
            rates.Failure[model.Segments.Length + valve] = model.Valves[valve].FailureRate;
            rates.Repair[model.Segments.Length + valve] = model.Valves[valve].RepairRate;
        }

        return hasLaws ? rates with { Laws = LawsOf(model) } : rates;
    }

    public static RepairLaw[]? LawsOf(ComposedModel model) => model.HasRepairLaws
        ? Lists.Of(model.Network.ComponentCount, component => component < model.Segments.Length
            ? model.Segments[component].RepairLaw
            : model.Valves[component - model.Segments.Length].RepairLaw)
        : null;

    /// <summary>In years.</summary>
    public RepairDuration DurationOf(int component) => new(1 / Repair[component], Laws?[component] ?? default);

    /// <summary>With the failure rates of the season's months, in place of the whole year's.</summary>
    public Rates InSeasonOf(ComposedModel model) =>
        model.HasSeasonalFailures ? this with { Failure = model.TimesSeasonFactors(Failure) } : this;

    /// <summary>By component, its part of a loss with these derivatives. The parts sum to 1, or are all 0.</summary>
    public double[] SharesOf(double[] byFailureRate)
    {
        double[] parts = [.. byFailureRate.Zip(Failure, (slope, rate) => Math.Max(0, slope * rate))];
        var total = parts.Sum();
        return total > 0 ? Array.ConvertAll(parts, part => part / total) : parts;
    }

    public bool IsSameAs(Rates other) =>
        Failure.AsSpan().SequenceEqual(other.Failure) && Repair.AsSpan().SequenceEqual(other.Repair)
        && Lasted == other.Lasted && Laws.AsSpan().SequenceEqual(other.Laws);

    /// <summary>By component, its time under repair for each unit of time working.</summary>
    public double[] Odds()
    {
        var odds = new double[Failure.Length];
        for (var component = 0; component < odds.Length; component++)
        {
            odds[component] = Failure[component] > 0 ? Failure[component] / Repair[component] : 0;
        }

        return odds;
    }
}
