using LangPipe.Model.Topology;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Imports.Errors;
using LangPipe.Semantics.Imports.Rows;
using LangPipe.Semantics.Imports.Schemas;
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
                var given = rows.Settings(properties);
                WarnOfOverridden(rows, segment, given);
                segment.Own = given.Over(segment.Own);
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

    // Whoever corrects a segment by hand expects that to win, all the more if it stands below the import.
    private static void WarnOfOverridden(ImportRows rows, ElementDraft segment, Settings given)
    {
        foreach (var (property, value) in segment.IsWritten ? given.All : [])
        {
            if (segment.Own.InSlotOf(property.Spec) is { Property.Bound.IsConstant: true } written
                && written.Value != value)
            {
                rows.Report(("overridden", property.Spec), property, at =>
                    ImportErrors.Overridden(at, segment.Name, written.Property));
            }
        }
    }

    private static void Summarise(ImportRows rows, Dictionary<ElementDraft, int> rowOf, Unmatched unknown)
    {
        // A register has no rows for pumps and control valves, which are segments of no length.
        var context = rows.Import.Context;
        var without = context.Network.Components.Values
            .Where(draft => draft.Kind == ElementKind.Segment && draft.Own.Number(SegmentProperties.Length) != 0)
            .Where(segment => !rowOf.ContainsKey(segment))
            .Select(segment => segment.Name)
            .ToList();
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
