using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Schemas;

namespace LangPipe.Semantics.Imports;

/// <summary>
/// Tells a programme's decisions by their cells where no column is headed so, since work that is built or promised must
/// not pass for a proposal.
/// </summary>
internal static class DecisionColumn
{
    private static readonly string[] Headings = ["status", "state"];

    /// <summary>The value of <c>decision</c>, or null. Whatever is in doubt is reported.</summary>
    public static string? Find(ImportDeclaration import, string[] unread, BindingContext context)
    {
        if (unread is [])
        {
            return null;
        }

        var (header, cells) = ImportHeaders.ColumnsOf(import, context.Inputs, int.MaxValue)
            .Where(column => unread.Contains(column.Header))
            .Select(column => (column.Header, Cells: Enumerable.Range(0, column.Count)
                .Select(row => column.Shown(row).ToString()).Where(cell => cell is not "")
                .ToLookup(ProgrammeProperties.Decisions.ContainsKey)))
            .Where(column => column.Cells[true].Any())
            .OrderByDescending(column => column.Cells[true].Count()).FirstOrDefault();
        if (header is null)
        {
            context.Diagnostics.Add(ProgrammeErrors.NoDecisions(import.Path.Span, unread));
            return null;
        }

        var cell = $"column({Quoting.Quote(header)})";
        if (!cells[false].Any())
        {
            // "Done" under "Design" does not say that the main is laid.
            if (!Headings.Contains(header.Trim(), StringComparer.OrdinalIgnoreCase))
            {
                context.Diagnostics.Add(ProgrammeErrors.ByCellsAlone(import.Path.Span, header));
            }

            return cell;
        }

        context.Diagnostics.Add(ProgrammeErrors.OtherWords(import.Path.Span, header, cells[false].Distinct()));
        var tests = cells[true].Distinct().Select(word => $"{cell} == {Quoting.Quote(word)}");
        return $"if has({Quoting.Quote(header)}) and ({string.Join(" or ", tests)}) then {cell} else \"proposed\"";
    }
}
