using LangPipe.Model.Hydraulics;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Units;
using EpanetLink = LangPipe.Data.Networks.Epanet.EpanetLink;

namespace LangPipe.Semantics.Hydraulics;

/// <summary>
/// A link of an EPANET file, or a piece that it was cut into. The first piece is the pump or valve, and has the status,
/// the controls and the minor loss.
/// </summary>
internal sealed record FilePiece(EpanetLink Link, bool IsFirst);

/// <summary>
/// The solver's links: one for each segment and valve, at its own index, and then the bare connections.
/// </summary>
internal sealed class LinkLowering(DiagnosticBag diagnostics, Liquid liquid, EpanetFile? file)
{
    /// <summary>No pipe has a Hazen-Williams C outside these, so such a number lacks its unit.</summary>
    private const double LeastCoefficient = 10;
    private const double GreatestCoefficient = 200;

    private readonly Dictionary<PropertySpec, List<ElementDraft>> lacking = [];

    /// <summary>Whether the model itself closes a thing, or opens one that the file has closed.</summary>
    public bool? ClosedByModel(ElementDraft draft) =>
        draft.Resolved()[SegmentProperties.Closed] is { } closed
            && file?.Gave(closed) != true ? closed.Value.IsTrue : null;

    public FlowLink[] Lower(ElementDraft[] drafts, Dictionary<ElementDraft, FilePiece> inFile, Plumbing plumbing)
    {
        FlowLink[] links =
        [
            .. drafts.Select(draft => Lower(draft, inFile.GetValueOrDefault(draft), plumbing)),
            .. plumbing.Connections.Select(join =>
                PipeLink.Lossless with { From = join.From, To = join.To, IsOneWay = join.IsOneWay }),
        ];
        foreach (var (property, things) in lacking)
        {
            var example = property == HydraulicProperties.Roughness ? "0.1 mm"
                : property == SegmentProperties.Diameter ? "150 mm"
                : "200 m";
            diagnostics.Add(HydraulicErrors.Lacking(things, property.Name, example));
        }

        return links;
    }

    private FlowLink Lower(ElementDraft draft, FilePiece? inFile, Plumbing plumbing)
    {
        var link = inFile is null
            ? PipeLink.Lossless with { IsOneWay = plumbing.IsOneWay(draft.Index) }
            : new EpanetParts(file!, diagnostics).Link(inFile.Link);
        if (inFile is { IsFirst: false })
        {
            link = link is PipeLink alike
                ? alike with { MinorLoss = 0, Initial = LinkSetting.Open }
                : PipeLink.Lossless;
        }

        if (link is PipeLink pipe && draft.Kind == ElementKind.Segment)
        {
            link = Sized(pipe, draft, isInFile: inFile is not null);
        }

        var isReversed = inFile is not null && file!.IsReversed(inFile.Link);
        link = link with
        {
            Element = draft.Index,
            From = isReversed ? plumbing.Outlet(draft.Index) : plumbing.Inlet(draft.Index),
            To = isReversed ? plumbing.Inlet(draft.Index) : plumbing.Outlet(draft.Index),
        };
        return (ClosedByModel(draft), link) switch
        {
            (true, PumpLink pump) => pump with { Initial = LinkSetting.Closed, SpeedPattern = -1 },
            (true, _) => link with { Initial = LinkSetting.Closed },
            (false, { Initial.Mode: LinkMode.Closed } or ValveLink { Action: ValveAction.Positioned, Initial.Value: 0 })
                => link with { Initial = LinkSetting.Open },
            _ => link,
        };
    }

    private PipeLink Sized(PipeLink pipe, ElementDraft draft, bool isInFile)
    {
        var settings = draft.Resolved();
        if (settings.Number(SegmentProperties.Length) == 0)
        {
            return pipe with { Length = 0 };
        }

        pipe = pipe with
        {
            Length = Needed(SegmentProperties.Length) * (liquid.IsHeating ? 2 : 1),
            Diameter = Needed(SegmentProperties.Diameter),
        };
        if (settings[HydraulicProperties.Roughness] is not { } roughness)
        {
            return isInFile ? pipe : pipe with { Roughness = Needed(HydraulicProperties.Roughness) };
        }

        var number = roughness.Value.Number;
        var law = Liquid.DimensionOf(roughness) == Dimension.Length ? FrictionLaw.DarcyWeisbach
            : pipe.Law == FrictionLaw.ChezyManning && number < 1 ? pipe.Law
            : FrictionLaw.HazenWilliams;
        if (law == FrictionLaw.HazenWilliams ? number is < LeastCoefficient or > GreatestCoefficient
            : law == FrictionLaw.DarcyWeisbach && number > pipe.Diameter / 2)
        {
            diagnostics.AddAlike(roughness.Property, () => HydraulicErrors.Unsound(
                roughness.Property.Span,
                $"this is no roughness for `{draft.Name}`",
                $"give a height such as `0.1 mm`, or a Hazen-Williams C from "
                    + $"{LeastCoefficient} to {GreatestCoefficient}"));
        }

        return pipe with { Law = law, Roughness = number };

        double Needed(PropertySpec property)
        {
            if (settings.Number(property) is > 0 and var value)
            {
                return value;
            }

            lacking.TryAdd(property, []);
            lacking[property].Add(draft);
            return 1;
        }
    }
}
