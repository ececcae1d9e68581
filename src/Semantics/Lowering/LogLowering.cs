using LangPipe.Model;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Properties;

namespace LangPipe.Semantics.Lowering;

/// <summary>Adds to the failure log what only the fit needs: the segments that are gone, and the covariates.</summary>
internal sealed class LogLowering(BindingContext context, ComposedModel model)
{
    public FailureLog? Lower(ElementDraft[] elements, Settings assumed)
    {
        var components = new ComponentLowering(context, model, context.Diagnostics);
        var gone = context.Network.Removed.All;
        RemovedSegment[] removed = [.. gone.Select(draft => Lower(draft, components.Unchecked(draft)))];
        if (model.FailureLog is not { } log)
        {
            PropertySpec[] ofFit = [ModelProperties.Vintages, ModelProperties.Neighbours];
            ofFit = Array.Exists(model.Segments, segment => segment.Grading is { Stays: null })
                ? ofFit
                : [.. ofFit, ModelProperties.Covariates];
            foreach (var spec in context is { IsWhole: true, HasFailedImport: false } ? ofFit : [])
            {
                context.Diagnostics.WarnIfSet(assumed[spec], "it is for fitting a failure log, and there is none");
            }

            return null;
        }

        return log with
        {
            Removed = removed,
            Covariates = CovariatesOf(context, assumed, [.. elements[..model.Network.SegmentCount], .. gone]),
        };
    }

    private RemovedSegment Lower(ElementDraft draft, Segment segment)
    {
        var time = RemovedSegments.TimeOf(draft)!.Value;
        if (segment.Installed is { } laid && (int)time < (int)laid)
        {
            context.Diagnostics.AddAlike("removed early", () => HistoryErrors.RemovedBeforeLaid(draft, time, laid));
        }
        else if (model.Assumptions.Year is { } year && (int)time > year)
        {
            context.Diagnostics.AddAlike("removed late", () => HistoryErrors.RemovedInFuture(draft, time, year));
        }

        return new RemovedSegment(segment, time);
    }

    public static KeptColumn[] CovariatesOf(BindingContext context, Settings assumed, ElementDraft[] segments)
    {
        if (assumed[ModelProperties.Covariates] is not { } names)
        {
            return [];
        }

        var kept = context.KeptColumns;
        foreach (var name in names.Value.Texts.Where(name => kept.Find(name) is null && !context.HasFailedImport))
        {
            context.Diagnostics.Add(HistoryErrors.NoSuchCovariate(names.Property.Span, name, kept.Names));
        }

        var wanted = names.Value.Texts.Select(name => kept.Find(name)?.Name).ToHashSet();
        return Array.FindAll(kept.Lower(segments), column => wanted.Contains(column.Name));
    }
}
