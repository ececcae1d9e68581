using LangPipe.Model;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Lowering;

/// <summary>How much likelier each segment is to fail in the months of the season than over the whole year.</summary>
internal sealed class SeasonLowering(BindingContext context, ComposedModel model, Settings assumed)
{
    private const int Months = 12;

    /// <summary>A season that names no start has the middle of January at its middle.</summary>
    private const double Midwinter = 0.5;

    private const double WorthAWarning = 0.01;

    /// <summary>Keeps a segment among those that can fail.</summary>
    private const double LeastFactor = 1e-9;

    private readonly double length = Months * model.Assumptions.Season;
    private readonly Dictionary<double[], double> known = [];

    public Model.Segment[] Lower(ElementDraft[] elements)
    {
        var hasSeason = length < Months && model.Kind != NetworkKind.Register;
        Model.Segment[] segments = !hasSeason ? model.Segments :
        [
            .. model.Segments.Select((segment, index) =>
                elements[index].Resolved()[SegmentProperties.SeasonalFactors] is { } factors
                    ? segment with { SeasonFactor = FactorOf(factors) }
                    : segment),
        ];
        if (known.Count == 0 && context is { IsWhole: true, Diagnostics.ErrorCount: 0 })
        {
            context.Diagnostics.WarnIfSet(
                assumed[CustomerProperties.SeasonStart],
                "it goes with `seasonal_factors` and a `season` of under a year");
        }

        return segments;
    }

    private double FactorOf(Setting factors)
    {
        var byMonth = factors.Value.List;
        if (known.TryGetValue(byMonth, out var factor))
        {
            return factor;
        }

        var stated = assumed.Number(CustomerProperties.SeasonStart) - 1;
        factor = known[byMonth] = From(stated ?? Months + Midwinter - (length / 2));
        if (stated is null && Enumerable.Range(0, Months).Any(month => Math.Abs(From(month) - factor) > WorthAWarning))
        {
            context.Diagnostics.AddAlike(
                factors.Property,
                () => CustomerErrors.SeasonWithoutStart(factors.Property.Span, factor),
                counted: false);
        }

        return factor;

        // The start is in months since the first of January.
        double From(double start) => byMonth.Sum() == 0 ? 1 : Math.Max(LeastFactor, Enumerable.Range(0, 3 * Months)
            .Sum(month =>
                byMonth[month % Months] * Math.Max(0, Math.Min(month + 1, start + length) - Math.Max(month, start)))
            / length / byMonth.Average());
    }
}
