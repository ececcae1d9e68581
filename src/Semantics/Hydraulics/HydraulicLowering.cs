using LangPipe.Model;
using LangPipe.Model.Hydraulics;
using LangPipe.Model.Topology;
using LangPipe.Semantics.Binding;
using LangPipe.Semantics.Declarations;
using LangPipe.Semantics.Messages;
using LangPipe.Semantics.Properties;
using LangPipe.Semantics.Units;
using static LangPipe.Semantics.Properties.HydraulicProperties;

namespace LangPipe.Semantics.Hydraulics;

/// <summary>The hydraulic network of a model that asks for one, whether it is declared, imported or both.</summary>
internal sealed class HydraulicLowering(
    BindingContext context, ComposedModel model, ElementDraft[] elements, Settings assumed, DiagnosticBag diagnostics)
{
    /// <summary>
    /// Metres between the two pressures, below which demand would be a step that no solve can settle on.
    /// </summary>
    private const double LeastRange = 0.05;

    /// <summary>With tanks the work grows with the square of the size, and would take hours beyond this.</summary>
    private const int MostSegments = 50_000;

    /// <summary>Beyond this a run takes minutes, so the model has to ask for it.</summary>
    private const int MostSegmentsUnasked = 8_000;

    /// <summary>20 psi, the usual least pressure in a water main.</summary>
    private const double UsualKilopascals = 137.895;

    private static readonly string[] PressureUnits = ["psi", "bar", "kPa", "MPa", "ft"];

    private readonly EpanetFile? file = context.EpanetFiles.FirstOrDefault();

    /// <summary>The pieces of a line cost little more than the whole.</summary>
    private int LineCount => model.Network.Assets?.Count ?? model.Network.SegmentCount;

    /// <summary>Null where supply goes by paths, or there is an error.</summary>
    public static HydraulicNetwork? Lower(
        BindingContext context, ComposedModel model, ElementDraft[] elements, Settings assumed)
    {
        if (assumed[Supply] is { Value.Text: "hydraulic" } supply)
        {
            return new HydraulicLowering(context, model, elements, assumed, context.Diagnostics)
                .Lower(supply.Property.Span);
        }

        var tanksAt = context.EpanetFiles.Select(file => file.WithTanksAt).FirstOrDefault(at => at is not null);
        if (assumed[Supply] is null && tanksAt is { } at)
        {
            if (new HydraulicLowering(context, model, elements, assumed, new DiagnosticBag()).Try(at) is { } network)
            {
                return network;
            }
        }
        else if (!assumed.IsBroken && assumed[Supply] is null)
        {
            PropertySpec[] ofCapacities = model.Load is { Plants: not [] } ? [DemandFactor, TemperatureDrop] : [];
            foreach (var setting in HydraulicProperties.Settings.Except(ofCapacities).Select(spec => assumed[spec])
                .Concat(OwnPressures(elements).Take(1).Cast<Setting?>()))
            {
                context.Diagnostics.WarnIfSet(setting, "it goes with `supply = hydraulic`");
            }
        }

        context.EpanetFiles.ForEach(imported => imported.WarnOfPaths());
        return null;
    }

    private static IEnumerable<Setting> OwnPressures(ElementDraft[] elements) =>
        elements.Select(element => element.Own[RequiredPressure]).OfType<Setting>();

    /// <summary>Hydraulics that nobody asked for stops no model: whatever is in its way becomes a warning.</summary>
    private HydraulicNetwork? Try(Location at)
    {
        var isLarge = LineCount > MostSegmentsUnasked;
        var network = isLarge ? null : Lower(at);
        var obstacle = isLarge
            ? $"that takes long for more than {MostSegmentsUnasked:N0} segments"
            : diagnostics.InOrder().FirstOrDefault(found => found.Severity == Severity.Error)?.Message;
        context.Diagnostics.AddRange(
            obstacle is null ? diagnostics.InOrder() : [HydraulicErrors.NotSolved(at, obstacle)]);
        return obstacle is null && network is not null
            ? network with { IsAssumed = true, CaveatsByPaths = file!.CaveatsByPaths }
            : null;
    }

    private HydraulicNetwork? Lower(Location at)
    {
        var uncovered = model.Kind == NetworkKind.Collecting ? "a collecting network, which runs by gravity"
            : model.Kind == NetworkKind.Register ? "a register, which has no sources or receivers"
            : file?.Model.Links.FirstOrDefault(link => context.Network.PiecesOf(link.Id) is []) is { } gone
                ? $"an EPANET file whose link `{gone.Id}` is `removed`"
            : LineCount > MostSegments ? $"more than {MostSegments:N0} segments"
            : context.EpanetFiles.Count > 1 ? "more than one EPANET file"
            : file is not null && assumed[TemperatureDrop] is not null ? "an EPANET file as a heating network"
            : Array.Exists(elements, HasOwnStorage) ? "a source's `storage`, which has no levels"
            : null;
        var report = file?.ReporterTo(diagnostics);
        foreach (var problem in file?.Model.HydraulicProblems ?? [])
        {
            report!(problem);
        }

        if (context.Diagnostics.ErrorCount + diagnostics.ErrorCount > 0 || !context.IsWhole)
        {
            return null;
        }

        if (uncovered is not null)
        {
            diagnostics.Add(HydraulicErrors.NotCovered(at, uncovered));
            return null;
        }

        return (model.Load?.Plants ?? []).Aggregate(Build(at), WithCapacity);
    }

    private HydraulicNetwork WithCapacity(HydraulicNetwork network, Plant plant)
    {
        var (source, capacity) = (elements[plant.Source], elements[plant.Source].Own[NodeProperties.Capacity]!.Value);
        if (Array.Exists(network.Nodes, node => node.Element == plant.Source && node.Reservoir is not null))
        {
            return network.WithCapacity(plant.Source, Liquid.Of(assumed).FlowOf(capacity) ?? 0);
        }

        diagnostics.AddRange(
            diagnostics.ErrorCount > 0 ? [] : [CustomerErrors.CapacityOfTank(capacity.Property.Span, source.Name)]);
        return network;
    }

    private bool HasOwnStorage(ElementDraft element) => element.Kind == ElementKind.Source
        && element.Own[NodeProperties.Storage] is { } storage && file?.Gave(storage) != true;

    private HydraulicNetwork Build(Location supply)
    {
        var network = model.Network;
        var liquid = assumed.Number(TemperatureDrop) is { } drop ? Liquid.Heating(drop)
            : file?.Model.Options is { } options
                ? new Liquid(Liquid.Water.Density * options.SpecificGravity, options.Viscosity)
            : Liquid.Water;
        var fileNodes = (file?.Model.Nodes ?? []).ToDictionary(node => context.Network.Nodes[node.Id]);
        var fileLinks = (file?.Model.Links ?? []).SelectMany(link => context.Network.PiecesOf(link.Id)
            .Select((piece, number) => (piece, new FilePiece(link, IsFirst: number == 0)))).ToDictionary();
        var taps = context.Network.Served;

        // A file's links know their own directions, and a valve that is put in one has none.
        var plumbing = new Plumbing(
            network, link => !IsOfFile(link.From) && !IsOfFile(link.To), [.. taps.Select(tap => tap.Node.Index)]);
        var elevations = new Elevations(network, elements, plumbing)
            .Of(node => node.Own.Number(Elevation) ?? fileNodes.GetValueOrDefault(node)?.Elevation, taps);
        HashSet<int> strays =
            [.. model.Unsupplied.Except(network.Links.SelectMany(link => new[] { link.From, link.To }))];

        // The demands are those of the design load.
        var factor =
            liquid.IsHeating && model.Load is { } load ? load.Design / load.PerYear : assumed.Number(DemandFactor) ?? 1;
        var links = new LinkLowering(diagnostics, liquid, file);
        var built = new HydraulicNetwork
        {
            Nodes = new NodeLowering(diagnostics, liquid, file, factor) { Strays = strays }
                .Lower(elements[network.ComponentCount..], fileNodes, elevations, supply),
            Links = links.Lower(elements[..network.FirstStation], fileLinks, plumbing),
            Pressures = Pressures(liquid, supply),
            PressureUnit = UnitOfPressure(liquid),
            Viscosity = liquid.Viscosity,
            TemperatureDrop = liquid.TemperatureDrop,
            HeatPerVolume = liquid.HeatPerVolume,
            DemandFactor = assumed.Number(DemandFactor) ?? 1,
        }.WithTaps(taps, network.ComponentCount, piece => links.ClosedByModel(piece) == true);
        if (file is null)
        {
            return built;
        }

        new EpanetParts(file, diagnostics).CheckValves();
        int[] nodeAt =
            [.. file.Model.Nodes.Select(node => context.Network.Nodes[node.Id].Index - network.ComponentCount)];
        int[] linkAt = [.. file.Model.Links.Select(link => context.Network.PiecesOf(link.Id)[0].Index)];
        return new EpanetOperation(
                file, diagnostics, nodeAt, linkAt, link => links.ClosedByModel(elements[link]) == true)
            .AddTo(built);

        bool IsOfFile(int element) => fileLinks.ContainsKey(elements[element])
            || (file is not null && elements[element] is { Kind: ElementKind.Valve, IsWritten: false });
    }

    /// <summary>A file that is itself pressure-driven gives whatever the model does not.</summary>
    private PressureDemand Pressures(Liquid liquid, Location supply)
    {
        var options = file?.Model.Options is { IsPressureDriven: true } driven ? driven : null;
        var minimum = assumed[MinimumPressure] is { } least ? liquid.HeadOf(least) : options?.MinimumPressure ?? 0;
        var required = assumed[RequiredPressure] is { } enough ? liquid.HeadOf(enough) : options?.RequiredPressure;
        required ??= assumed[Supply] is null ? liquid.HeadOfKilopascals(UsualKilopascals) : null;
        if (required is null)
        {
            diagnostics.Add(HydraulicErrors.NoRequiredPressure(supply));
        }

        foreach (var (head, at) in OwnPressures(elements)
            .Select(own => (Head: (double?)liquid.HeadOf(own), At: (Location)own.Property.Span))
            .Prepend((Head: required, At: assumed[RequiredPressure]?.Property.Span ?? supply))
            .Where(needed => needed.Head < minimum + LeastRange).DistinctBy(needed => needed.At))
        {
            diagnostics.Add(HydraulicErrors.Unsound(
                at,
                $"the required pressure, {head:0.##} m, must be above the minimum pressure, {minimum:0.##} m",
                "raise `required_pressure`, or lower `minimum_pressure`"));
        }

        return new PressureDemand(minimum, required ?? 1, options?.PressureExponent is > 0 and var power ? power : 0.5);
    }

    private PressureUnit UnitOfPressure(Liquid liquid)
    {
        var written = assumed[RequiredPressure];
        var name = Array.Find(
            PressureUnits, unit => written?.Property.Span.Text.EndsWith(unit, StringComparison.Ordinal) == true)
            ?? (written is { } given && Liquid.DimensionOf(given) == Dimension.Pressure ? "bar" : "m");
        var unit = Unit.Named(name)!.Value;
        return new PressureUnit(
            name, unit.Dimension == Dimension.Length ? unit.ToBase(1) : liquid.HeadOfKilopascals(unit.ToBase(1)));
    }
}
