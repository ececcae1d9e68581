using System.Globalization;
using LangPipe.Model;

namespace LangPipe.Backend.Planning.Schedules;

/// <summary>
/// A project keeps the id of its row in the utility's programme. Any other is numbered on from the ids in use, under
/// the year in which its plan starts, so no later plan gives that id to other work.
/// </summary>
internal static class ProjectIds
{
    public static PlannedProject[] GivenTo(IEnumerable<PlannedProject> projects, ComposedModel model, int start)
    {
        var prefix = $"P{start}-";
        var last = model.Programme.Select(row => row.Id?.StartsWith(prefix, StringComparison.Ordinal) == true
            && int.TryParse(row.Id.AsSpan(prefix.Length), CultureInfo.InvariantCulture, out var number) ? number : 0L)
            .DefaultIfEmpty().Max();
        return [.. projects.Select(project => project with { Id = project.Listed?.Id ?? $"{prefix}{++last}" })];
    }
}
