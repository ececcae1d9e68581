namespace LangPipe.Backend.Planning.Reinforcement.Cases;

/// <summary>What lost supply is measured by. The first that a model has is the goal.</summary>
internal enum Yardstick
{
    OutageCost,
    CustomerMinutes,
    UndeliveredShare,
}

/// <summary>An amount by each yardstick; 0 by one that the model lacks.</summary>
internal readonly record struct SupplyLoss(double OutageCost, double CustomerMinutes, double UndeliveredShare)
{
    public double this[Yardstick yardstick] => yardstick switch
    {
        Yardstick.OutageCost => OutageCost,
        Yardstick.CustomerMinutes => CustomerMinutes,
        _ => UndeliveredShare,
    };

    public static SupplyLoss operator +(SupplyLoss a, SupplyLoss b) => new(
        a.OutageCost + b.OutageCost, a.CustomerMinutes + b.CustomerMinutes, a.UndeliveredShare + b.UndeliveredShare);

    public static SupplyLoss operator -(SupplyLoss a, SupplyLoss b) => a + (-1 * b);

    public static SupplyLoss operator *(double factor, SupplyLoss loss) =>
        new(factor * loss.OutageCost, factor * loss.CustomerMinutes, factor * loss.UndeliveredShare);

    public static SupplyLoss By(Func<Yardstick, double> amount) =>
        new(amount(Yardstick.OutageCost), amount(Yardstick.CustomerMinutes), amount(Yardstick.UndeliveredShare));

    public static SupplyLoss Sum(IEnumerable<SupplyLoss> all) => all.Aggregate(default(SupplyLoss), (a, b) => a + b);
}
