using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Binding;

/// <summary>A row that lists a valve or a link. Its names are looked up once the lines are cut.</summary>
/// <param name="IsBuilt">It is of <c>import reinforcement</c>, and else of <c>import candidates</c>.</param>
/// <param name="Cells">Those that are not empty.</param>
/// <param name="Locate">The cell of a property, or else the row.</param>
internal sealed record UpgradeRow(bool IsBuilt, Settings Cells, Func<PropertySpec?, Location> Locate);
