using LangPipe.Semantics.Expressions;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Units;

namespace LangPipe.Semantics.Imports.Schemas;

/// <summary>What a row of <c>import programme</c> may say.</summary>
internal static class ProgrammeProperties
{
    public static readonly PropertySpec Id = new("id", "What it is known by from year to year.", DataType.Text);

    public static readonly PropertySpec Name = new("name", "The name of the project.", DataType.Text);

    public static readonly PropertySpec Segments =
        new("segments", "Its segments or whole mains, parted by commas or semicolons.", DataType.Text);

    public static readonly PropertySpec Site =
        new("site", "The site whose segments it renews, where the row names none.", DataType.Text);

    public static readonly PropertySpec Year =
        new("year", "The year of the work.", DataType.PlainNumber) { Range = ValueRange.Year };

    public static readonly PropertySpec Decision =
        new("decision", "`fixed`, `vetoed` or `done`. A row without one is a proposal.", DataType.Text);

    public static readonly PropertySpec Cost =
        new("cost", "The utility's own price for the whole project, in the money of its year.", Dimension.Money)
        { Range = ValueRange.Positive };

    public static readonly PropertySpec Reline =
        new("reline", "Those of its segments that are relined and not replaced, or `yes` for all.", DataType.Text);

    public static readonly PropertySpec[] All = [Id, Name, Segments, Site, Year, Decision, Cost, Reline];

    /// <summary>By their words, in any letter case.</summary>
    public static readonly Dictionary<string, Model.Decision> Decisions =
        Enum.GetValues<Model.Decision>().ToDictionary(WordFor, StringComparer.OrdinalIgnoreCase);

    public static string WordFor(Model.Decision decision) => decision.ToString().ToLowerInvariant();
}
