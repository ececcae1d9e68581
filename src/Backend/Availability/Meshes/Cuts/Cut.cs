using LangPipe.Backend.Foundations.Numerics;

namespace LangPipe.Backend.Availability.Meshes.Cuts;

/// <summary>Variables whose failing together leaves a region without supply.</summary>
/// <param name="Variables">Ascending.</param>
/// <param name="Region">Every vertex that is then out or cut off.</param>
internal sealed record Cut(int[] Variables, int[] Region)
{
    public static IEqualityComparer<int[]> SameVariables { get; } = EqualityComparer<int[]>.Create(
        (first, second) => first.AsSpan().SequenceEqual(second),
        variables => variables.Aggregate(0, HashCode.Combine));

    /// <summary>The steps that are charged for keeping it: about one a byte.</summary>
    public int StepsToKeep => 200 + (10 * Region.Length);

    /// <summary>The chance that all of some variables are down, given that others are.</summary>
    public static double ChanceGiven(ReadOnlySpan<int> variables, UpDown[] chances, params ReadOnlySpan<int> down)
    {
        var chance = 1.0;
        foreach (var variable in variables)
        {
            var isGiven = false;
            foreach (var other in down)
            {
                isGiven |= other == variable;
            }

            chance *= isGiven ? 1 : chances[variable].Down;
        }

        return chance;
    }

    public double ChanceAt(UpDown[] chances) => ChanceGiven(Variables, chances);
}
