using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules.Problem;

/// <summary>What lies in the ground: the pipe of today, that pipe with a lining, or its successor.</summary>
internal enum PipeState
{
    Old,
    Lined,
    New,
}

/// <summary>A segment at one <see cref="PipeState"/>.</summary>
/// <param name="Life">Its failures by year.</param>
/// <param name="RepairRate">0 where the model has none.</param>
/// <param name="RepairCost">Of one failure.</param>
/// <param name="OutageCost">Of one failure, with every other segment as it is in the first year.</param>
/// <param name="Price">Of replacing the whole of it.</param>
internal readonly record struct Condition(
    FailureCurve Life, double RepairRate, double RepairCost, double OutageCost, double Price)
{
    public RepairLaw RepairLaw { get; init; }

    /// <summary>Of one failure.</summary>
    public double Damage { get; init; }

    /// <summary>The heat or water that the whole of it loses in a year.</summary>
    public double Loss { get; init; }

    public double LossCost { get; init; }

    /// <summary>Null for a segment without grades.</summary>
    public BadCurve? Bad { get; init; }

    /// <summary>It gets worse with age, so renewing it again may help.</summary>
    public bool Deteriorates => Life.WearsOut || Bad is not null;

    public double CostPerFailure => RepairCost + Damage + OutageCost;

    /// <summary>The years that one failure keeps it out.</summary>
    public double Downtime => RepairRate > 0 ? 1 / RepairRate : 0;

    public double ChanceBadIn(int year) => Bad?.Chances[year] ?? 0;

    public double BadShareIn(int year) => Bad?.Share * ChanceBadIn(year) ?? 0;

    public double FailureCostIn(int year) => Life[year] * CostPerFailure;

    public double CostIn(int year) => FailureCostIn(year) + LossCost;
}
