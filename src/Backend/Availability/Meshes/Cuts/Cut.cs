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

    /// <summary>A bit for each variable, which quickly shows that most pairs of cuts are disjoint.</summary>
    public ulong Signature { get; } = Variables.Aggregate(0UL, (bits, variable) => bits | (1UL << (variable % 64)));

    public bool Holds(Cut other) =>
        (other.Signature & ~Signature) == 0 && !other.Variables.AsSpan().ContainsAnyExcept(Variables);

    /// <summary>The chance that all of it is down, given that these variables are.</summary>
    public double ChanceGiven(UpDown[] chances, params ReadOnlySpan<int> down)
    {
        var chance = 1.0;
        foreach (var variable in Variables)
        {
            chance *= down.Contains(variable) ? 1 : chances[variable].Down;
        }

        return chance;
    }
}
