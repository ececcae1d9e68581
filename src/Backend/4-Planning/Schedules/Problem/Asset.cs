namespace LangPipe.Backend.Planning.Schedules.Problem;

/// <summary>A segment before or after its replacement.</summary>
/// <param name="Life">Its failures by year.</param>
/// <param name="RepairRate">0 where the model has none.</param>
/// <param name="RepairCost">Of one failure.</param>
/// <param name="OutageCost">Of one failure.</param>
/// <param name="Price">Of replacing the whole of it.</param>
internal readonly record struct Condition(
    FailureCurve Life, double RepairRate, double RepairCost, double OutageCost, double Price)
{
    public double CostPerFailure => RepairCost + OutageCost;

    public double CostIn(int year) => Life[year] * CostPerFailure;
}

/// <summary>The economics of one whole segment, whatever the budget.</summary>
internal sealed class Asset
{
    /// <summary>Steady yearly costs that agree to this share are the same.</summary>
    private const double Rounding = 1e-10;

    private readonly Renewal renewal;
    private readonly int horizon;
    private readonly Condition old;
    private readonly Condition renewed;

    /// <summary>
    /// One that the plan leaves alone. Its rate is steady, and <paramref name="upkeep"/> is spent on it yearly.
    /// </summary>
    public Asset(int segment, in Condition old, double upkeep, Renewal renewal, int horizon)
    {
        (Segment, this.old, this.renewal, this.horizon, Upkeep) = (segment, old, renewal, horizon, upkeep);
        CostAfterHorizon = renewal.Perpetuity(old.CostIn(0) + upkeep);
        DueYear = horizon;
    }

    public Asset(int segment, in Condition old, in Condition renewed, Renewal renewal, int horizon)
    {
        (Segment, this.old, this.renewed, this.renewal, this.horizon) = (segment, old, renewed, renewal, horizon);
        IsReplaceable = true;
        Cycle = renewal.BestCycle(renewed.Life, renewed.CostPerFailure, renewed.Price);

        // Replacing pays from the year in which the old pipe costs more than the new one does, all told.
        var surcharge = old.Price - renewed.Price;
        var threshold = Cycle.YearlyCost + (surcharge * renewal.Interest);
        if (!old.Life.WearsOut && Math.Abs(old.CostIn(0) - threshold) <= Rounding * threshold)
        {
            // Undiscounted, any lasting saving is worth any price, even one in the last digit.
            threshold = old.CostIn(0);
        }

        var keeping = renewal.ValueOfKeeping(old.Life, horizon, old.CostPerFailure, threshold);
        CostAfterHorizon = Math.Max(0, CostOfRenewing + surcharge - keeping);
        while (DueYear < horizon && old.CostIn(DueYear) <= threshold)
        {
            DueYear++;
        }
    }

    public int Segment { get; }

    public ref readonly Condition Old => ref old;

    public ref readonly Condition New => ref renewed;

    public bool IsReplaceable { get; }

    /// <summary>What a pinned segment takes of every year's budget.</summary>
    public double Upkeep { get; }

    /// <summary>Of the new pipe.</summary>
    public Cycle Cycle { get; }

    /// <summary>The best year to replace it if money were no object; the horizon where that is later.</summary>
    public int DueYear { get; }

    /// <summary>Of the old pipe, valued at the horizon.</summary>
    public double CostAfterHorizon { get; }

    /// <summary>All that a new pipe will ever cost. Undiscounted, only what exceeds its long-run mean counts.</summary>
    private double CostOfRenewing => renewal.Interest > 0 ? renewal.Perpetuity(Cycle.YearlyCost) : renewed.Price;

    /// <summary>Valued at the horizon, by the new pipe's age then.</summary>
    public double[] CostsAfterHorizonByAge()
    {
        var costs = new double[horizon + 1];
        var keeping = renewal.ValueOfKeeping(renewed.Life, horizon, renewed.CostPerFailure, Cycle.YearlyCost);
        for (var age = horizon; age > 0; age--)
        {
            costs[age] = Math.Max(0, CostOfRenewing - keeping);
            keeping = Math.Max(0, Cycle.YearlyCost - renewed.CostIn(age - 1) + (renewal.Discount[1] * keeping));
        }

        return costs;
    }
}
