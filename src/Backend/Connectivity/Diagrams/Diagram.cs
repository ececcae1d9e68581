using LangPipe.Backend.Connectivity.Blocks;
using LangPipe.Backend.Core;

namespace LangPipe.Backend.Connectivity.Diagrams;

/// <summary>A state or a mark of one part, beside a state of another, leads to the result.</summary>
internal readonly record struct Product(int First, int Second, int Result);

/// <summary>A state of a factor, whose probability is a variable's chance of working or failing, or 1.</summary>
internal readonly record struct Leaf(int Node, int Variable, bool IsDown)
{
    public const int Certain = -1;

    public Dual WeightAt(Chance[] chances) =>
        Variable == Certain ? Dual.One
        : IsDown ? new Dual(chances[Variable].Down, chances[Variable].Falls)
        : new Dual(chances[Variable].Up, -chances[Variable].Falls);
}

/// <summary>
/// A block's answer as sums of products, to be evaluated at any chances. One pass up gives the probability of every
/// state, and one pass down every mark's chance of ending cut off. No probability is ever subtracted.
/// States and marks are explained at <see cref="StateTable"/>; a node is a state, numbered across all tables.
/// </summary>
internal sealed class Diagram(int answerCount, bool forGroup) : IBlockMethod
{
    /// <summary>A derivative is a difference of two sums; below this share of them it is their rounding.</summary>
    private const double Noise = 1e-14;

    private readonly List<(Product[] Pairs, Product[] Marks)> joins = [];
    private readonly List<(int Node, bool IsFailed)> ends = [];

    public List<Leaf> Leaves { get; } = [];

    /// <summary>The marks with which the terminals set out.</summary>
    public List<(int Terminal, int Mark)> Starts { get; } = [];

    public int NodeCount { get; private set; }

    public int MarkCount { get; private set; }

    public long Steps { get; private set; }

    public bool IsExact { get; set; } = true;

    /// <summary>At least the probability of all that was left out.</summary>
    public double Lost { get; set; }

    /// <summary>The result of a mark that needs following no further, beside the state in which that happens.</summary>
    public static int Settled(int node, bool isFed) => ~((2 * node) + (isFed ? 1 : 0));

    public void Add(StateTable table, Product[] pairs, Product[] marks)
    {
        (NodeCount, MarkCount) = (NodeCount + table.Count, MarkCount + table.Marks.Count);
        Steps += pairs.Length + marks.Length;
        if (pairs.Length > 0)
        {
            joins.Add((pairs, marks));
        }
    }

    public void SetEnd(int node, bool isFailed) => ends.Add((node, isFailed));

    /// <summary>For a group there is one finding.</summary>
    public Finding[] Solve(Chance[] chances)
    {
        var inside = Inside(chances);
        var down = Answers(inside, fed: false);
        if (!IsExact)
        {
            return Array.ConvertAll(down, cut =>
                Finding.Bounded(cut.Value, new Bounds(cut.Value, cut.Value + Lost), Math.Max(0, cut.Slope)));
        }

        // Where supply is the unlikely thing, its chance needs a pass of its own to keep its digits.
        var up = Array.Exists(down, cut => cut.Value > 0.5) ? Answers(inside, fed: true) : [];
        var answers = down.Select((cut, terminal) => cut.Value > 0.5
            ? new Chance(up[terminal].Value, 1 - up[terminal].Value, Math.Max(0, -up[terminal].Slope))
            : new Chance(1 - cut.Value, cut.Value, Math.Max(0, cut.Slope)));
        return [.. answers.Select(chance => new Finding(chance))];
    }

