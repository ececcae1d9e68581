using LangPipe.Model;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Imports.Things;

/// <summary><c>import attributes</c>: joins a register onto segments that exist already.</summary>
internal static class AttributeImport
{
    public static void Run(ImportRows rows)
    {
        var (context, id) = (rows.Import.Context, rows.Import[ImportSchemas.Segment]!);
        var segments = new NameLookup<ElementDraft>(context.Network.Components);
        var properties = rows.PropertiesOf(SegmentProperties.Segment);
        var (pipes, unknown) = (new PipeChoice(rows), new Unmatched());
        var rowOf = new Dictionary<ElementDraft, int>();
        foreach (var row in rows.Kept())
        {
            if (rows.Id(id) is not { } name)
            {
                continue;
            }

            if (segments.Find(name) is not { Kind: ElementKind.Segment } segment)
            {
                unknown.Add(name, row);
            }
            else if (rowOf.TryAdd(segment, row))
            {
                segment.Own = rows.Settings(properties).Over(segment.Own);
                segment.Pipe = pipes.OfRow() ?? segment.Pipe;
            }
            else
            {
                rows.Report("repeated", id, at => ImportErrors.RepeatedRow(at, name, rows.Locate(id, rowOf[segment])));
            }
        }

        pipes.ReportUnknown();
        Summarise(rows, rowOf, unknown);
    }

    private static void Summarise(ImportRows rows, Dictionary<ElementDraft, int> rowOf, Unmatched unknown)
    {
        // A register has no rows for pumps and control valves, which are segments of no length.
        var context = rows.Import.Context;
        var without = context.Network.Components.Values
            .Where(draft =>
                draft.Kind == ElementKind.Segment && !rowOf.ContainsKey(draft)
                    && draft.Own.Number(SegmentProperties.Length) != 0)
            .Select(draft => draft.Name).ToList();
        unknown.ReportAsSegments(rows);
        if (without.Count > 0)
        {
            context.Diagnostics.Add(ImportErrors.UnmatchedSegments(rows.Import.Syntax.Path, without));
        }

        rows.Note($"{ImportErrors.Counted(rowOf.Count, "segment")} matched; "
            + $"{ImportErrors.Counted(unknown.Rows, "row")} without a segment, "
            + $"{ImportErrors.Counted(without.Count, "segment")} without a row");
    }
}
