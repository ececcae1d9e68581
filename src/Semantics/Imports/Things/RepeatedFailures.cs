using LangPipe.Model;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;

namespace LangPipe.Semantics.Imports.Things;

/// <summary>Rows of one segment and day, as when a log has a row for each work order, or two logs overlap.</summary>
internal sealed class RepeatedFailures
{
    private readonly HashSet<(ElementDraft Segment, double Time)> seen = [];
    private Unmatched repeats = new();

    /// <summary>Whether the present row is a failure of its own.</summary>
    public bool Counts(ImportRows rows, ElementDraft segment, double time)
    {
        if (seen.Add((segment, time)))
        {
            return true;
        }

        repeats.Add($"{segment.Name} on {Calendar.DayOf(time):yyyy-MM-dd}", rows.Row);
        return rows.Import.Text(ImportSchemas.Repeats) != "merge";
    }

    /// <summary>Called at the end of each import.</summary>
    public void Report(ImportRows rows)
    {
        if (repeats.Rows > 0 && rows.Import[ImportSchemas.Repeats] is null && !IsDatedByYear())
        {
            var at = rows.Locate(rows.Import[ImportSchemas.Date], repeats.FirstRow);
            rows.Import.Context.Diagnostics.Add(LogErrors.Repeats(at, repeats.Rows, repeats.Names));
        }

        repeats = new Unmatched();
    }

    /// <summary>Such a log cannot tell a repeat from a second failure in the year.</summary>
    private bool IsDatedByYear() => seen.All(failure => failure.Time == Calendar.MiddleOf((int)failure.Time))
        || seen.All(failure => double.IsInteger(failure.Time));
}
