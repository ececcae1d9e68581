using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;

namespace LangPipe.Semantics.Imports.Maps;

/// <summary>What an import of segments says of how its lines join.</summary>
internal sealed class LineRules(ImportBlock import)
{
    public ImportBlock Import { get; } = import;

    public double Snap { get; } = import.Number(ImportSchemas.Snap) ?? NetworkMap.UsualSnap;

    /// <summary>Its lines are joined by where their ends lie, and not by names.</summary>
    public bool IsLoose { get; } = import[ImportSchemas.From] is null;

    /// <summary>Null if the import does not say.</summary>
    public bool? JoinsTees { get; } = import.Text(MapProperties.Tees) is { } word ? word == "join" : null;

    /// <summary>The import says which pipes are returns, so any others that lie side by side are meant to.</summary>
    public bool NamesReturns { get; } = import[MapProperties.Return] is not null;
}
