namespace LangPipe.Model;

internal abstract record Strategy;

internal enum Works
{
    Summer,
    Parallel,
    Sequential,
}

internal sealed record StationaryStrategy(Works Works, double? Budget = null, double? DiscountRate = null) : Strategy;

/// <summary>What a schedule makes least.</summary>
internal enum PlanGoal
{
    Cost,
    Failures,
    Outages,

    /// <summary>Repairs, damage, outages and losses within the horizon.</summary>
    Risk,

    /// <summary>The length in a bad grade, weighted by consequence.</summary>
    Condition,
}

/// <summary>
/// <paramref name="Budgets"/> has one entry for each year of the horizon, in that year's own money; null is no limit.
/// </summary>
internal sealed record ScheduleStrategy(int Start, int Horizon, double[]? Budgets, double DiscountRate) : Strategy
{
    public const double UsualDiscountRate = 0.03;
    public const double UsualChangeMargin = 0.25;

    /// <summary>The last year of the horizon.</summary>
    public int End => Start + Horizon - 1;

    /// <summary>The model gives no rate, so the usual one is taken.</summary>
    public bool IsDiscountRateAssumed { get; init; }

    public PlanGoal Goal { get; init; }

    /// <summary>The goal is a sum of money.</summary>
    public bool WeighsMoney => Goal is PlanGoal.Cost or PlanGoal.Risk;

    /// <summary>The yearly rise of all prices. The discount rate is a real one.</summary>
    public double Inflation { get; init; }

    /// <summary>By year of the horizon; null is no limit.</summary>
    public double[]? MaxFailures { get; init; }

    /// <summary>What work that is done has had of the first year's money. The first budget is the rest.</summary>
    public double SpentAlready { get; init; }

    /// <summary>By year of the horizon; null is no limit.</summary>
    public double[]? MaxBadShare { get; init; }

    /// <summary>The bad length is its goal, or a level that it must keep.</summary>
    public bool WeighsCondition => Goal == PlanGoal.Condition || MaxBadShare is not null;

    public double ProjectCost { get; init; }

    public double MinProjectLength { get; init; }

    /// <summary>The share of a segment's price that is saved in the year of its roadworks.</summary>
    public double RoadworksSaving { get; init; }

    /// <summary>The years from one dig of a street to the next, at least.</summary>
    public int DigAgainAfter { get; init; }

    /// <summary>A proposal counts for this share more than it gains, so long as it stays in its year.</summary>
    public double ChangeMargin { get; init; } = UsualChangeMargin;

    public bool LimitsDigging => DigAgainAfter > 1;

    /// <summary>It matters which segments are renewed together.</summary>
    public bool HasProjectRules => ProjectCost > 0 || MinProjectLength > 0 || LimitsDigging;

    /// <summary>What turns a price of the start into the own money of a year, counted from 0.</summary>
    public double PriceLevel(int year) => Math.Pow(1 + Inflation, year);
}
