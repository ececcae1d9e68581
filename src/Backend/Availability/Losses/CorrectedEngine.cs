using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Backend.Foundations.Graphs;
using LangPipe.Model;

namespace LangPipe.Backend.Availability.Losses;

/// <summary>
/// A first-order correction around any engine. The chance that component j is under repair while all else would supply
/// a customer is A·λⱼ/μⱼ, so its unavailability becomes U + A·S, with S = Σ δⱼ·λⱼ/μⱼ. Outages that overlap go by paths.
/// </summary>
internal sealed class CorrectedEngine(ComposedModel model, IAvailabilityEngine paths, IOutageCorrection correction)
    : IAvailabilityEngine
{
    public double? Work => 2 * paths.Work;

    public IAvailabilityEngine UpTo(Rates most) => new CorrectedEngine(model, paths.UpTo(most), correction);

    public Outcome<AvailabilityResult> Solve(Rates rates) =>
        paths.Solve(rates).Map(found => Correct(model, found, correction, rates));

    public Outcome<Sensitivity> Differentiate(Rates rates, double[] weights)
    {
        var shifts = Shifts(correction, rates);
        var onPaths = Lists.Of(shifts.Length, customer => weights[customer] * (1 - shifts[customer]));
        return paths.Differentiate(rates, onPaths).Map(found =>
        {
            var (down, slopes, repair) = (found.Unavailability, found.ByFailureRate, rates.Repair);
            var direct = correction.LossByComponent(Lists.Of(down.Length, at => weights[at] * (1 - down[at])), rates);
            return new Sensitivity(
                Lists.Of(down.Length, customer => Shifted(down[customer], shifts[customer])),
                Lists.Of(slopes.Length, at => repair[at] > 0 ? slopes[at] + (direct[at] / repair[at]) : slopes[at]),
                Exactness.Estimate);
        });
    }

    /// <summary>U + A·S is S + (1 − S)·U, and S is linear. A customer whose S may pass 1 counts for nothing.</summary>
    public OddsPlane? Below(Rates most, Rates near, double[] weights)
    {
        if (correction.MostLoss(most) is not { } shifts)
        {
            return null;
        }

        var counted = Lists.Of(shifts.Length, customer => shifts[customer] <= 1 ? weights[customer] : 0);
        var plane = paths.Below(most, near, Lists.Of(shifts.Length, at => counted[at] * (1 - shifts[at])));
        var direct = correction.LossByComponent(counted, most);
        return plane is null
            ? null
            : plane with { PerOdds = Lists.Of(direct.Length, at => plane.PerOdds[at] + direct[at]) };
    }

    /// <summary>Corrects what paths gave at these rates, however that was found.</summary>
    public static AvailabilityResult Correct(
        ComposedModel model, AvailabilityResult found, IOutageCorrection correction, Rates rates)
    {
        var shifts = Shifts(correction, rates);
        var moreBreaks = correction.InterruptionsByCustomer(rates.Failure, rates);
        var down = ByCustomer(customer => Shifted(found.Unavailability[customer], shifts[customer]));
        return found with
        {
            Method = found.Method.Weakened(Exactness.Estimate, correction.Description),
            Unavailability = down,
            Available = ByCustomer(customer => Math.Min(1, found.AvailabilityOf(customer) * (1 - shifts[customer]))),

            // A simulation's intervals move with its means. Proven bounds would no longer be proven.
            Bounds = found is { Method.Guarantee: Exactness.Estimate, Bounds: { } intervals }
                ? [.. intervals.Zip(shifts, (range, by) => new Bounds(Shifted(range.Low, by), Shifted(range.High, by)))]
                : null,
            InterruptionsPerYear = found.InterruptionsPerYear is { } frequencies
                ? ByCustomer(customer =>
                    Math.Max(0, frequencies[customer] + (found.AvailabilityOf(customer) * moreBreaks[customer])))
                : null,
            NoInterruption = found is { Unrepaired: null, NoInterruption: { } chances } ? Unbroken(chances) : null,
            Unrepaired = found.Unrepaired is { } later ? new(() => (Unbroken(later.Value.Chances), null)) : null,
            GroupUnavailability = found.GroupUnavailability?.Zip(model.Groups, OfGroup).ToArray(),
        };

        double[] ByCustomer(Func<int, double> valueOf) => Lists.Of(shifts.Length, valueOf);

        double[] Unbroken(double[] byPaths) => ByCustomer(customer =>
            Math.Min(1, byPaths[customer] * Math.Exp(-model.Assumptions.Season * moreBreaks[customer])));

        // The members' changes are taken to coincide, and no group does better than its worst member.
        Metric OfGroup(Metric byPaths, CustomerGroup group) => new(
            Math.Max(
                group.Members.Max(member => down[member]),
                Shifted(byPaths.Value, group.Members.Max(member => shifts[member]))),
            Exactness.Estimate);
    }

    private static double[] Shifts(IOutageCorrection correction, Rates rates) =>
        Array.ConvertAll(correction.LossByCustomer(rates.Odds(), rates), shift => Math.Min(1, shift));

    private static double Shifted(double down, double shift) => Math.Max(0, down + ((1 - down) * shift));
}
