using LangPipe.Model;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Properties;
using static LangPipe.Semantics.Properties.SegmentProperties;

namespace LangPipe.Semantics.Lowering;

/// <summary>
/// Works out the repair times that go by a segment's diameter, or by the length that a repair drains.
/// </summary>
internal sealed class RepairFormulaLowering(BindingContext context, ComposedModel model, ElementDraft[] elements)
{
    /// <summary>By segment: the length of its zone, or its own where a repair shuts it alone.</summary>
    private double[] Drained => field ??= DrainedLengths();

    public Model.Segment[] Lower()
    {
        var formulas = context.Pipes.All.Select(pipe => FormulaIn(pipe.Settings)).ToArray();
        return [.. model.Segments.Select((segment, index) =>
        {
            if (double.IsNaN(segment.RepairRate) && Pace(FormulaIn(elements[index].Resolved()), null) is var own)
            {
                segment = segment with { RepairRate = own?.Rate ?? 0, RepairLaw = own?.Law ?? default };
            }

            return segment with
            {
                RepairWhenReplaced = OfPipe(segment.ReplaceWith),
                RepairWhenRelined = OfPipe(segment.RelineWith),
            };

            RepairPace? OfPipe(int pipe) =>
                pipe < 0 ? null : Pace(formulas[pipe], pipe == segment.Pipe ? null : model.Pipes[pipe].Diameter);

            RepairPace? Pace(RepairFormula? formula, double? diameter) =>
                formula is null ? null : Evaluate(formula, index, diameter ?? segment.Diameter);
        })];
    }

    private static RepairFormula? FormulaIn(Settings settings) => settings[RepairTime]?.Value.Content as RepairFormula;

    private RepairPace? Evaluate(RepairFormula formula, int segment, double? diameter)
    {
        var draft = elements[segment];
        if (formula.NeedsDiameter && diameter is null)
        {
            if (context.IsWhole && !draft.Resolved().IsBroken)
            {
                context.Diagnostics.Lacks(
                    draft, "a `diameter`", "its `repair_time` goes by it; add, for example, `diameter = 150 mm`");
            }

            return null;
        }

        var time = formula.For(diameter ?? 0, Drained[segment]);
        if (time.Fault is { } fault)
        {
            context.Diagnostics.AddAlike(formula, () => fault with
            {
                Hint = $"that is for `{draft.Name}`, whose repair drains {Drained[segment]:#,0.#} m"
                    + (diameter is null ? "" : $" and whose diameter is {1000 * diameter:#,0.#} mm"),
            });
            return null;
        }

        return new RepairPace(1 / time.Number, time.Content as RepairLaw? ?? default);
    }

    private double[] DrainedLengths()
    {
        var lengths = Array.ConvertAll(model.Segments, segment => segment.Length);
        if (model.Assumptions.Isolation != IsolationMode.Valves)
        {
            return lengths;
        }

        var (zoneOf, count) = model.Network.NumberZones();
        var ofZone = new double[count];
        foreach (var (segment, length) in lengths.Index())
        {
            ofZone[zoneOf[segment]] += length;
        }

        return Array.ConvertAll(zoneOf[..lengths.Length], zone => ofZone[zone]);
    }
}
