using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Properties;

/// <summary>The properties of the things that can fail: pipes, segments and valves.</summary>
internal static class SegmentProperties
{
    public static readonly PropertySpec Length =
        new("length", "The length of the segment.", Dimension.Length) { Range = ValueRange.NotNegative };

    public static readonly PropertySpec Diameter =
        new("diameter", "The diameter of the pipe.", Dimension.Length)
        { Range = ValueRange.NotNegative, UsualUnit = "mm" };

    public static readonly PropertySpec Lifetime =
        new(
            "lifetime",
            "How failures grow with age: `weibull(shape:, scale:, per:)`, or `fitted` to the log.",
            DataType.Lifetime);

    public static readonly PropertySpec FailureRate =
        new(
            "failure_rate",
            "A constant rate, for the whole segment or per length.",
            Dimension.Rate,
            Dimension.Rate / Dimension.Length)
        { Range = ValueRange.NotNegative, InsteadOf = Lifetime };

    public static readonly PropertySpec CollapseRate =
        new(
            "collapse_rate",
            "The rate of failure per length in each grade, from the best to the worst.",
            new DataType(DataKind.List, Dimension.Rate / Dimension.Length))
        {
            Range = new("a list of rates from 0 up, none below the one before it", value =>
                value.List is [.., <= 1e6]
                && value.List.Zip(value.List.Prepend(0)).All(step => step.First >= step.Second)),
            InsteadOf = Lifetime,
        };

    public static readonly PropertySpec Age =
        new("age", "The age on 1 January of the assumed year.", Dimension.Time) { Range = ValueRange.NotNegative };

    public static readonly PropertySpec Installed =
        new("installed", "The date of installation; a bare year means 1 July.", DataType.Date) { InsteadOf = Age };

    public static readonly PropertySpec Removed =
        new("removed", "The date on which it left the network; a fit still learns from it.", DataType.Date);

    public static readonly PropertySpec RepairRate =
        new("repair_rate", "One over the mean time that a repair takes.", Dimension.Rate)
        { Range = ValueRange.Positive };

    public static readonly PropertySpec RepairTime =
        new(
            "repair_time",
            "The mean time that a repair takes, or `fixed(8 h)`, or `lognormal(mean:, spread:)`.",
            Dimension.Time,
            DataType.RepairTime)
        { Range = ValueRange.Positive, UsualUnit = "h", InsteadOf = RepairRate };

    public static readonly PropertySpec RepairCost =
        new("repair_cost", "The cost of one repair.", Dimension.Money) { Range = ValueRange.NotNegative };

    public static readonly PropertySpec Damage =
        new("damage", "What a failure costs beyond its repair and the lost supply.", Dimension.Money)
        { Range = ValueRange.NotNegative };

    public static readonly PropertySpec Loss =
        new(
            "loss",
            "The heat or water that it loses while it works, per length, as a mean over the whole year.",
            Dimension.Power / Dimension.Length,
            Dimension.VolumeFlow / Dimension.Length)
        { Range = ValueRange.NotNegative, UsualUnit = "W/m" };

    public static readonly PropertySpec ReplacementCost =
        new("replacement_cost", "The cost of replacing, per length.", Dimension.Money / Dimension.Length)
        { Range = ValueRange.NotNegative };

    public static readonly PropertySpec ReplacementTime =
        new("replacement_time", "The season lost to works, per length replaced.", Dimension.Time / Dimension.Length)
        { Range = ValueRange.NotNegative, UsualUnit = "h/m" };

    public static readonly PropertySpec SummerCapacity =
        new("summer_capacity", "The length that can be replaced between seasons.", Dimension.Length)
        { Range = ValueRange.NotNegative };

    public static readonly PropertySpec Replace =
        new("replace", "Pins the policy: the length replaced every year.", Dimension.Length / Dimension.Time)
        { Range = ValueRange.Positive };

    public static readonly PropertySpec Cycle =
        new("cycle", "Pins the policy: the time in which the whole segment is replaced once.", Dimension.Time)
        { Range = new("from 1 yr to 1e6 yr", value => value.Number is >= 1 and <= 1e6), InsteadOf = Replace };

    public static readonly PropertySpec SeasonalFactors =
        new("seasonal_factors", "Twelve factors that multiply the failure rate, from January on.", DataType.PlainList)
        {
            Range = new("twelve numbers, none below 0", value =>
                value.List.Length == 12 && value.List.All(factor => factor is >= 0 and <= 1e6)),
        };

    public static readonly PropertySpec ReplaceWith =
        new("replace_with", "The pipe that a schedule replaces the segment with.", DataType.Text) { NamesPipe = true };

    public static readonly PropertySpec ReplaceIn =
        new("replace_in", "The year in which a schedule must replace the segment.", DataType.PlainNumber)
        { Range = ValueRange.Year };

    public static readonly PropertySpec KeepUntil =
        new("keep_until", "The year before which a schedule must not replace the segment.", DataType.PlainNumber)
        { Range = ValueRange.Year };

    public static readonly PropertySpec Closed = new("closed", "A closed thing carries nothing.", DataType.Boolean);

    public static readonly PropertySpec Codes =
        new("codes", "What a register calls this pipe, such as `[\"CI\", \"CICL\"]`.", DataType.TextList);

    public static readonly PropertySpec Available =
        new("available", "It works only while this condition of a graph model holds.", DataType.Boolean)
        { IsCondition = true };

    public static readonly PropertySpec ValveFailureRate =
        new("failure_rate", "How often the valve fails; without it, never.", Dimension.Rate)
        { Range = ValueRange.NotNegative };

    public static readonly PropertySpec ValveFailure =
        new("failure", "Under repair the valve `blocks`, or `leaks` and puts both its zones out.", DataType.Text)
        { Words = ["blocks", "leaks"] };

    public static readonly Schema Segment = new(
        "a segment",
        [
            Length, Diameter, Lifetime, FailureRate, Age, Installed, RepairRate, RepairTime, RepairCost,
            ReplacementCost, ReplacementTime, SummerCapacity, Replace, Cycle, SeasonalFactors, ReplaceWith, ReplaceIn,
            KeepUntil, Closed, Available, Removed, Damage, Loss,
            ScheduleProperties.Site, ScheduleProperties.RoadworksIn, ScheduleProperties.RelineWith,
            ScheduleProperties.ReliningCost, FundingProperties.ServiceLife, HydraulicProperties.Roughness,
            ScheduleProperties.Street,
            CollapseRate, .. GradeProperties.OfSegment,
        ]);

    public static readonly Schema Pipe = new("a pipe", [.. Segment.Properties, Codes]);

    public static readonly Schema Valve = new(
        "a valve",
        [
            ValveFailureRate, RepairRate, RepairTime, RepairCost, ValveFailure, Closed, CustomerProperties.Operability,
            ReinforceProperties.OpeningTime,
        ]);
}