    /// <summary>The adjoint of both passes, so all derivatives cost about two evaluations.</summary>
    public double[] Differentiate(Chance[] chances, double[] weights)
    {
        var inside = Inside(chances);
        var byInside = AdjointOfOutside(inside, weights);
        for (var join = joins.Count - 1; join >= 0; join--)
        {
            foreach (var (first, second, result) in joins[join].Pairs)
            {
                byInside[first] += byInside[result] * inside[second].Value;
                byInside[second] += byInside[result] * inside[first].Value;
            }
        }

        var (ifDown, ifUp) = (new double[chances.Length], new double[chances.Length]);
        foreach (var leaf in Leaves.Where(leaf => leaf.Variable != Leaf.Certain))
        {
            (leaf.IsDown ? ifDown : ifUp)[leaf.Variable] += byInside[leaf.Node];
        }

        return [.. ifDown.Zip(ifUp, (down, up) => Math.Abs(down - up) > Noise * Math.Abs(up) ? down - up : 0)];
    }

    /// <summary>By node, the probability that its part is in that state.</summary>
    private Dual[] Inside(Chance[] chances)
    {
        var inside = new Dual[NodeCount];
        foreach (var leaf in Leaves)
        {
            inside[leaf.Node] = leaf.WeightAt(chances);
        }

        foreach (var (pairs, _) in joins)
        {
            foreach (var (first, second, result) in pairs)
            {
                inside[result] += inside[first] * inside[second];
            }
        }

        return inside;
    }

    private Dual[] Answers(Dual[] inside, bool fed)
    {
        var answers = new Dual[answerCount];
        if (forGroup)
        {
            ends.ForEach(end => answers[0] += end.IsFailed == fed ? default : inside[end.Node]);
            return answers;
        }

        var (_, outlook) = Outside(inside, fed);
        Starts.ForEach(start => answers[start.Terminal] += outlook[start.Mark]);
        return answers;
    }

    /// <summary>
    /// By state, the weight of all that can go with it; by mark, of that which ends it fed, or else cut off.
    /// </summary>
    private (Dual[] Outside, Dual[] Outlook) Outside(Dual[] inside, bool fed)
    {
        var (outside, outlook) = (new Dual[NodeCount], new Dual[MarkCount]);
        ends.ForEach(end => outside[end.Node] = Dual.One);
        for (var join = joins.Count - 1; join >= 0; join--)
        {
            foreach (var (first, second, result) in joins[join].Pairs)
            {
                outside[first] += outside[result] * inside[second];
                outside[second] += outside[result] * inside[first];
            }

            foreach (var (mark, other, result) in joins[join].Marks)
            {
                if (result >= 0 || IsFed(result) == fed)
                {
                    outlook[mark] += (result >= 0 ? outlook[result] : outside[NodeOf(result)]) * inside[other];
                }
            }
        }

        return (outside, outlook);
    }

    private double[] AdjointOfOutside(Dual[] inside, double[] weights)
    {
        var (outside, outlook) = Outside(inside, fed: false);
        var (byInside, byOutside, byOutlook) = (new double[NodeCount], new double[NodeCount], new double[MarkCount]);
        Starts.ForEach(start => byOutlook[start.Mark] = weights[start.Terminal]);
        foreach (var (pairs, marks) in joins)
        {
            foreach (var (mark, other, result) in marks)
            {
                if (result >= 0)
                {
                    byInside[other] += byOutlook[mark] * outlook[result].Value;
                    byOutlook[result] += byOutlook[mark] * inside[other].Value;
                }
                else if (!IsFed(result))
                {
                    byInside[other] += byOutlook[mark] * outside[NodeOf(result)].Value;
                    byOutside[NodeOf(result)] += byOutlook[mark] * inside[other].Value;
                }
            }

            foreach (var (first, second, result) in pairs)
            {
                byOutside[result] += (byOutside[first] * inside[second].Value)
                    + (byOutside[second] * inside[first].Value);
                byInside[first] += byOutside[second] * outside[result].Value;
                byInside[second] += byOutside[first] * outside[result].Value;
            }
        }

        return byInside;
    }

    private static int NodeOf(int settled) => ~settled >> 1;

    private static bool IsFed(int settled) => (~settled & 1) != 0;
}
