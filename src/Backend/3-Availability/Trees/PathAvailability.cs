namespace LangPipe.Backend.Availability.Trees;

/// <summary>
/// By place, the chance that the path to it works and the chance that it does not. Each is built from positive terms,
/// so that whichever is tiny keeps its digits.
/// </summary>
internal sealed record PathAvailability(double[] Up, double[] Down)
{
    /// <summary>Below this, numbers lose digits and arithmetic on them is slow.</summary>
    private const double Negligible = 1e-300;

    /// <summary>With independent failures at the given rates by place.</summary>
    public static PathAvailability Of(ComponentTree tree, double[] failure, double[] repair)
    {
        var (up, down) = (new double[tree.Count], new double[tree.Count]);
        up[0] = 1;
        for (var place = 1; place < tree.Count; place++)
        {
            var parent = tree.Parent[place];
            var odds = failure[place] > 0 ? failure[place] / repair[place] : 0;
            var working = up[parent] / (1 + odds);
            up[place] = working < Negligible ? 0 : working;
            down[place] = working < 0.5 ? 1 - working : down[parent] + (working * odds);
        }

        return new(up, down);
    }

    public bool AgreesWith(PathAvailability other, double tolerance)
    {
        for (var place = 0; place < Up.Length; place++)
        {
            var (mine, theirs) = Up[place] < 0.5 ? (Up[place], other.Up[place]) : (Down[place], other.Down[place]);
            if (!(Math.Abs(mine - theirs) <= tolerance * mine))
            {
                return false;
            }
        }

        return true;
    }
}
