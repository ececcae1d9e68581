namespace LangPipe.Backend.Availability.Hydraulics.Outages;

/// <summary>How a shutdown's effect was found, from the least work to the most.</summary>
internal enum Treatment
{
    Branch,
    Cleared,
    Simulated,

    /// <summary>A solve did not converge, so there is no figure.</summary>
    Unsolved,
}

internal static class Treatments
{
    public static string Describe(IEnumerable<Treatment> treatments)
    {
        var counts = treatments.CountBy(treatment => treatment).ToDictionary();
        return $"Of the outages, {counts.GetValueOrDefault(Treatment.Simulated):N0} were run in full, "
            + $"{counts.GetValueOrDefault(Treatment.Cleared):N0} were cleared by solving their worst moments, and "
            + $"{counts.GetValueOrDefault(Treatment.Branch):N0} only cut off a branch.";
    }
}
