namespace LangPipe.Backend.Planning.Schedules.Problem;

/// <summary>What a segment becomes when it is relined, and the price of that for the whole of it.</summary>
internal sealed class Lining(Condition condition, double price)
{
    private readonly Condition condition = condition;

    public ref readonly Condition Condition => ref condition;

    public double Price => price;
}

/// <summary>The economics of one whole segment, whatever the budget.</summary>
internal sealed class LifeCycle
{
    /// <summary>Steady yearly costs that agree to this share are the same.</summary>
    private const double Rounding = 1e-10;

    private readonly Renewal renewal;
    private readonly int horizon;
    private readonly Condition old;
    private readonly Condition renewed;
    private readonly double overhead;
    private double[]? newAfterHorizon;
    private double[]? linedAfterHorizon;

    /// <summary>
    /// One that the plan leaves alone. Its rate is steady, and <paramref name="upkeep"/> is spent on it yearly.
    /// </summary>
    public LifeCycle(int segment, in Condition old, double upkeep, Renewal renewal, int horizon)
    {
        this.old = old;
        this.renewal = renewal;
        this.horizon = horizon;
        Segment = segment;
        Upkeep = upkeep;
        CostAfterHorizon = renewal.Perpetuity(old.CostIn(0) + upkeep);
        DueYear = horizon;
    }

    /// <summary><paramref name="overhead"/> is its part of a project's cost, for work after the horizon.</summary>
    public LifeCycle(
        int segment, in Condition old, in Condition renewed, Lining? lining, double overhead, Renewal renewal,
        int horizon)
    {
        this.old = old;
        this.renewed = renewed;
        this.overhead = overhead;
        this.renewal = renewal;
        this.horizon = horizon;
        Segment = segment;
        Lining = lining;
        IsReplaceable = true;
        Cycle = renewal.BestCycle(renewed.Life, renewed.CostPerFailure, renewed.Price + overhead);

        // What the cheaper cure costs for ever, beyond what a new pipe at its usual price does.
        var surcharge = old.Price - renewed.Price;
        if (lining is not null)
        {
            var relined = lining.Price + overhead + CostAfterHorizonAt(PipeState.Lined, 0);
            surcharge = Math.Min(surcharge, relined - CostOfRenewing);
        }

        // Renewing pays from the year in which the old pipe costs more than the new one does, all told.
        var threshold = BreakEven(old, surcharge);
        if (!old.Life.WearsOut && Math.Abs(old.FailureCostIn(0) - threshold) <= Rounding * threshold)
        {
            // Without discounting, a saving that is only rounding would justify any price, so it is removed.
            threshold = old.FailureCostIn(0);
        }

        DueAbove = threshold;
        var keeping = renewal.ValueOfKeeping(old.Life, horizon, old.CostPerFailure, threshold);
        CostAfterHorizon = Math.Max(0, CostOfRenewing + surcharge - keeping);
        while (DueYear < horizon && old.FailureCostIn(DueYear) <= threshold)
        {
            DueYear++;
        }
    }

    public int Segment { get; }

    public ref readonly Condition Old => ref old;

    public ref readonly Condition New => ref renewed;

    public Lining? Lining { get; }

    public bool IsReplaceable { get; }

    /// <summary>What a pinned segment takes of every year's budget.</summary>
    public double Upkeep { get; }

    /// <summary>Of the new pipe, without its loss, which no cycle changes.</summary>
    public Cycle Cycle { get; }

    /// <summary>The best year to renew it if money were no object; the horizon where that is later.</summary>
    public int DueYear { get; }

    /// <summary>Renewing pays once the old pipe's failures cost more than this in a year.</summary>
    public double DueAbove { get; }

    /// <summary>Of the old pipe, valued at the horizon.</summary>
    public double CostAfterHorizon { get; }

    /// <summary>All that a new pipe will ever cost. Undiscounted, only what exceeds its long-run mean counts.</summary>
    private double CostOfRenewing =>
        renewal.Interest > 0 ? renewal.Perpetuity(Cycle.YearlyCost + renewed.LossCost) : renewed.Price + overhead;

    /// <summary>Of one that may be replaced: the same with the old pipe's rate scaled, up to another horizon.</summary>
    public LifeCycle Valued(double rateFactor, int years)
    {
        var scaled = old with { Life = old.Life with { Weight = rateFactor * old.Life.Weight } };
        return new(Segment, scaled, renewed, Lining, overhead, renewal, years);
    }

    public ref readonly Condition At(PipeState state) =>
        ref state == PipeState.Old ? ref old : ref state == PipeState.Lined ? ref Lining!.Condition : ref renewed;

    /// <summary>Valued at the horizon, when a lining or a new pipe has served <paramref name="age"/> years.</summary>
    public double CostAfterHorizonAt(PipeState state, int age) => state switch
    {
        PipeState.Old => CostAfterHorizon,
        PipeState.Lined => (linedAfterHorizon ??= CostsAfterHorizonByAge(Lining!.Condition))[age],
        _ => (newAfterHorizon ??= CostsAfterHorizonByAge(renewed))[age],
    };

    /// <summary>What a pipe's failures may cost in a year before renewing it pays.</summary>
    private double BreakEven(in Condition kept, double surcharge) =>
        Cycle.YearlyCost + (surcharge * renewal.Interest) + (renewed.LossCost - kept.LossCost);

    private double[] CostsAfterHorizonByAge(in Condition laid)
    {
        var costs = new double[horizon + 1];
        var surcharge = laid.Price - renewed.Price;
        var threshold = BreakEven(laid, surcharge);
        var keeping = renewal.ValueOfKeeping(laid.Life, horizon, laid.CostPerFailure, threshold);
        for (var age = horizon; age >= 0; age--)
        {
            costs[age] = Math.Max(0, CostOfRenewing + surcharge - keeping);
            var saved = threshold - laid.FailureCostIn(Math.Max(0, age - 1));
            keeping = Math.Max(0, saved + (renewal.Discount[1] * keeping));
        }

        return costs;
    }
}
