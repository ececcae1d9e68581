using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Properties;

/// <summary>What turns a schedule into a programme of projects: of the strategy first, then of a segment.</summary>
internal static class ScheduleProperties
{
    public static readonly PropertySpec Goal =
        new("goal", "What the plan serves: its `cost`, `risk`, `failures`, `outages` or `condition`.", DataType.Text)
        { Words = ["cost", "risk", "failures", "outages", "condition"] };

    public static readonly PropertySpec Inflation =
        new("inflation", "The yearly rise of all prices. Budgets are in each year's own money.", DataType.PlainNumber)
        {
            Range = new(
                "at least -10% and below 100%",
                value => value.Number is >= -0.1 and < 1,
                "a percentage needs its sign, as in `2%`"),
        };

    public static readonly PropertySpec MaxFailures =
        new("max_failures", "The most failures that any year may have.", Dimension.Rate, DataType.PlainNumber)
        { Range = ValueRange.NotNegative };

    public static readonly PropertySpec ProjectCost =
        new("project_cost", "Paid once for each project, out of the budget.", Dimension.Money)
        { Range = ValueRange.NotNegative };

    public static readonly PropertySpec MinProjectLength =
        new("min_project_length", "The least length of pipe in a project.", Dimension.Length)
        { Range = ValueRange.NotNegative };

    public static readonly PropertySpec RoadworksSaving =
        new("roadworks_saving", "The share of the price saved in a year of roadworks.", DataType.PlainNumber)
        { Range = new("at least 0 and below 100%", value => value.Number is >= 0 and < 1, ValueRange.Fraction.Hint) };

    public static readonly PropertySpec DigAgainAfter =
        new("dig_again_after", "The least time from one dig of a street, or a site, to the next.", Dimension.Time)
        { Range = ValueRange.Whole(0, 1000) with { Description = "a whole number of years, 1,000 at most" } };

    public static readonly PropertySpec ChangeMargin =
        new("change_margin", "How much more other work must gain to take a proposal's place.", DataType.PlainNumber)
        { Range = new("from 0 to 1,000%", value => value.Number is >= 0 and <= 10, ValueRange.Fraction.Hint) };

    public static readonly PropertySpec Street =
        new("street", "Its street, where that has several sites. `dig_again_after` then holds for all.", DataType.Text);

    public static readonly PropertySpec Site =
        new("site", "Where it lies, such as a street block. One year's work at a site is one project.", DataType.Text);

    public static readonly PropertySpec RoadworksIn =
        new("roadworks_in", "The year in which others dig up its street.", DataType.PlainNumber)
        { Range = ValueRange.Year };

    public static readonly PropertySpec RelineWith =
        new("reline_with", "The pipe that the segment becomes if a schedule relines it.", DataType.Text)
        { NamesPipe = true };

    public static readonly PropertySpec ReliningCost =
        new("relining_cost", "The cost of relining, per length.", Dimension.Money / Dimension.Length)
        { Range = ValueRange.Positive };
}
