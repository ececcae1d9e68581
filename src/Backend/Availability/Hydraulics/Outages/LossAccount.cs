using LangPipe.Backend.Availability.Hydraulics.Periods;

namespace LangPipe.Backend.Availability.Hydraulics.Outages;

/// <summary>
/// Adds up, by node, what outages withhold of the water that the intact network delivers. One node's gain does not
/// make up for another's loss.
/// </summary>
internal sealed class LossAccount(Baseline baseline)
{
    /// <summary>A receiver is said to lose supply from this share of it on.</summary>
    public const double NoticedShare = 0.005;

    /// <summary>
    /// A receiver is interrupted once it gets less than this share of the least that it gets when intact.
    /// </summary>
    private const double InterruptedBelow = 0.5;

    private readonly double[] lacks = new double[baseline.Layout.Nodes.Length];
    private readonly double[] intactLacks = new double[baseline.Layout.Nodes.Length];
    private readonly double[] interruptions = new double[baseline.Layout.Nodes.Length];
    private readonly double[] delays = new double[baseline.Layout.Nodes.Length];
    private readonly bool[] isInterrupted = new bool[baseline.Layout.Nodes.Length];
    private readonly double[] leastShares = LeastSharesOf(baseline);
    private readonly double[] factors = new double[baseline.Patterns.FactorCount];
    private readonly double[] weightedFactors = new double[baseline.Patterns.FactorCount];

    /// <summary>The nodes that have any entry, which are few.</summary>
    private readonly List<int> touched = [];
    private readonly bool[] isTouched = new bool[baseline.Layout.Nodes.Length];
    private int outages;

    public void Clear()
    {
        foreach (var node in touched)
        {
            (lacks[node], intactLacks[node], interruptions[node], delays[node], isTouched[node]) = (0, 0, 0, 0, false);
        }

        touched.Clear();
        Array.Clear(weightedFactors);
        outages = 0;
    }

    /// <summary>Adds one outage: a record that covers its time, or null if it leaves all as it is.</summary>
    public void Add(DeficitLog? deficits, TimeWeights weights)
    {
        outages++;
        AddLacks(baseline.Deficits, weights, intactLacks);
        AddLacks(deficits ?? baseline.Deficits, weights, lacks);
        for (var time = weights.From; time < weights.To; time = baseline.Patterns.NextChangeAfter(time))
        {
            baseline.Patterns.FactorsIn(baseline.Patterns.PeriodAt(time), factors);
            var weight = weights.Between(time, baseline.Patterns.NextChangeAfter(time));
            for (var pattern = 0; pattern < factors.Length; pattern++)
            {
                weightedFactors[pattern] += weight * factors[pattern];
            }
        }

        touched.ForEach(node => isInterrupted[node] = false);
        for (var step = 0; step < deficits?.StepCount; step++)
        {
            var (start, end) = deficits.TimesOf(step);
            start = Math.Max(start, weights.From);
            foreach (var (node, share, _) in start < Math.Min(end, weights.To) ? deficits[step] : [])
            {
                if (!isInterrupted[node] && share < InterruptedBelow * leastShares[node])
                {
                    isInterrupted[Touched(node)] = true;
                    interruptions[node] += weights.StillOutAt(start);
                    delays[node] += weights.StillOutAt(start) * (start - weights.From);
                }
            }
        }
    }

    /// <summary>What the outages so far come to, to be <see cref="Resume"/>d in another account.</summary>
    public NodeLoss[] Save() =>
        [.. Losers().Select(node => new NodeLoss(node, Lost(node), interruptions[node], delays[node]))];

    /// <summary>Adds saved losses. Their outages must each be added too, as ones that leave all as it is.</summary>
    public void Resume(NodeLoss[] saved)
    {
        foreach (var (node, lost, interrupted, delay) in saved)
        {
            lacks[Touched(node)] += lost;
            interruptions[node] += interrupted;
            delays[node] += delay;
        }
    }

    /// <summary>Marks nodes as without any water throughout.</summary>
    public void Strand(int[] nodes)
    {
        foreach (var node in nodes)
        {
            lacks[Touched(node)] = Math.Max(0, baseline.Patterns.DemandOf(node, weightedFactors));
            interruptions[node] = outages;
            delays[node] = 0;
        }
    }

    /// <summary>In cubic metres, if all seconds count alike.</summary>
    public double Lost(int node) => Math.Max(0, lacks[node] - intactLacks[node]);

    /// <summary>What the intact network delivers, weighted alike.</summary>
    public double Intact(int node) =>
        Math.Max(0, baseline.Patterns.DemandOf(node, weightedFactors) - intactLacks[node]);

    public double ShareLost(int node) => Lost(node) is > 0 and var lost ? lost / Math.Max(lost, Intact(node)) : 0;

    public IEnumerable<int> Losers() => touched.Where(node => lacks[node] > intactLacks[node]).Order();

    public double ChanceOfInterruption(int node) => interruptions[node] / outages;

    /// <summary>The mean time from the failure to an interruption, in seconds.</summary>
    public double DelayOfInterruption(int node) => interruptions[node] > 0 ? delays[node] / interruptions[node] : 0;

    private static double[] LeastSharesOf(Baseline baseline)
    {
        double[] least = [.. baseline.Layout.Nodes.Select(_ => 1.0)];
        for (var step = 0; step < baseline.Deficits.StepCount; step++)
        {
            foreach (var (node, share, _) in baseline.Deficits[step])
            {
                least[node] = Math.Min(least[node], share);
            }
        }

        return least;
    }

    private int Touched(int node)
    {
        if (!isTouched[node])
        {
            isTouched[node] = true;
            touched.Add(node);
        }

        return node;
    }

    private void AddLacks(DeficitLog deficits, TimeWeights weights, double[] sums)
    {
        for (var step = 0; step < deficits.StepCount; step++)
        {
            var (start, end) = deficits.TimesOf(step);
            if (!deficits[step].IsEmpty && weights.Between(start, end) is > 0 and var weight)
            {
                foreach (var (node, _, lack) in deficits[step])
                {
                    sums[Touched(node)] += weight * lack;
                }
            }
        }
    }
}

internal readonly record struct NodeLoss(int Node, double Lost, double Interruptions, double Delays);
