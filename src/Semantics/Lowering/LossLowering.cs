using LangPipe.Model;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Units;
using static LangPipe.Semantics.Properties.SegmentProperties;

namespace LangPipe.Semantics.Lowering;

/// <summary>What the pipes lose and what that costs. It checks that renewal has a known effect on it.</summary>
internal sealed class LossLowering(BindingContext context, ComposedModel model, ElementDraft[] elements)
{
    private readonly DiagnosticBag diagnostics = context.Diagnostics;

    public PipeLoss? Lower(Settings assumed)
    {
        var price = assumed[ModelProperties.CostOfLoss];
        var ofSegments = elements.Take(model.Segments.Length).Where(draft => model.Segments[draft.Index].Loss > 0)
            .Select(draft => draft.Resolved());

        // A bare 0 is given the first type that its property takes, so it says nothing of what is lost.
        var kinds = ofSegments.Concat(context.Pipes.All.Select(pipe => pipe.Settings))
            .Where(settings => settings.Number(Loss) > 0).Select(settings => settings[Loss]!.Value.Property)
            .DistinctBy(loss => loss.Bound.Type).ToList();
        var isKnown = context is { IsWhole: true, HasFailedImport: false, HasSoundAssumptions: true };
        if (kinds is not [var first, ..])
        {
            diagnostics.WarnIfSet(isKnown ? price : null, "it prices a pipe's `loss`, and none is given");
            return null;
        }

        diagnostics.AddRange(kinds.Skip(1).Select(other => NetworkErrors.MixedDemands(other, first)));
        var perYear = first.Bound.Type.Dimension * Dimension.Length;
        if (price is { Value.Number: > 0, Property: var given }
            && perYear * given.Bound.Type.Dimension != Dimension.Money / Dimension.Time)
        {
            diagnostics.Add(NetworkErrors.PriceOfOtherSupply(given, first));
        }

        if (isKnown && price is null && model.Strategy is not null)
        {
            diagnostics.Add(ScheduleErrors.LossWithoutPrice(first.Span));
        }

        foreach (var draft in isKnown ? elements[..model.Segments.Length] : [])
        {
            Check(draft, model.Segments[draft.Index]);
        }

        return new PipeLoss(perYear == Dimension.Power, price?.Value.Number ?? 0);
    }

    private void Check(ElementDraft draft, in Model.Segment segment)
    {
        var settings = draft.Resolved();
        if (settings.IsBroken)
        {
            return;
        }

        if (segment.Loss > 0 && !settings.Has(Length))
        {
            diagnostics.Lacks(draft, "a `length`", "its `loss` is per length");
        }

        if (model.Strategy is not ScheduleStrategy || segment.Pinned is not null)
        {
            return;
        }

        var replacement = segment.ReplaceWith >= 0 ? segment.ReplaceWith : segment.Pipe;
        foreach (var pipe in segment.RelineWith >= 0 ? [replacement, segment.RelineWith] : new[] { replacement })
        {
            var next = pipe >= 0 ? model.Pipes[pipe] : null;
            if (segment.Loss > 0 && next?.Loss is null)
            {
                diagnostics.AddAlike((Loss, pipe), () => ScheduleErrors.UnknownLossWhenNew(draft, next?.Name));
            }
            else if (next?.Loss > 0 && !settings.Has(Loss))
            {
                diagnostics.AddAlike(Loss, () => ComponentErrors.TakenAsZero(draft, Loss.Name));
            }
        }
    }
}
