using LangPipe.Backend.Planning.Reinforcement.Cases;
using LangPipe.Model;
using LangPipe.Model.Topology;

namespace LangPipe.Backend.Planning.Reinforcement.Search;

/// <summary>A set of upgrades, with the loss that it leaves. A change solves only the cases that it touches.</summary>
internal sealed class Portfolio
{
    private readonly CaseSolver solver;
    private readonly Yardstick goal;
    private readonly List<int> chosen = [];
    private readonly long[] askedIn;
    private long questions;

    public Portfolio(List<OutageCase> cases, Upgrade[] candidates, Yardstick goal)
    {
        (Cases, this.goal, solver) = (cases, goal, new CaseSolver(cases));
        Costs = Array.ConvertAll(candidates, candidate => candidate.Cost);
        IsBuilt = new bool[candidates.Length];
        Shortfalls = new double[candidates.Length];
        var touched = cases.ConvertAll(outage =>
            outage.Edges.Select(edge => edge.Upgrade).Where(upgrade => upgrade >= 0).Distinct().ToArray());
        CasesOf = Adjacency.Of(candidates.Length, add =>
        {
            foreach (var (outage, upgrades) in touched.Index())
            {
                Array.ForEach(upgrades, upgrade => add(upgrade, outage));
            }
        });
        Losses = [.. cases.Select(outage => solver.LossOf(outage, IsBuilt, goal))];
        ChangedAt = new long[cases.Count];
        askedIn = new long[cases.Count];
        Negligible = 1e-9 * Losses.Sum();
    }

    public List<OutageCase> Cases { get; }

    /// <summary>By upgrade, the cases that it touches.</summary>
    public Adjacency CasesOf { get; }

    public double[] Costs { get; }

    public bool[] IsBuilt { get; }

    /// <summary>By upgrade, how much less it gains than paths say. Change it only while nothing is built.</summary>
    public double[] Shortfalls { get; }

    /// <summary>By case.</summary>
    public double[] Losses { get; }

    /// <summary>By case, the <see cref="Clock"/> at which one of its upgrades was last built or given up.</summary>
    public long[] ChangedAt { get; }

    public long Clock { get; private set; }

    /// <summary>A gain below this is rounding.</summary>
    public double Negligible { get; }

    public IReadOnlyList<int> Chosen => chosen;

    public double Spent { get; private set; }

    public double Gain { get; private set; }

    /// <inheritdoc cref="CaseSolver.Work"/>
    public long Work { get => solver.Work; set => solver.Work = value; }

    /// <summary>
    /// What it would gain to build those of some upgrades that are not built, and give up those that are.
    /// </summary>
    public double GainOf(params ReadOnlySpan<int> upgrades)
    {
        var gain = Flip(upgrades, keeps: false);
        foreach (var upgrade in upgrades)
        {
            IsBuilt[upgrade] ^= true;
        }

        return gain;
    }

    /// <summary>Builds those that are not built, and gives up those that are.</summary>
    public void Toggle(params ReadOnlySpan<int> upgrades)
    {
        Clock++;
        Gain += Flip(upgrades, keeps: true);
        foreach (var upgrade in upgrades)
        {
            if (!chosen.Remove(upgrade))
            {
                chosen.Add(upgrade);
            }
        }

        Spent = chosen.Sum(upgrade => Costs[upgrade]);
    }

    public void Become(IReadOnlyCollection<int> set) => Toggle([.. chosen.Except(set), .. set.Except(chosen)]);

    /// <summary>By case that an upgrade touches, what toggling it would gain by paths.</summary>
    public (int Case, SupplyLoss Gain)[] GainsOf(int upgrade) => [.. CasesOf[upgrade].ToArray().Select(outage =>
    {
        var before = SupplyLoss.By(yardstick => solver.LossOf(Cases[outage], IsBuilt, yardstick));
        IsBuilt[upgrade] ^= true;
        var after = SupplyLoss.By(yardstick => solver.LossOf(Cases[outage], IsBuilt, yardstick));
        IsBuilt[upgrade] ^= true;
        return (outage, before - after);
    })];

    private double Flip(ReadOnlySpan<int> upgrades, bool keeps)
    {
        var gain = 0.0;
        foreach (var upgrade in upgrades)
        {
            gain += (IsBuilt[upgrade] ^= true) ? -Shortfalls[upgrade] : Shortfalls[upgrade];
        }

        questions++;
        foreach (var upgrade in upgrades)
        {
            foreach (var outage in CasesOf[upgrade])
            {
                if (askedIn[outage] != questions)
                {
                    askedIn[outage] = questions;
                    var loss = solver.LossOf(Cases[outage], IsBuilt, goal);
                    gain += Losses[outage] - loss;
                    (Losses[outage], ChangedAt[outage]) = keeps ? (loss, Clock) : (Losses[outage], ChangedAt[outage]);
                }
            }
        }

        return gain;
    }
}
