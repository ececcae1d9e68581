using LangPipe.Backend.Availability.Meshes.Estimates;
using LangPipe.Backend.Foundations.Numerics;
using LangPipe.Model;

namespace LangPipe.Backend.Availability.Meshes.Cuts;

/// <summary>
/// Monte Carlo sampling. Where failures are so common that bounds stay far apart, the outages that were counted fall
/// well short of all. Drawing states at random, 64 to a word, then tells where in its range a value lies. It proves
/// nothing.
/// </summary>
internal static class Sampling
{
    /// <summary>About the largest error of the draws. A narrower range is not sampled.</summary>
    public const double Resolution = 0.01;

    private const int Words = 256;
    private const int Parts = 8;
    private const double Draws = 64 * Words;
    private const double StandardErrors = 3;

    /// <param name="graph">The block.</param>
    /// <param name="chances">By variable.</param>
    /// <param name="findings">One for each set of terminals.</param>
    /// <param name="sets">Terminals for which the chance that any is cut off is asked.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static AvailabilityEstimate[] Improve(
        CutGraph graph, UpDown[] chances, AvailabilityEstimate[] findings, IEnumerable<int[]> sets,
        CancellationToken cancellation)
    {
        if (Array.TrueForAll(findings, found => found.Width < Resolution))
        {
            return findings;
        }

        var asked = sets.ToArray();
        var parts = Cores.Map(
            Parts, part => HitsIn(graph, chances, asked, new Random(part + 1)), cancellation: cancellation);
        return [.. findings.Select((found, set) => Corrected(found, parts.Sum(hits => hits[set])))];
    }

    /// <summary>By set, the draws of one part in which any of its terminals is cut off.</summary>
    private static int[] HitsIn(CutGraph graph, UpDown[] chances, int[][] sets, Random random)
    {
        var hits = new int[sets.Length];
        for (var word = 0; word < Words / Parts; word++)
        {
            var fed = Fed(graph, DrawOut(graph, chances, random));
            for (var set = 0; set < sets.Length; set++)
            {
                var cutOff = 0UL;
                foreach (var terminal in sets[set])
                {
                    cutOff |= ~fed[graph.Block.Terminals[terminal]];
                }

                hits[set] += (int)ulong.PopCount(cutOff);
            }
        }

        return hits;
    }

    /// <summary>Draws cannot measure a small chance, so a value is kept unless they clearly contradict it.</summary>
    private static AvailabilityEstimate Corrected(AvailabilityEstimate found, int hits)
    {
        var standardError = Math.Sqrt((hits + StandardErrors) * (1 - (hits / Draws)));
        return Math.Abs(hits - (Draws * found.Value.Down)) > StandardErrors * standardError
            ? AvailabilityEstimate.Bounded(hits / Draws, found.Range, found.Value.Frequency)
            : found;
    }

    /// <summary>By vertex, the draws in which it is out.</summary>
    private static ulong[] DrawOut(CutGraph graph, UpDown[] chances, Random random)
    {
        var isOut = new ulong[graph.Next.Count];
        for (var variable = 0; variable < chances.Length; variable++)
        {
            // The gaps between failures are geometric.
            var down = 0UL;
            var rate = -Math.Log(chances[variable].Up);
            for (var draw = Gap(rate); draw < 64; draw += 1 + Gap(rate))
            {
                down |= 1UL << (int)draw;
            }

            foreach (var vertex in graph.VerticesOf[variable])
            {
                isOut[vertex] |= down;
            }
        }

        return isOut;

        double Gap(double rate) => rate > 0 ? Math.Floor(-Math.Log(1 - random.NextDouble()) / rate) : 64;
    }

    /// <summary>
    /// The waiting vertex nearest the feed goes first, so detours catch up before the front moves on.
    /// </summary>
    private static ulong[] Fed(CutGraph graph, ulong[] isOut)
    {
        var fed = new ulong[isOut.Length];
        var isWaiting = new bool[isOut.Length];
        (fed[0], isWaiting[0]) = (ulong.MaxValue, true);
        for (var place = 0; place >= 0; place = Array.IndexOf(isWaiting, true, place))
        {
            var vertex = graph.Outwards[place];
            isWaiting[place] = false;
            foreach (var next in graph.Next[vertex])
            {
                var gained = fed[vertex] & ~isOut[next] & ~fed[next];
                if (gained != 0)
                {
                    fed[next] |= gained;
                    isWaiting[graph.PlaceOutwards[next]] = true;
                    place = Math.Min(place, graph.PlaceOutwards[next]);
                }
            }
        }

        return fed;
    }
}
