using LangPipe.Model;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Binding;

/// <summary>A row of <c>import programme</c>, whose names are looked up once the lines are cut.</summary>
/// <param name="Project">Without its works.</param>
/// <param name="Segments">The cell, if the row has one.</param>
/// <param name="Site">Read only where there are no segments.</param>
/// <param name="Relined">The cell, if the row has one.</param>
/// <param name="Locate">The cell of a property, or else the row.</param>
internal sealed record ProgrammeRow(
    ListedProject Project, string? Segments, string? Site, string? Relined, Func<PropertySpec, Location> Locate);
