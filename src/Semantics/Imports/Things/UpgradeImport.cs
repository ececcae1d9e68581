using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Imports.Things;

/// <summary>
/// <c>import candidates</c> and <c>import reinforcement</c>: each row is a valve, a link or a mending.
/// </summary>
internal static class UpgradeImport
{
    public static bool HasWhatItNeeds(ImportBlock import) =>
        (import[UpgradeProperties.ToNode] ?? import[UpgradeProperties.Valve]) is not null || import.Needs(
            UpgradeProperties.Segment,
            "the table needs `segment` and `node` for valves, `node` and `to_node` for links, or `valve` for mending");

    public static void Run(ImportRows rows)
    {
        var (import, all) = (rows.Import, rows.Import.Context.Upgrades);
        var (isBuilt, before) = (import.Kind == "reinforcement", all.Count);
        var properties = rows.PropertiesOf(new Schema(import.Kind, UpgradeProperties.All));
        all.AddRange(rows.Kept().Select(row => new UpgradeRow(
            isBuilt, rows.Settings(properties), spec => rows.Locate(spec is null ? null : import[spec], row))));
        rows.Note(ImportErrors.Counted(all.Count - before, isBuilt ? "step" : "candidate"));
    }
}
