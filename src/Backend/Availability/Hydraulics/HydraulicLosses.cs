using LangPipe.Backend.Availability.Hydraulics.Outages;
using LangPipe.Backend.Availability.Losses;
using LangPipe.Backend.Foundations;

namespace LangPipe.Backend.Availability.Hydraulics;

/// <summary>
/// How the supply that repairs really cost differs from what paths say, with what a report tells of it.
/// </summary>
/// <param name="Changes">The differences, by component and customer.</param>
/// <param name="Repairs">Each repair that was tried.</param>
/// <param name="Intact">The network before anything fails.</param>
/// <param name="Starts">At how many hours of the day a harmful repair was tried.</param>
internal sealed record HydraulicLosses(SparseCorrection Changes, RepairLoss[] Repairs, IntactState Intact, int Starts)
    : IOutageCorrection
{
    public string Description => Changes.Description;

    /// <summary>
    /// With each repair's share from what, by component, those who are not cut off lack over a season.
    /// </summary>
    public HydraulicLosses WithLacks(double[] lacks) => this with
    {
        Repairs = Array.ConvertAll(Repairs, repair =>
            repair with { Share = Math.Min(1, repair.ShareByPaths + lacks[repair.Effect.Components[0]]) }),
    };

    public double[] LossByCustomer(double[] byComponent, Rates rates) => Changes.LossByCustomer(byComponent, rates);

    public double[] MostLoss(Rates most) => Changes.MostLoss(most);

    public double[] LossByComponent(double[] byCustomer, Rates rates) => Changes.LossByComponent(byCustomer, rates);

    public double[] InterruptionsByCustomer(double[] byComponent, Rates rates) =>
        Changes.InterruptionsByCustomer(byComponent, rates);
}

/// <summary>A repair of a segment, zone or valve. One that is unsolved goes by paths.</summary>
internal sealed record RepairLoss(string Name, OutageEffect Effect, Treatment Treatment)
{
    public int Starts { get; init; }

    /// <summary>The share of all supply that is lost while it lasts.</summary>
    public double Share { get; init; }

    public double ShareByPaths { get; init; }

    /// <summary>The tanks that run dry if it lasts long, as elements.</summary>
    public int[] DryTanks { get; init; } = [];

    /// <summary>When and where a solve did not converge, if one did not.</summary>
    public string? Divergence { get; init; }

    /// <summary>Whether it brings a main that carries water under suction.</summary>
    public bool HasSuction { get; init; }
}
