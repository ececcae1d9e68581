using LangPipe.Backend.Availability.Meshes.Outages;
using LangPipe.Backend.Availability.Meshes.Structure;
using LangPipe.Backend.Availability.Results;
using LangPipe.Backend.Foundations;
using LangPipe.Model;

namespace LangPipe.Backend.Availability.Durations;

/// <summary>The rare-event approximation: only what cuts a customer off alone counts, and all that adds up.</summary>
internal sealed class SinglePointEngine(ComposedModel model) : IAvailabilityEngine
{
    private static readonly Method OneAtATime = new("single points", Exactness.Estimate, "One repair at a time.");

    private OutageUnits Units => field ??= OutageUnits.For(model);

    private CutOffs CutOffs => field ??= new CutOffs(model, Units);

    public Outcome<AvailabilityResult> Solve(Rates rates) =>
        new AvailabilityResult(OneAtATime, OverCauses(rates.Odds()))
        {
            InterruptionsPerYear = OverCauses(rates.Failure),
        };

    public Outcome<Sensitivity> Differentiate(Rates rates, double[] weights)
    {
        var byUnit = CutOffs.SumOverCustomers(weights);
        return new Sensitivity(
            OverCauses(rates.Odds()),
            [.. rates.Repair.Select((repair, component) => repair > 0 ? byUnit[Units.Of(component)] / repair : 0)],
            Exactness.Estimate);
    }

    private double[] OverCauses(double[] byComponent)
    {
        var byUnit = Units.Sum(component => byComponent[component]);
        return CutOffs.SumOverCauses(unit => byUnit[unit]);
    }
}
